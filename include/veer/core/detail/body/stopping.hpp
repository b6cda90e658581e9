#pragma once

#include <veer/core/behavior.hpp>

// Steerings that change a velocity as quickly as the body can.
namespace veer::detail {

/// Asks for `velocity` with the weight that gets there in one step, if the force allows.
template <Vector V>
[[nodiscard]] Steering<V> steer_at_once(const Vehicle<V>& vehicle, const V& velocity,
                                        Scalar<V> dt) {
    return steer_to_velocity(vehicle, velocity) *
           greater(Scalar<V>(1), correction_time(vehicle) / dt);
}

/// A full brake. Once stopped a car turns to `wanted`, or it would stay facing what stopped it.
template <Vector V>
[[nodiscard]] Steering<V> emergency_stop(const Vehicle<V>& vehicle, const V& wanted, Scalar<V> dt) {
    Steering<V> brake = steer_at_once(vehicle, V(0), dt);
    if (follows_nose(vehicle) && vehicle.speed() <= resting_speed(vehicle)) {
        brake += steer_to_rotate(vehicle, rotation_to_face(vehicle, wanted, Scalar<V>(0)), dt);
    }
    return brake;
}

} // namespace veer::detail
