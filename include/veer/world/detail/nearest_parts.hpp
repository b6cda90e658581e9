#pragma once

#include <veer/core/detail/frame.hpp>

namespace veer {

template <Vector V>
struct Box;

template <Vector V>
struct Surface;

} // namespace veer

// The parts of a shape that are nearest to a point.
namespace veer::detail {

template <Vector V>
[[nodiscard]] V nearest_on_line(const V& a, const V& b, const V& point) {
    const V along = b - a;
    const Scalar<V> reach = detail::dot(point - a, along);
    const Scalar<V> whole = length_squared(along);
    if (!(reach > 0)) {
        return a;
    }
    return reach >= whole ? b : a + along * (reach / whole);
}

/// For a point that is not outside the box.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE Surface<V> nearest_face(const Box<V>& box, const V point) {
    const auto frame = Frame<V>::along(box.x_axis, box.y_axis);
    const V local = frame.to_local(point - box.center);
    Surface<V> face{V(0), -Scalar<V>(unlimited)};
    for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
        const Scalar<V> sign = local[axis] < 0 ? -1 : 1;
        const Scalar<V> gap = std::abs(local[axis]) - box.half_size[axis];
        face = gap > face.distance ? Surface<V>{unit_axis<V>(axis) * sign, gap} : face;
    }
    return {frame.to_world(face.normal), face.distance};
}

} // namespace veer::detail
