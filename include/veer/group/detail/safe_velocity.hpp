#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/stopping.hpp>
#include <veer/detail/scratch_list.hpp>

namespace veer::detail {

/// Seconds by which a stop is sooner than in smooth time, as a step slows before it moves. The next
/// steps may be shorter than this one, so a long one earns no more.
template <std::floating_point T>
[[nodiscard]] T braking_head_start(T dt) {
    constexpr T longest_step = T(1) / 15; // Seconds.
    // Of a step. The whole gain is half of one, and half of that is kept in hand.
    constexpr T counted_share = T(0.25);
    return lesser(dt, longest_step) * counted_share;
}

/// Velocity times this bounds the way to a stop.
template <std::floating_point T>
[[nodiscard]] T braking_time(T speed, T deceleration, T dt) {
    return speed < deceleration * T(1e9)
               ? greater(T(0), speed / (2 * deceleration) - braking_head_start(dt))
               : 0;
}

/// In radii: the overlap at which a walker is stopped, whatever its force. Two bodies may each take
/// this much in one step, so it must be under half of the overlap that is promised.
template <std::floating_point T>
inline constexpr T contact_tolerance = T(0.02);

/// The velocities from which a vehicle can still brake to rest without touching anything.
///
/// Each nearby body allows some advance toward it, braking included. Braking in a straight line
/// only uses up an advance already allowed, so there is always a safe step, however dense the
/// crowd.
template <Vector V>
class SafeVelocities {
public:
    using T = Scalar<V>;

    struct Limit {
        V toward;
        T speed;     ///< The most that is safe. Never negative, so standing still always is.
        T wished;    ///< The most that it would like.
        T touching;  ///< The speed at which it would touch in this very step.
        T taken = 0; ///< How much this limit has taken from the velocity so far.
    };

    /// What a vehicle keeps from step to step, so as not to allocate.
    using Memory = std::vector<Limit>;

    VEER_DETAIL_INLINE SafeVelocities(Memory& memory, const Vehicle<V>& vehicle, T dt)
        : limits_(memory) {
        // All is read before any is stored, which might be an alias and so have it read again.
        const T speed = vehicle.speed();
        const T budget = vehicle.max_acceleration() * dt;
        const T fastest = greater(speed, lesser(vehicle.max_speed, speed + budget));
        stop_time_ =
            dt + brake_delay(vehicle) + braking_time(fastest, emergency_braking(vehicle), dt);
        budget_ = budget;
        fastest_ = fastest;
    }

    [[nodiscard]] bool empty() const { return limits_.size() == 0; }

    void clear() { limits_.clear(); }

    /// Velocity times this is how far the vehicle goes in the next step and the stop after it.
    [[nodiscard]] T stop_time() const { return stop_time_; }

    /// An advance beyond this cannot matter at the vehicle's top speed.
    [[nodiscard]] T horizon(const Vehicle<V>& vehicle) const {
        return vehicle.max_speed * stop_time_;
    }

    /// Allows `advance` along the unit vector `toward`, and has `slide` stay short of that by the
    /// speed `reserve`. Above the speed `touching` it would touch in this very step.
    void add(const V& toward, T advance, T reserve, T touching = unlimited) {
        const T speed = advance / stop_time_;
        limits_.emplace_back(toward, greater(T(0), speed), speed - reserve, touching);
    }

    /// The velocity near `wish` that slides along the bodies, and backs off from any that close in.
    /// Where they conflict, those added last win.
    [[nodiscard]] V slide(V wish) {
        for (int pass = 0; pass < passes && relax(wish, &Limit::wished); ++pass) {
        }
        return wish;
    }

    /// The most speed that it would like along the unit vector `direction`.
    [[nodiscard]] T most_along(const V& direction) const {
        T most = unlimited;
        for (const Limit& limit : limits_) {
            const T share = detail::dot(direction, limit.toward);
            most = share > T(1e-6) ? lesser(most, greater(T(0), limit.wished) / share) : most;
        }
        return most;
    }

    [[nodiscard]] bool allows(const V& velocity) const {
        for (const Limit& limit : limits_) {
            if (detail::dot(velocity, limit.toward) > limit.speed + fastest_ * tolerance) {
                return false;
            }
        }
        return true;
    }

    /// A safe velocity near `step` that can be reached from `velocity`; at worst, a full brake.
    [[nodiscard]] V mend(V step, const V& velocity) {
        for (Limit& limit : limits_) {
            limit.taken = 0;
        }
        for (int pass = 0; pass < passes && relax(step, &Limit::speed); ++pass) {
            step = velocity + truncate(step - velocity, budget_);
        }
        const V brake = velocity - truncate(velocity, budget_);
        T share = 1;
        for (const Limit& limit : limits_) {
            const T braking = detail::dot(brake, limit.toward);
            const T room = greater(T(0), limit.speed - braking) + fastest_ * tolerance;
            const T used = detail::dot(step, limit.toward) - braking;
            share = used * share > room ? room / used : share;
        }
        return brake + (step - brake) * share;
    }

    /// The last resort, for when the game has left it no room to brake: the speed to which
    /// `velocity` must be cut so as to touch nothing in this step. Otherwise `unlimited`.
    [[nodiscard]] T speed_cap(const V& velocity) const {
        T share = 1;
        for (const Limit& limit : limits_) {
            const T closing = detail::dot(velocity, limit.toward);
            const T most = limit.touching + 2 * fastest_ * tolerance;
            share = closing * share > most ? most / closing : share;
        }
        return share < 1 ? detail::length(velocity) * share : T(unlimited);
    }

private:
    static constexpr int passes = 4;
    /// Of its speed: a limit that is broken by less is met.
    static constexpr T tolerance = T(1e-4);

    /// One pass of Hildreth's projection. Returns whether it changed anything.
    bool relax(V& velocity, T Limit::* bound) {
        bool changed = false;
        for (Limit& limit : limits_) {
            const T take =
                greater(-limit.taken, detail::dot(velocity, limit.toward) - limit.*bound);
            velocity -= limit.toward * take;
            limit.taken += take;
            changed = changed || std::abs(take) > fastest_ * tolerance;
        }
        return changed;
    }

    static constexpr std::size_t usual_most = 64;

    ScratchList<Limit, usual_most> limits_;
    T budget_ = 0;
    T fastest_ = 0;
    T stop_time_ = 0;
};

} // namespace veer::detail
