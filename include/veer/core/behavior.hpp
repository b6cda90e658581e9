#pragma once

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

} // namespace veer
