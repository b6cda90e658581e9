#pragma once

#include <veer/core/behavior.hpp>

namespace veer {

/// Looks where it is going, within both turn limits. Unlike Vehicle::auto_face, it can be blended
/// with other turns. At rest it keeps the way it faces.
template <Vector V>
struct FaceVelocity {
    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        const Scalar<V> least = detail::resting_speed(vehicle);
        return steer_to_rotate(vehicle, detail::rotation_to_face(vehicle, vehicle.velocity, least),
                               dt);
    }
};

} // namespace veer
