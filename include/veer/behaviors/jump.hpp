#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/stopping.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

#include <optional>

namespace veer {

/// Runs up to a take-off point with a velocity that lands it on the far side, going back first if
/// it needs more of a run. The flight is the game's, which keeps the speed upward itself. If the
/// jump cannot be made, it stops at the take-off point.
///
///     veer::Jump<V> jump{ledge, far_side};
///     runner.apply(jump(runner, dt), dt);
///     if (const auto upward = jump.launch(runner, dt)) begin_flight(*upward);
template <Vector V>
struct Jump {
    using T = Scalar<V>;

    V take_off = V(0);
    V landing = V(0);
    /// The most speed upward that it can leave the ground with. Raise it for longer jumps.
    T launch_speed = 5;
    /// Length per second squared; above 0.
    T gravity = T(9.8);
    /// How much higher it lands. In 3D that adds to what the two points say, along `world_up`.
    T rise = 0;

    /// Whether the vehicle is fast enough, and jumps high enough.
    [[nodiscard]] bool possible(const Vehicle<V>& vehicle) const {
        return run_speed(vehicle, leap_of(vehicle, take_off)).has_value();
    }

    /// If this is the step in which to leave the ground: the speed upward with which it comes down
    /// on `landing`, if it keeps its velocity.
    [[nodiscard]] std::optional<T> launch(const Vehicle<V>& vehicle, T dt) const {
        const T size = detail::body_size(vehicle);
        const Leap leap = leap_of(vehicle, vehicle.position);
        const Leap planned = leap_of(vehicle, take_off);
        const V velocity = detail::level_part(vehicle, vehicle.velocity);
        const T speed = detail::dot(velocity, leap.direction);
        const V to_edge = detail::level_part(vehicle, take_off - vehicle.position);
        // It goes before the step that would take it over the edge.
        const bool at_edge = detail::dot(to_edge, planned.direction) <= speed * dt &&
                             detail::length(to_edge) <= size + speed * dt;
        if (!at_edge || !(speed * leap.longest >= leap.length && speed > 0)) {
            return std::nullopt;
        }
        const T time = leap.length / speed;
        if (!(time >= leap.shortest && time > 0) ||
            detail::length(reject(velocity, leap.direction)) * time > size) {
            return std::nullopt;
        }
        return detail::lesser(launch_speed, leap.rise / time + gravity * time / 2);
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) const {
        const Leap leap = leap_of(vehicle, take_off);
        const V to_edge = detail::level_part(vehicle, take_off - vehicle.position);
        const std::optional<T> speed = run_speed(vehicle, leap);
        if (!speed) {
            return detail::arrive(vehicle, to_edge, dt);
        }
        const T size = detail::body_size(vehicle);
        const T before = detail::dot(to_edge, leap.direction);
        const V aside = reject(to_edge, leap.direction);
        const V velocity = detail::level_part(vehicle, vehicle.velocity);
        const T lag = detail::response_lag(vehicle, dt);
        const T force = vehicle.max_acceleration() * detail::cornering_share<T>;
        const T radius = detail::can_pivot(vehicle) ? 0 : detail::turn_radius_at(vehicle, *speed);

        // The run that it takes to get up to speed, and to get onto the line.
        const T along = detail::dot(velocity, leap.direction);
        const T to_gain =
            detail::stopping_distance(*speed, force, T(0)) -
            detail::stopping_distance(detail::clamp(along, T(0), *speed), force, T(0));
        const T drift = detail::length(reject(velocity, leap.direction));
        const T off = detail::length(aside) + detail::stopping_distance(drift, force, lag);
        const T needed = to_gain + detail::greater(T(0), off - size) +
                         detail::root(radius * detail::greater(T(0), off - size / 2));
        constexpr T lining_up = 6; // Room to line up in: this many radii and turning radii.
        const T runway =
            2 * detail::stopping_distance(*speed, force, 2 * lag) + lining_up * (size + radius);
        const T stop = detail::stopping_distance(detail::greater(T(0), along), force, dt);
        // Once it is too near to stop it is committed. Before it sets off it wants room to spare.
        const bool committed = before < stop && before > -size - along * dt && off < 2 * size;
        constexpr T spare = T(1.25);          // Of the run that it needs.
        constexpr T started_share = T(1) / 4; // Of the take-off speed, by which it has set off.
        const T wanted = along > *speed * started_share ? needed : needed * spare + runway / 2;
        constexpr T whole_run = T(0.95); // The share of the runway that counts as all of it.
        if (!committed && before < detail::lesser(wanted, runway * whole_run)) {
            return detail::arrive(vehicle, to_edge - leap.direction * runway, dt);
        }
        constexpr T merge_ratio = 4; // The run that is left, over how far ahead it aims.
        // It makes for the line soon enough to be running along it at the edge.
        const T lead = detail::greater(size + radius / 2 + 2 * *speed * lag, before / merge_ratio);
        const V way = normalize_or(aside + leap.direction * lead, leap.direction);
        Steering<V> steering =
            steer_to_velocity(vehicle, way * *speed, detail::greater(T(0), before));
        steering.goal = {detail::length(to_edge) + leap.length,
                         to_edge + leap.direction * leap.length};
        return steering;
    }

private:
    struct Leap {
        V direction;
        T length;
        T rise;
        /// Seconds in the air at the least and at the most; `longest` is negative if it cannot get
        /// so high.
        T shortest;
        T longest;
    };

    [[nodiscard]] Leap leap_of(const Vehicle<V>& vehicle, const V& from) const {
        VEER_ASSERT(launch_speed >= 0, "Jump::launch_speed must be 0 or more");
        VEER_ASSERT(gravity > 0, "Jump::gravity must be above 0");
        const auto [direction, length] = to_polar(detail::level_part(vehicle, landing - from));
        T height = rise;
        if constexpr (Vector3<V>) {
            height += detail::dot(landing - take_off, detail::level_axis(vehicle));
        }
        const T falling = detail::square(launch_speed) - 2 * gravity * height;
        if (!(gravity > 0 && launch_speed >= 0 && falling >= 0 && length > 0)) {
            return {direction, length, height, 0, -1};
        }
        // It must be coming down when it lands, and cannot leave the ground downward.
        return {direction, length, height, detail::root(2 * std::abs(height) / gravity),
                (launch_speed + detail::root(falling)) / gravity};
    }

    /// Midway between the slowest and the fastest that would do.
    [[nodiscard]] static std::optional<T> run_speed(const Vehicle<V>& vehicle, const Leap& leap) {
        constexpr T margin = T(1.02);       // A share of the leap.
        constexpr T early_share = T(1) / 4; // Of a radius.
        // It may leave the ground a little early, and not quite at top speed.
        const T length = leap.length * margin + detail::body_size(vehicle) * early_share;
        if (!(leap.longest * vehicle.max_speed >= length && leap.longest > 0)) {
            return std::nullopt;
        }
        const T fastest = leap.shortest * vehicle.max_speed > leap.length
                              ? leap.length / leap.shortest
                              : vehicle.max_speed;
        return (length / leap.longest + fastest) / 2;
    }
};

template <Vector V, detail::Number... Settings>
Jump(V, V, Settings...) -> Jump<V>;

} // namespace veer
