#pragma once

#include <veer/core/vector.hpp>

namespace veer {

/// In a world that wraps round, the copy of `point` that is nearest to `viewer`. `world_size` is 0
/// along an axis that does not wrap.
///
///     chase.target = veer::nearest_image(player, vehicle.position, world_size);
///     vehicle.position = veer::nearest_image(vehicle.position, world_center, world_size);
template <Vector V>
[[nodiscard]] V nearest_image(V point, const V& viewer, const V& world_size) {
    using T = Scalar<V>;
    for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
        const T size = world_size[axis];
        const T gap = point[axis] - viewer[axis];
        if (size > 0 && std::abs(gap) > size / 2 && std::abs(gap) < T(unlimited)) {
            point[axis] -= size * std::floor(gap / size + T(0.5));
        }
    }
    return point;
}

} // namespace veer
