#pragma once

#include <veer/core/detail/math/frame.hpp>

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

/// The shortest way from the line that runs from the origin to `end`, to the line from `a` to `b`.
template <Vector V>
[[nodiscard]] V between_lines(const V& end, const V& a, const V& b) {
    using T = Scalar<V>;
    // Seen along the second line, that is a point, and the first has a place nearest to it.
    const V axis = normalize_or(b - a);
    const V across = reject(end, axis);
    const T share = clamp(detail::dot(a, across) /
                              (length_squared(across) + T(1e-12) * length_squared(end) + tiny<T>),
                          T(0), T(1));
    const V on_second = nearest_on_line(a, b, end * share);
    return on_second - nearest_on_line(V(0), end, on_second);
}

/// Turns vectors between the world's axes and a box's own. Most levels are made of flat boxes that
/// are not turned, for which it does nothing.
template <Vector V>
class BoxAxes {
public:
    VEER_DETAIL_INLINE explicit BoxAxes(const Box<V>& box)
        : turned_(Vector3<V> || bits_of(box.x_axis.y) != 0),
          frame_(turned_ ? Frame<V>::along(box.x_axis, box.y_axis) : Frame<V>{V(0), V(0)}) {}

    [[nodiscard]] VEER_DETAIL_INLINE V to_local(const V& vector) const {
        return turned_ ? frame_.to_local(vector) : vector;
    }

    [[nodiscard]] VEER_DETAIL_INLINE V to_world(const V& local) const {
        return turned_ ? frame_.to_world(local) : local;
    }

private:
    bool turned_;
    Frame<V> frame_;
};

/// For a point that is not outside the box.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE Surface<V> nearest_face(const Box<V>& box, const V point) {
    const BoxAxes<V> axes(box);
    const V local = axes.to_local(point - box.center);
    Surface<V> face{V(0), -Scalar<V>(unlimited)};
    for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
        const Scalar<V> sign = local[axis] < 0 ? -1 : 1;
        const Scalar<V> gap = std::abs(local[axis]) - box.half_size[axis];
        face = gap > face.distance ? Surface<V>{unit_axis<V>(axis) * sign, gap} : face;
    }
    return {axes.to_world(face.normal), face.distance};
}

} // namespace veer::detail
