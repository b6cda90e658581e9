#pragma once

#include <veer/core/detail/body/stopping.hpp>
#include <veer/detail/scratch_list.hpp>
#include <veer/group/detail/crowd/half_planes.hpp>

namespace veer::detail {

/// Seconds by which a stop is sooner than in smooth time, since a step slows before it moves.
template <std::floating_point T>
[[nodiscard]] T braking_head_start(T dt) {
    return lesser(dt, tuning<T>.longest_braking_step) * tuning<T>.braking_head_start;
}

/// Velocity times this bounds the way to a stop.
template <std::floating_point T>
[[nodiscard]] T braking_time(T speed, T deceleration, T dt) {
    return speed < deceleration * T(1e9)
               ? greater(T(0), speed / (2 * deceleration) - braking_head_start(dt))
               : 0;
}

/// The velocities from which a vehicle can still brake to rest without touching anything.
///
/// Each body and wall allows some advance toward it, braking included. To brake in a straight line
/// only uses up an advance that was already allowed. So there is always a safe step.
template <Vector V>
class SafeVelocities {
public:
    using T = Scalar<V>;

    /// Its `most` is the speed that the vehicle likes to stay under.
    struct Limit : HalfPlane<V> {
        T safe;     ///< The most speed that is safe. Never negative, so standing still always is.
        T touching; ///< The speed at which it would touch in this very step.
    };

    /// What a vehicle keeps from step to step, so as not to allocate.
    using Memory = std::vector<Limit>;

    VEER_DETAIL_INLINE SafeVelocities(Memory& memory, const Vehicle<V>& vehicle, T dt)
        : limits_(memory) {
        // All is read before any is stored. A store might alias the vehicle, and force a reload.
        const T speed = vehicle.speed();
        const T budget = vehicle.max_acceleration() * dt;
        const T fastest = greater(speed, lesser(vehicle.max_speed, speed + budget));
        const T time =
            dt + brake_delay(vehicle) + braking_time(fastest, emergency_braking(vehicle), dt);
        horizon_ = vehicle.max_speed * time;
        stop_time_ = time;
        tolerance_ = fastest * T(1e-4);
    }

    [[nodiscard]] bool empty() const { return limits_.size() == 0; }
    void clear() { limits_.clear(); }

    /// Velocity times this is how far the vehicle goes in the next step and the stop after it.
    [[nodiscard]] T stop_time() const { return stop_time_; }
    /// That distance at its top speed. A longer advance sets no limit.
    [[nodiscard]] T horizon() const { return horizon_; }

    /// Allows `advance` along the unit vector `toward`. `slide` stays short of that by the speed
    /// `reserve`.
    void add(const V& toward, T advance, T reserve = 0, T touching = unlimited) {
        const T speed = advance / stop_time_;
        limits_.emplace_back(HalfPlane<V>{toward, speed - reserve}, greater(T(0), speed), touching);
    }

    /// The velocity near `preferred` that slides along the limits, and backs off from any that
    /// close in.
    [[nodiscard]] V slide(V preferred) {
        for (int pass = 0; pass < tuning<T>.solver_passes && moves(preferred); ++pass) {
        }
        return preferred;
    }

    /// The most speed that it would like along the unit vector `direction`.
    [[nodiscard]] T most_along(const V& direction) const {
        T most = unlimited;
        for (const Limit& limit : limits_) {
            const T share = detail::dot(direction, limit.toward);
            most = share > T(1e-6) ? lesser(most, greater(T(0), limit.most) / share) : most;
        }
        return most;
    }

    [[nodiscard]] bool allows(const V& velocity) const {
        return std::all_of(limits_.begin(), limits_.end(), [&](const Limit& limit) {
            return detail::dot(velocity, limit.toward) <= limit.safe + tolerance_;
        });
    }

    /// A safe velocity near `step` that the vehicle can reach; at worst, a full brake.
    /// After this, `slide` has no reserve.
    [[nodiscard]] V project(V step, const Vehicle<V>& vehicle, T dt) {
        const V& velocity = vehicle.velocity;
        for (Limit& limit : limits_) {
            limit.most = limit.safe;
            limit.pushed = 0;
        }
        for (int pass = 0; pass < tuning<T>.solver_passes && moves(step); ++pass) {
            step = velocity + truncate(step - velocity, vehicle.max_acceleration() * dt);
        }
        const V brake = velocity - truncate(velocity, full_braking(vehicle) * dt);
        T share = 1;
        for (const Limit& limit : limits_) {
            const T braking = detail::dot(brake, limit.toward);
            const T room = greater(T(0), limit.safe - braking) + tolerance_;
            const T used = detail::dot(step, limit.toward) - braking;
            share = used * share > room ? room / used : share;
        }
        return brake + (step - brake) * share;
    }

    /// The speed to which `velocity` must be cut so as to touch nothing in this step. It is
    /// `unlimited` unless the game has left the vehicle no room to brake.
    [[nodiscard]] T speed_cap(const V& velocity) const {
        T share = 1;
        for (const Limit& limit : limits_) {
            const T closing = detail::dot(velocity, limit.toward);
            const T most = limit.touching + 2 * tolerance_;
            share = closing * share > most ? most / closing : share;
        }
        return share < 1 ? detail::length(velocity) * share : T(unlimited);
    }

private:
    static constexpr std::size_t usual_most = 64;

    /// One pass of the solver. Returns whether it changed the velocity.
    bool moves(V& velocity) {
        const std::span<Limit> limits{limits_.begin(), limits_.size()};
        return project_once(velocity, limits, [](const V& push) { return push; }) > tolerance_;
    }

    ScratchList<Limit, usual_most> limits_;
    T stop_time_ = 0;
    T horizon_ = 0;
    /// A limit that is broken by less than this speed is met.
    T tolerance_ = 0;
};

} // namespace veer::detail
