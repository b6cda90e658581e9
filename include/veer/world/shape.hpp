#pragma once

#include <veer/world/convex_shapes.hpp>
#include <veer/world/polygon.hpp>

#include <variant>

namespace veer {
namespace detail {

template <Vector V>
struct ShapeOf {
    using type = std::variant<Sphere<V>, Segment<V>, Capsule<V>, Box<V>, Plane<V>>;
};

template <Vector2 V>
struct ShapeOf<V> {
    using type = std::variant<Sphere<V>, Segment<V>, Capsule<V>, Box<V>, Plane<V>, Polygon<V>>;
};

} // namespace detail

/// Any one shape: a std::variant of Sphere, Segment, Capsule, Box, Plane and, in 2D, Polygon.
template <Vector V>
using Shape = typename detail::ShapeOf<V>::type;

template <Vector V>
[[nodiscard]] Surface<V> nearest_surface(const Shape<V>& shape, const V& point) {
    return std::visit([&](const auto& held) { return nearest_surface(held, point); }, shape);
}

} // namespace veer
