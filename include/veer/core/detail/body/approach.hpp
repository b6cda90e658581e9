#pragma once

#include <veer/core/detail/body/thrust.hpp>

// How a body that cannot simply brake comes to a goal: a car, a ship or a flyer.
namespace veer::detail {

template <Vector V>
struct Approach {
    V velocity;
    Goal<V> goal;
    /// How far the direction of `velocity` holds.
    Scalar<V> holds_for;
};

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool needs_own_approach(const Vehicle<V>& vehicle) {
    return turns_to_brake(vehicle) || !can_pivot(vehicle);
}

/// Whether it is too fast to keep pace with a goal.
template <Vector V>
[[nodiscard]] bool must_circle(const Vehicle<V>& vehicle, const V& goal_velocity) {
    return !can_stop(vehicle) && to_polar(goal_velocity).length < vehicle.min_speed;
}

/// A flyer's velocity, along the tangent onto a level circle round the goal, on the side where the
/// goal already lies.
template <Vector V>
[[nodiscard]] V holding_velocity(const Vehicle<V>& vehicle, const Goal<V>& goal) {
    using T = Scalar<V>;
    const V level = level_part(vehicle, goal.offset);
    const auto [inward, distance] = to_polar(level, level_left(vehicle));
    V left = perpendicular(inward);
    if constexpr (Vector3<V>) {
        left = detail::cross(level_axis(vehicle), inward);
    }
    const V onward = detail::dot(vehicle.forward, left) > T(1e-4) ? left : -left;
    const T further = greater(tiny<T>, greater(distance, goal.radius));
    const T sin = lesser(distance, goal.radius) / further;
    const T cos = root(1 - sin * sin) * (distance > goal.radius ? 1 : -1);
    const V way = normalize_or(inward * cos + onward * sin + (goal.offset - level) / further);
    constexpr T spare_force = T(0.4); // Of its whole force.
    // It slows on the force that a turn leaves.
    const T braking = vehicle.max_acceleration() * spare_force;
    return way * root(square(vehicle.min_speed) + 2 * braking * goal.journey);
}

/// The speed at which a ship closes a `gap`. It gains no more than it could lose after a whole
/// flip; then it coasts while it turns round, and burns as late as the way that it faces allows.
template <Vector V>
[[nodiscard]] Scalar<V> docking_speed(const Vehicle<V>& vehicle, const V& toward, Scalar<V> gap,
                                      Scalar<V> closing, Scalar<V> dt) {
    using T = Scalar<V>;
    const auto speed_after_turn = [&](T angle) {
        const T lag = greater(dt, correction_time(vehicle)) + time_to_turn(vehicle, angle);
        constexpr T planned_burn = T(0.8); // Of its whole force.
        return stopping_speed(gap, vehicle.max_acceleration() * planned_burn, lag);
    };
    constexpr T coasting_share = T(0.97); // Of its closing speed.
    // Asking for a little less than it has is what turns it round.
    const T coasting = closing * coasting_share;
    const T to_turn = magnitude(rotation_to_face(vehicle, -toward, T(0)));
    return clamp(coasting, speed_after_turn(pi<T>), speed_after_turn(to_turn));
}

/// `goal` needs no `journey`.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE Approach<V> approach_of(const Vehicle<V>& vehicle, Goal<V> goal,
                                                       Scalar<V> dt) {
    using T = Scalar<V>;
    const T goal_speed = to_polar(goal.velocity).length;
    const V carried = goal_speed > 0 ? goal.velocity : V(0);
    const bool circles = must_circle(vehicle, carried);
    goal.offset = is_in_bounds(goal.offset) ? goal.offset : V(0);
    goal.radius = circles ? holding_radius(vehicle, goal.radius) : goal.radius;
    goal.journey = greater(T(0), detail::length(goal.offset) - goal.radius);
    if (circles) {
        return {truncate(holding_velocity(vehicle, goal) + carried, vehicle.max_speed), goal,
                unlimited};
    }

    Agility<T> agility = braking_agility(vehicle);
    agility.response_time = correction_time(vehicle);
    // A car may have to brake in a bend.
    agility.acceleration *= cornering_share<T>;
    const V relative = vehicle.velocity - carried;
    const auto [toward, distance] = to_polar(goal.offset - relative * agility.coast_time(dt));
    const T gap = distance - goal.radius - manoeuvre_tolerance(vehicle);
    const T speed = turns_to_brake(vehicle)
                        ? docking_speed(vehicle, toward, gap, detail::dot(relative, toward), dt)
                        : agility.rate_to_close(gap, dt);
    const T most = vehicle.max_speed + goal_speed;
    return {truncate(carried + toward * lesser(speed, most), vehicle.max_speed), goal,
            goal.journey + 2 * goal_speed};
}

} // namespace veer::detail
