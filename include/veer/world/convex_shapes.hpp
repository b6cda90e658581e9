#pragma once

#include <veer/core/detail/math/frame.hpp>
#include <veer/core/rotation.hpp>
#include <veer/world/detail/geometry/nearest_parts.hpp>

namespace veer {

/// A solid ball; in 2D a disc.
template <Vector V>
struct Sphere {
    V center = V(0);
    Scalar<V> radius = 0;
};

/// A line from `a` to `b`, with no thickness: in 2D a thin wall, in 3D a wire.
template <Vector V>
struct Segment {
    V a = V(0);
    V b = V(0);
};

/// Everything within `radius` of the line from `a` to `b`.
template <Vector V>
struct Capsule {
    V a = V(0);
    V b = V(0);
    Scalar<V> radius = 0;
};

/// A solid box. To rotate it, give the unit vectors that its own x and y axes lie along.
template <Vector V>
struct Box {
    V center = V(0);
    V half_size = V(0);
    V x_axis = detail::unit_axis<V>(0);
    /// 3D only. It is squared to `x_axis`, so the default serves for a turn about y or z.
    detail::In3D<V, V> y_axis = detail::in_3d<V>(detail::unit_axis<V>(1));
};

/// An endless floor or wall. The side that `normal` points to is open; the other is solid.
template <Vector V>
struct Plane {
    V point = V(0);
    V normal = detail::unit_axis<V>(1);
};

template <Vector V, detail::Number R>
Sphere(V, R) -> Sphere<V>;
template <Vector V>
Segment(V, V) -> Segment<V>;
template <Vector V, detail::Number R>
Capsule(V, V, R) -> Capsule<V>;
template <Vector V, std::same_as<V>... Axes>
Box(V, V, Axes...) -> Box<V>;
template <Vector V>
Plane(V, V) -> Plane<V>;

/// Where a shape's surface lies from a point: at `point - normal * distance`.
template <Vector V>
struct Surface {
    V normal = V(0);                ///< The unit vector out of the shape.
    Scalar<V> distance = unlimited; ///< Negative inside the shape.
};

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Surface<V> nearest_surface(const Sphere<V>& sphere,
                                                            const V& point) {
    const auto [normal, distance] = to_polar(point - sphere.center, detail::unit_axis<V>(0));
    return {normal, distance - sphere.radius};
}

template <Vector V>
[[nodiscard]] Surface<V> nearest_surface(const Capsule<V>& capsule, const V& point) {
    const auto [normal, distance] =
        to_polar(point - detail::nearest_on_line(capsule.a, capsule.b, point));
    if (distance > 0) {
        return {normal, distance - capsule.radius};
    }
    return {perpendicular(normalize_or(capsule.b - capsule.a, detail::unit_axis<V>(0))),
            -capsule.radius};
}

template <Vector V>
[[nodiscard]] Surface<V> nearest_surface(const Segment<V>& segment, const V& point) {
    return nearest_surface(Capsule<V>{segment.a, segment.b, 0}, point);
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Surface<V> nearest_surface(const Box<V>& box, const V& point) {
    const auto beyond = [](Scalar<V> coordinate, Scalar<V> half_size) VEER_DETAIL_INLINE_LAMBDA {
        return coordinate - detail::clamp(coordinate, -half_size, half_size);
    };
    const detail::BoxAxes<V> axes(box);
    const auto [normal, distance] =
        to_polar(detail::zip(axes.to_local(point - box.center), box.half_size, beyond));
    if (distance > 0) [[likely]] {
        return {axes.to_world(normal), distance};
    }
    return detail::nearest_face(box, point);
}

template <Vector V>
[[nodiscard]] Surface<V> nearest_surface(const Plane<V>& plane, const V& point) {
    const V normal = normalize_or(plane.normal, detail::unit_axis<V>(1));
    return {normal, detail::dot(point - plane.point, normal)};
}

} // namespace veer
