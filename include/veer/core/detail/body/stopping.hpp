#pragma once

#include <veer/core/behavior.hpp>

// How soon a vehicle can stop, and how to make it.
namespace veer::detail {

/// Seconds before a change of mind takes effect. A ship must first turn round.
template <Vector V>
[[nodiscard]] Scalar<V> response_lag(const Vehicle<V>& vehicle, Scalar<V> dt) {
    return greater(vehicle.response_time, dt) + flip_time(vehicle);
}

/// The deceleration to count on. A car may be spending most of its grip on a corner.
template <Vector V>
[[nodiscard]] Scalar<V> sure_braking(const Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    constexpr T share_in_a_bend = T(0.4); // Of its whole force.
    return vehicle.max_acceleration() * (vehicle.forward_only ? share_in_a_bend : braking_share<T>);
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

} // namespace veer::detail
