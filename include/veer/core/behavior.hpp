#pragma once

#include <veer/core/detail/approach.hpp>
#include <veer/core/vehicle.hpp>

namespace veer {

/// A behaviour is anything callable as `behavior(vehicle, dt)` that returns a Steering.
template <class B, class V>
concept Behavior = Vector<V> && requires(B& behavior, const Vehicle<V>& vehicle, Scalar<V> dt) {
    { behavior(vehicle, dt) } -> std::same_as<Steering<V>>;
};

/// The Steering, of weight 1, that asks for `velocity`. Most behaviours end with this.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V>
steer_to_velocity(const Vehicle<V>& vehicle, const V& velocity,
                  Scalar<V> goal_distance = unlimited) {
    return {.linear = velocity - vehicle.velocity, .weight = 1, .goal_distance = goal_distance};
}

/// The Steering, of turn weight 1, that turns by `rotation` and stops there.
template <Vector V>
[[nodiscard]] Steering<V> steer_to_rotate(const Vehicle<V>& vehicle, const Rotation<V>& rotation,
                                          Scalar<V> dt) {
    const auto spin =
        detail::angular_agility(vehicle).close(rotation, vehicle.angular_velocity, dt);
    return {.turn = spin - vehicle.angular_velocity, .turn_weight = 1};
}

namespace detail {

/// What a combiner can hold. Whether it is a behaviour is known only once there is a vehicle.
template <class B>
concept Member = std::is_object_v<B> && std::is_move_constructible_v<B>;

/// Calls a member of a combiner, with one plain error if it is no behaviour for this vehicle.
template <Vector V, class B>
    requires std::is_object_v<B>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> consult(B& behavior, const Vehicle<V>& vehicle,
                                                     Scalar<V> dt) {
    constexpr bool is_behavior = Behavior<B, V>;
    static_assert(is_behavior,
                  "veer: not a behaviour for this vehicle. It must be callable as (const "
                  "Vehicle<V>&, dt) and return Steering<V>, with the vehicle's own vector type V");
    if constexpr (is_behavior) {
        return behavior(vehicle, dt);
    } else {
        return {};
    }
}

/// For a member that is no behaviour, the plain error.
template <Vector V, class B>
    requires(!Behavior<B, V>)
[[nodiscard]] Steering<V> consult_finite(B& behavior, const Vehicle<V>& vehicle, Scalar<V> dt) {
    return consult(behavior, vehicle, dt);
}

/// Calls a member. Where its answer is not finite, and so would spoil the rest, it has no opinion.
template <Vector V, Behavior<V> B>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> consult_finite(B& behavior, const Vehicle<V>& vehicle,
                                                            Scalar<V> dt) {
    Steering<V> steering = behavior(vehicle, dt);
    if (!is_finite(steering.linear)) [[unlikely]] {
        steering.linear = V(0);
        steering.weight = steering.other_weight = 0;
        steering.goal_distance = steering.goal.journey = unlimited;
        steering.route.state = RouteState::none;
    }
    if (steering.turn_weight != 0 && !is_finite(steering.turn)) [[unlikely]] {
        steering.turn = Rotation<V>(0);
        steering.turn_weight = 0;
    }
    return steering;
}

/// A copy to change and hand to an inner behaviour. Neighbors still knows it for the vehicle.
template <Vector V>
[[nodiscard]] Vehicle<V> stand_in_for(const Vehicle<V>& vehicle) {
    Vehicle<V> copy = vehicle;
    copy.owner = vehicle.owner != nullptr ? vehicle.owner : &vehicle;
    return copy;
}

/// A unit vector to the vehicle's left of `direction`: in 3D, about its up.
template <Vector V>
[[nodiscard]] V left_of([[maybe_unused]] const Vehicle<V>& vehicle, const V& direction) {
    if constexpr (Vector2<V>) {
        return perpendicular(direction);
    } else {
        return normalize_or(detail::cross(vehicle.up, direction), perpendicular(direction));
    }
}

/// Seconds before a change of mind takes effect. A ship must first turn round.
template <Vector V>
[[nodiscard]] Scalar<V> response_lag(const Vehicle<V>& vehicle, Scalar<V> dt) {
    return greater(vehicle.response_time, dt) + flip_time(vehicle);
}

/// The deceleration to count on. A car may be spending most of its grip on a corner.
template <Vector V>
[[nodiscard]] Scalar<V> sure_braking(const Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    return vehicle.max_acceleration() * (vehicle.forward_only ? T(0.4) : braking_share<T>);
}

/// The deceleration of an `emergency_stop`, in which a car straightens its wheels.
template <Vector V>
[[nodiscard]] Scalar<V> emergency_braking(const Vehicle<V>& vehicle) {
    return has_turning_circle(vehicle) ? vehicle.max_acceleration() * braking_share<Scalar<V>>
                                       : sure_braking(vehicle);
}

/// Asks for `velocity` with the weight that gets there in one step, if the force allows.
template <Vector V>
[[nodiscard]] Steering<V> steer_at_once(const Vehicle<V>& vehicle, const V& velocity,
                                        Scalar<V> dt) {
    const Scalar<V> time = is_ship(vehicle) ? burn_time(vehicle) : vehicle.response_time;
    return steer_to_velocity(vehicle, velocity) * greater(Scalar<V>(1), time / dt);
}

/// A full brake. Once stopped a car turns to `wanted`, or it would stay facing what stopped it.
template <Vector V>
[[nodiscard]] Steering<V> emergency_stop(const Vehicle<V>& vehicle, const V& wanted, Scalar<V> dt) {
    Steering<V> brake = steer_at_once(vehicle, V(0), dt);
    if (vehicle.forward_only && vehicle.speed() <= resting_speed(vehicle)) {
        brake += steer_to_rotate(vehicle, rotation_to_face(vehicle, wanted, Scalar<V>(0)), dt);
    }
    return brake;
}

/// `speed`, or less if a car at that speed would circle `goal` and never reach it.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> speed_to_reach(const Vehicle<V>& vehicle,
                                                          const Polar<V>& goal, Scalar<V> speed) {
    using T = Scalar<V>;
    if (!vehicle.forward_only) [[likely]] {
        return speed;
    }
    const bool behind = detail::dot(goal.direction, vehicle.forward) < 0;
    const T sin = behind ? T(1) : magnitude(detail::cross(goal.direction, vehicle.forward));
    // The arc to the goal has radius length / (2 sin); aim to turn a third tighter than that.
    const T radius = goal.length / (3 * greater(sin, T(1e-3)));
    const T grip_speed = root(vehicle.max_acceleration() * radius);
    return lesser(speed, lesser(vehicle.max_turn_rate * radius, grip_speed));
}

/// Asks for `velocity` on the way to `goal`, which lies straight ahead.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> steer_to_goal(const Vehicle<V>& vehicle,
                                                           const V& velocity, const Goal<V>& goal) {
    return {.linear = velocity - vehicle.velocity,
            .weight = 1,
            .goal_distance = goal.journey,
            .goal = {goal.journey, goal.offset, goal.radius, goal.velocity}};
}

/// The goal of a Steering. One that gives only a `goal_distance` has it straight ahead.
template <Vector V>
[[nodiscard]] Goal<V> goal_of(const Steering<V>& steering, const Vehicle<V>& vehicle) {
    const Scalar<V> distance = steering.goal_distance;
    if (steering.goal.journey < Scalar<V>(unlimited) || steering.route.state != RouteState::none ||
        !(distance < Scalar<V>(unlimited))) {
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
        Steering<V> steering = steer_to_goal(vehicle, approach.velocity, approach.goal);
        steering.goal_distance = approach.holds_for;
        return steering;
    }
    const auto agility = linear_agility(vehicle);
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
    Steering<V> steering = steer_to_goal(
        vehicle, goal_speed > 0 ? truncate(goal_velocity + closing, agility.rate) : closing,
        {journey, offset, stop_radius, goal_velocity});
    // Toward a goal that moves on, the direction holds to where that will be in two seconds.
    steering.goal_distance += 2 * goal_speed;
    return steering;
}

/// Whether it is within a tenth of its radius of being `stop_radius` from `target`, and at rest
/// beside it. A flyer has arrived once it is on the circle that it flies round a slow target.
template <Vector V>
[[nodiscard]] bool has_arrived(const Vehicle<V>& vehicle, const V& target, Scalar<V> stop_radius,
                               const V& target_velocity = V(0)) {
    const Scalar<V> distance = detail::distance(vehicle.position, target);
    if (must_circle(vehicle, target_velocity)) {
        return distance <= holding_radius(vehicle, stop_radius) * Scalar<V>(1.2);
    }
    return distance <= stop_radius + body_size(vehicle) / 10 &&
           detail::distance(vehicle.velocity, target_velocity) <= 5 * resting_speed(vehicle);
}

} // namespace detail
} // namespace veer
