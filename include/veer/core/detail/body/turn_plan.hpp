#pragma once

#include <veer/core/detail/body/body_model.hpp>

// Which gear a forward_only body takes toward its desired velocity, and which way it turns.
namespace veer::detail {

/// A turn, and then a straight.
template <Vector V>
struct TurnPlan {
    /// 1 is ahead, and -1 reverse.
    Scalar<V> gear;
    /// The unit vector, across `forward`, toward the centre of the turn.
    V side;
    /// Radians from the way that it travels in this gear to the way that it wants to.
    Scalar<V> angle;
    Scalar<V> speed;
    /// How far the plan holds.
    Scalar<V> length = unlimited;

    /// The way that it travels once it has turned.
    [[nodiscard]] V heading(const Vehicle<V>& vehicle) const {
        return swung(vehicle.forward * gear, side, lesser(angle, pi<Scalar<V>>));
    }
};

/// The shortest way to a point that is `ahead` and `aside`, outside a turning circle of `radius`.
template <std::floating_point T>
struct ArcThenLine {
    T angle;
    T line;

    [[nodiscard]] static ArcThenLine to(T ahead, T aside, T radius) {
        const T line = root(ahead * ahead + aside * (aside - 2 * radius));
        const T angle = arctangent(ahead, radius - aside) - arctangent(line, radius);
        return {ahead < 0 && angle < 0 ? angle + 2 * pi<T> : greater(T(0), angle), line};
    }
};

/// Whether it gets to a point sooner in reverse. A change of gear costs a stop and a start, which
/// also keeps it in the gear that it has.
template <Vector V>
[[nodiscard]] bool is_sooner_in_reverse(const Vehicle<V>& vehicle, Scalar<V> ahead,
                                        Scalar<V> aside) {
    using T = Scalar<V>;
    const T radius = least_turn_radius(vehicle);
    const T rolling = detail::dot(vehicle.velocity, vehicle.forward);
    const auto time_in = [&](T gear, T speed) {
        const auto way = ArcThenLine<T>::to(ahead * gear, aside, radius);
        return greater(way.angle * radius / speed, time_to_turn(vehicle, way.angle)) +
               way.line / speed - rolling * gear / greater(T(1e-6), vehicle.max_acceleration());
    };
    return time_in(-1, reverse_speed(vehicle)) < time_in(1, vehicle.max_speed);
}

/// Whether the desired `direction` leads straight to a goal that stands still.
template <Vector V>
[[nodiscard]] bool heads_for(const Vehicle<V>& vehicle, const Goal<V>& goal, const V& direction) {
    using T = Scalar<V>;
    const auto [toward, distance] = to_polar(goal.offset);
    constexpr T straight_cos = T(0.9); // 26 degrees.
    return goal.journey <= distance + body_size(vehicle) &&
           length_squared(goal.velocity) <= square(resting_speed(vehicle)) &&
           detail::dot(toward, direction) > straight_cos;
}

/// What a body does about a desired velocity on open ground.
template <Vector V>
[[nodiscard]] TurnPlan<V> plan_turn(const Vehicle<V>& vehicle, const V& desired,
                                    const Goal<V>& goal) {
    using T = Scalar<V>;
    const V& forward = vehicle.forward;
    const auto [direction, speed] = to_polar(desired, forward);
    const T rolling = detail::dot(vehicle.velocity, forward);
    const T reverse = reverse_speed(vehicle);
    if (!can_stop(vehicle) && speed <= resting_speed(vehicle)) {
        // Asked to stand still, it keeps turning the way that it does.
        const V left = level_left(vehicle);
        const bool to_right = detail::dot(swing_of(forward, vehicle.angular_velocity), left) < 0;
        return {1, to_right ? -left : left, pi<T>, 0};
    }

    if (speed <= std::abs(rolling) * T(1e-4)) {
        // What is left of such a preference is rounding, and has no direction.
        return {rolling < 0 ? T(-1) : T(1), level_left(vehicle), 0, 0};
    }

    const bool to_goal = heads_for(vehicle, goal, direction);
    const V point = to_goal ? goal.offset : direction * lesser(goal.journey, T(1e12));
    const V side = side_of(direction, forward, level_left(vehicle));
    const T ahead = detail::dot(point, forward);
    const T aside = detail::length(reject(point, forward));

    constexpr T room_to_spare = T(1.25); // In least turning radii.
    // One that is drawing away from a goal inside its circle goes on until it has room to spare.
    const T radius = least_turn_radius(vehicle) * (rolling * ahead < 0 ? room_to_spare : T(1));
    // A radius over this is how far it may miss.
    constexpr T tolerance_divisor = 20;
    const T tolerance = goal.radius + body_size(vehicle) / tolerance_divisor;
    if (to_goal && root(square(ahead) + square(aside - radius)) + tolerance < radius) {
        const T gear = reverse > 0 && ahead >= 0 ? -1 : 1;
        return {gear, -side_of(point, forward, side), 1, speed, radius};
    }

    // With no goal, only a preference that is slow is worth reversing for.
    const bool backs = reverse > T(1e-9) && ahead < 0 &&
                       (to_goal ? is_sooner_in_reverse(vehicle, ahead, aside)
                                : !(goal.journey < T(unlimited)) &&
                                      speed <= lesser(reverse, vehicle.max_speed / 2));
    const T gear = backs ? -1 : 1;
    const T angle =
        arctangent(detail::dot(direction, side), detail::dot(direction, forward) * gear);
    return {gear, side, std::abs(angle), speed, to_goal ? goal.journey : T(unlimited)};
}

/// The speed and the curvature with which a car or a flyer follows a plan.
template <Vector V>
[[nodiscard]] Manoeuvre<V> manoeuvre_of(const Vehicle<V>& vehicle, const TurnPlan<V>& plan,
                                        Scalar<V> dt) {
    using T = Scalar<V>;
    const T radius = least_turn_radius(vehicle);
    constexpr T settling_lags = T(1.5); // In response times.
    // The length in which it closes a small error of heading. It must have time to stop turning.
    const T time = greater(
        settling_lags * greater(vehicle.response_time, dt),
        root(plan.angle / greater(T(1e-6), at_most_unlimited(vehicle.max_turn_acceleration))));
    // A radius over this is the least such length.
    constexpr T settling_divisor = 3;
    const T settling =
        greater(vehicle.speed() * time, lesser(body_size(vehicle), plan.length) / settling_divisor);
    const T curvature = plan.angle / greater(tiny<T>, greater(settling, plan.angle * radius));
    // By a radian off course it is down to the speed of its tightest turn.
    const T speed = cornering_speed(vehicle, radius) / clamp(plan.angle, T(1e-3), T(1));
    return {plan.side * curvature, plan.gear * lesser(plan.speed, speed), true};
}

} // namespace veer::detail
