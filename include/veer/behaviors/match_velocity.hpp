#pragma once

#include <veer/core/behavior.hpp>

namespace veer {

/// Moves at a given velocity, as far as `max_speed` allows. With zero it brakes and stands still.
template <Vector V>
struct MatchVelocity {
    V velocity = V(0);

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> /*dt*/) const {
        const auto [direction, speed] = to_polar(velocity);
        return steer_to_velocity(vehicle, direction * detail::lesser(speed, vehicle.max_speed));
    }
};

template <Vector V>
MatchVelocity(V) -> MatchVelocity<V>;

} // namespace veer
