#pragma once

#include <veer/world/convex_shapes.hpp>

#include <cstddef>
#include <vector>

namespace veer {

// Inside a std::variant that holds another shape, GCC 12 takes this one's destructor for reachable.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

/// A solid 2D outline, convex or not, wound either way. The last point joins the first.
/// Obstacles indexes its edges. Anywhere else its points may change at any time, so a query reads
/// them all.
template <Vector2 V>
struct Polygon {
    std::vector<V> points{};

    [[nodiscard]] Segment<V> edge(std::size_t index) const {
        return {points[index], points[index + 1 < points.size() ? index + 1 : 0]};
    }
};

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

template <Vector2 V>
Polygon(std::vector<V>) -> Polygon<V>;

namespace detail {

/// Whether the way from `point` toward +x crosses `edge`. From inside, an odd number do.
template <Vector2 V>
[[nodiscard]] bool lies_toward_x(const Segment<V>& edge, const V& point) {
    return (edge.a.y > point.y) != (edge.b.y > point.y) &&
           (detail::cross(edge.a - point, edge.b - point) > 0) == (edge.b.y > edge.a.y);
}

} // namespace detail

template <Vector2 V>
[[nodiscard]] Surface<V> nearest_surface(const Polygon<V>& polygon, const V& point) {
    Surface<V> nearest;
    V nearest_edge(0);
    Scalar<V> area = 0;
    bool inside = false;
    for (std::size_t index = 0; index < polygon.points.size(); ++index) {
        const Segment<V> edge = polygon.edge(index);
        const Surface<V> surface = nearest_surface(edge, point);
        if (surface.distance < nearest.distance) {
            nearest = surface;
            nearest_edge = edge.b - edge.a;
        }
        area += detail::cross(edge.a - point, edge.b - point);
        inside = inside != detail::lies_toward_x(edge, point);
    }
    if (nearest.distance == 0) {
        // On the outline, only the winding tells which way is out.
        const V left = normalize_or(perpendicular(nearest_edge), nearest.normal);
        return {area > 0 ? -left : left, 0};
    }
    return inside ? Surface<V>{-nearest.normal, -nearest.distance} : nearest;
}

} // namespace veer
