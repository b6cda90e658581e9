#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/approach.hpp>

// Seeking a goal and arriving at it, which most behaviours come down to.
namespace veer::detail {

/// `speed`, or less if a car at that speed would circle `goal` and never reach it.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> speed_to_reach(const Vehicle<V>& vehicle,
                                                          const Polar<V>& goal, Scalar<V> speed) {
    using T = Scalar<V>;
    if (!follows_nose(vehicle)) [[likely]] {
        return speed;
    }
    const bool backing = !can_pivot(vehicle) && detail::dot(vehicle.velocity, vehicle.forward) < 0;
    const bool behind = !backing && detail::dot(goal.direction, vehicle.forward) < 0;
    const T sin = behind ? T(1) : magnitude(detail::cross(goal.direction, vehicle.forward));
    constexpr T tightening = 3;
    // The arc to the goal has radius length / (2 sin); aim to turn a third tighter than that.
    const T radius = goal.length / (tightening * greater(sin, T(1e-3)));
    const T grip_speed = root(vehicle.max_acceleration() * radius);
    return lesser(speed, lesser(vehicle.max_turn_rate * radius, grip_speed));
}

/// Asks for `velocity`, whose direction `holds_for` some length, on the way to `goal`.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> steer_to_goal(const Vehicle<V>& vehicle,
                                                           const V& velocity, const Goal<V>& goal,
                                                           Scalar<V> holds_for) {
    return {.linear = velocity - vehicle.velocity,
            .weight = 1,
            .goal_distance = holds_for,
            .goal = {goal.journey, goal.offset, goal.radius, goal.velocity}};
}

/// The same for a goal that lies straight ahead.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> steer_to_goal(const Vehicle<V>& vehicle,
                                                           const V& velocity, const Goal<V>& goal) {
    return steer_to_goal(vehicle, velocity, goal, goal.journey);
}

/// The goal of a Steering. One that gives only a `goal_distance` has it straight ahead.
template <Vector V>
[[nodiscard]] Goal<V> goal_of(const Steering<V>& steering, const Vehicle<V>& vehicle) {
    const Scalar<V> distance = steering.goal_distance;
    if (steering.goal.journey < Scalar<V>(unlimited) || steering.route.state != RouteState::none ||
        !(distance < Scalar<V>(unlimited)) || steering.goal.offset != V(0)) {
        return steering.goal;
    }
    return {distance, normalize_or(vehicle.desired_velocity(steering)) * distance};
}

/// Heads along `offset` at full speed.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> seek(const Vehicle<V>& vehicle, const V& offset) {
    const Polar<V> goal = to_polar(offset);
    const Scalar<V> speed = speed_to_reach(vehicle, goal, vehicle.max_speed);
    return steer_to_goal(vehicle, goal.direction * speed, {goal.length, offset});
}

/// Comes to rest, `stop_radius` short, on a goal at `offset` that moves at `goal_velocity`.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> arrive(const Vehicle<V>& vehicle, const V& offset,
                                                    Scalar<V> dt, Scalar<V> stop_radius = 0,
                                                    const V& goal_velocity = V(0)) {
    if (needs_own_approach(vehicle)) [[unlikely]] {
        const Approach<V> approach =
            approach_of(vehicle, {0, offset, stop_radius, goal_velocity}, dt);
        return steer_to_goal(vehicle, approach.velocity, approach.goal, approach.holds_for);
    }
    const auto agility = braking_agility(vehicle);
    const V coast = (vehicle.velocity - goal_velocity) * agility.coast_time(dt);
    const Polar<V> aim = to_polar(offset - coast);
    Scalar<V> speed = agility.rate_to_close(aim.length - stop_radius, dt);
    const Scalar<V> goal_speed = to_polar(goal_velocity).length;
    if (goal_speed > 0 && aim.length < stop_radius) {
        // Each turn of the goal would else leave it a little further inside the ring.
        speed = -lesser(goal_speed, agility.rate_to_close(stop_radius - aim.length, dt));
    }
    const V closing =
        aim.direction *
        (goal_speed > resting_speed(vehicle) ? speed : speed_to_reach(vehicle, aim, speed));
    const Scalar<V> journey = greater(Scalar<V>(0), to_polar(offset).length - stop_radius);
    constexpr Scalar<V> foresight = 2; // Seconds.
    // Toward a goal that moves on, the direction holds to where that will be in two seconds.
    return steer_to_goal(
        vehicle, goal_speed > 0 ? truncate(goal_velocity + closing, agility.rate) : closing,
        {journey, offset, stop_radius, goal_velocity}, journey + foresight * goal_speed);
}

/// Whether it is within a tenth of its radius of being `stop_radius` from `target`, and at rest
/// beside it. A flyer has arrived once it is on the circle that it flies round a slow target.
template <Vector V>
[[nodiscard]] bool has_arrived(const Vehicle<V>& vehicle, const V& target, Scalar<V> stop_radius,
                               const V& target_velocity = V(0)) {
    const Scalar<V> distance = detail::distance(vehicle.position, target);
    if (must_circle(vehicle, target_velocity)) {
        constexpr Scalar<V> on_circle = Scalar<V>(1.2); // In radii of that circle.
        return distance <= holding_radius(vehicle, stop_radius) * on_circle;
    }
    return distance <= stop_radius + arrival_tolerance(vehicle) &&
           detail::distance(vehicle.velocity, target_velocity) <= settled_speed(vehicle);
}

} // namespace veer::detail
