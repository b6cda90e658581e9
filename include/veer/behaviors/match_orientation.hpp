#pragma once

#include <veer/core/behavior.hpp>

namespace veer {

/// Turns to face along a direction, such as another vehicle's `forward`.
template <Vector V>
struct MatchOrientation {
    V forward = detail::unit_axis<V>(0);
    /// 3D only: the roll to match as well. Zero leaves the roll to the vehicle.
    detail::In3D<V, V> up = detail::in_3d<V>(V(0));

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        Rotation<V> rotation = detail::rotation_to_face(vehicle, forward, Scalar<V>(0));
        bool sets_roll = false;
        if constexpr (Vector3<V>) {
            const V axis = normalize_or(forward, vehicle.forward);
            const auto [wanted_up, length] = to_polar(reject(up, axis));
            sets_roll = length > 0;
            if (sets_roll) {
                // The roll that would be left once `forward` had swung round.
                const V carried = veer::rotate(vehicle.up, rotation);
                const V roll = rotation_between(carried, wanted_up, detail::cross(axis, carried));
                rotation += vehicle.forward * detail::dot(roll, axis);
            }
        }
        Steering<V> steering = steer_to_rotate(vehicle, rotation, dt);
        steering.sets_roll = sets_roll;
        return steering;
    }
};

template <Vector V, std::same_as<V>... Up>
MatchOrientation(V, Up...) -> MatchOrientation<V>;

} // namespace veer
