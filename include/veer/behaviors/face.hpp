#pragma once

#include <veer/core/behavior.hpp>

namespace veer {

/// Turns to face a point, with no opinion on where to go: blended with Seek, it strafes.
template <Vector V>
struct Face {
    V target = V(0);

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        const Scalar<V> too_close = detail::body_size(vehicle) / 100;
        const V offset = target - vehicle.position;
        return steer_to_rotate(vehicle, detail::rotation_to_face(vehicle, offset, too_close), dt);
    }
};

template <Vector V>
Face(V) -> Face<V>;

} // namespace veer
