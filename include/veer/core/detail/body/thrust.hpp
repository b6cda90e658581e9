#pragma once

#include <veer/core/detail/body/body_model.hpp>

// The step of a thrust_only ship.
namespace veer::detail {

template <Vector V>
[[nodiscard]] BodyStep<V> thrust_step(const Vehicle<V>& vehicle, const Steering<V>& steering,
                                      const V& outside, Scalar<V> top_speed, Scalar<V> dt) {
    using T = Scalar<V>;
    const T time = greater(dt, correction_time(vehicle));
    const V error = truncate(vehicle.desired_velocity(steering), top_speed) - vehicle.velocity;
    const V change = steering.weight > 0 ? error * lesser(T(1), steering.weight * dt / time) : V(0);
    const T budget = vehicle.max_acceleration() * dt;
    const auto [way, size] = to_polar(truncate(change, budget) - outside * dt);

    // A drift of a thousandth of its radius is not worth turning for.
    auto agility = angular_agility(vehicle);
    Rotation<V> spin_error = steering.turn;
    T weight = steering.turn_weight;
    constexpr T drift_divisor = 1000;
    if (size * time * time > body_size(vehicle) * dt / drift_divisor) {
        agility.response_time *= turning_lag_share<T>;
        spin_error = error_to_face(vehicle, agility, way, T(0), dt);
        weight = 1;
    } else if (!(weight > 0)) {
        spin_error = -vehicle.angular_velocity;
        weight = 1;
    }

    // The engine lights within 14 degrees of the way that it should point, and fully within 6.
    const V& forward = vehicle.forward;
    const T cos = detail::dot(way, forward);
    constexpr T ignition_cos = T(0.97); // It lights the engine within 14 degrees,
    constexpr T ramp = T(0.025);        // and is at full burn this much nearer in cosine, at 6.
    T burn =
        lesser(budget, size * greater(T(0), cos)) * clamp((cos - ignition_cos) / ramp, T(0), T(1));
    if (outside == V(0)) {
        const T along = detail::dot(vehicle.velocity, forward);
        const T across = length_squared(reject(vehicle.velocity, forward));
        burn = clamp(root(square(top_speed) - across) - along, T(0), burn);
        return {truncate(vehicle.velocity + forward * burn, top_speed),
                spin_toward(vehicle, agility, spin_error, weight, dt)};
    }
    return {vehicle.velocity + forward * burn,
            spin_toward(vehicle, agility, spin_error, weight, dt)};
}

} // namespace veer::detail
