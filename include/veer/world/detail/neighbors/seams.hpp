#pragma once

#include <veer/world/detail/geometry/bounds.hpp>
#include <veer/world/shape.hpp>

namespace veer::detail {

/// A copy of a point, a world's size away.
template <Vector V>
struct Image {
    /// In base 3, a digit for each axis: the same place, a world on, or a world back.
    unsigned number;
    V center;
};

/// The seams of a world that wraps round. A search near one is made again from the far side.
template <Vector V>
struct Seams {
    using T = Scalar<V>;

    /// 0 along an axis that does not wrap.
    V world_size = V(0);
    /// Round every agent. The game chooses where its world begins.
    Bounds<V> agents{};
    bool any = false;

    /// The next copy of `point` that may have agents within `radius`. Number 0 is the point itself,
    /// which is also returned when there are no more.
    [[nodiscard]] VEER_DETAIL_RARE Image<V> image_after(unsigned image, const V point,
                                                        T radius) const {
        V center = point;
        bool far_from_seams = image == 0;
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            const T reach = world_size[axis] - radius;
            far_from_seams = far_from_seams &&
                             (world_size[axis] == 0 || (point[axis] + reach >= agents.high[axis] &&
                                                        point[axis] - reach <= agents.low[axis]));
        }
        while (!far_from_seams && ++image < (Vector2<V> ? 9U : 27U)) {
            bool close = true;
            unsigned digits = image;
            for (glm::length_t axis = 0; axis < dimensions<V> && close; ++axis, digits /= 3) {
                const unsigned digit = digits % 3;
                center[axis] = point[axis] + world_size[axis] * (digit == 0   ? T(0)
                                                                 : digit == 1 ? T(1)
                                                                              : T(-1));
                close = (digit == 0 || world_size[axis] > 0) &&
                        center[axis] > agents.low[axis] - radius &&
                        center[axis] < agents.high[axis] + radius;
            }
            if (close) {
                return {image, center};
            }
        }
        return {0, point};
    }
};

} // namespace veer::detail
