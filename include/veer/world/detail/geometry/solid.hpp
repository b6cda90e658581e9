#pragma once

#include <veer/world/cast.hpp>
#include <veer/world/detail/geometry/edge_tree.hpp>
#include <veer/world/detail/geometry/shape_bounds.hpp>

namespace veer::detail {

/// A shape as Obstacles holds it. It answers as the shape does, but reads only the edges that are
/// near.
template <Vector V>
struct Solid {
    using T = Scalar<V>;

    const Shape<V>& shape;
    const EdgeTree<V>& edges;

    [[nodiscard]] std::optional<Bounds<V>> box() const {
        return edges.empty() ? bounds(shape) : edges.box();
    }

    [[nodiscard]] Surface<V> surface_from(const V& point) const {
        if constexpr (Vector2<V>) {
            if (!edges.empty()) {
                const Surface<V> edge = nearest_edge(point);
                // On the outline itself, only the winding of the whole tells which way is out.
                if (edge.distance > 0) {
                    return holds(point) ? Surface<V>{-edge.normal, -edge.distance} : edge;
                }
            }
        }
        return nearest_surface(shape, point);
    }

    /// How far the ray gets.
    [[nodiscard]] T cast(Ray<V> ray) const {
        if constexpr (Vector2<V>) {
            if (!edges.empty()) {
                if (const Surface<V> start = surface_from(ray.origin); start.distance < 0) {
                    return detail::dot(start.normal, ray.direction) < 0 ? 0 : ray.length;
                }
                edges.query(
                    [&](const Bounds<V>& box) { return entry_into(box, ray); }, ray.length,
                    [&](std::size_t index) { ray.length = free_distance(edge(index), ray); });
                return ray.length;
            }
        }
        return free_distance(shape, ray);
    }

    /// Unless `edges` is empty: visits the edges within `range` of `point`, and a few beyond.
    void for_each_edge_near(const V& point, const T& range,
                            std::invocable<const Segment<V>&> auto visit) const
        requires Vector2<V>
    {
        edges.query([&](const Bounds<V>& box) { return root(box.squared_distance_to(point)); },
                    range, [&](std::size_t index) { visit(edge(index)); });
    }

private:
    [[nodiscard]] Segment<V> edge(std::size_t index) const
        requires Vector2<V>
    {
        return std::get_if<Polygon<V>>(&shape)->edge(index);
    }

    [[nodiscard]] Surface<V> nearest_edge(const V& point) const
        requires Vector2<V>
    {
        Surface<V> nearest;
        for_each_edge_near(point, nearest.distance, [&](const Segment<V>& each) {
            const Surface<V> surface = nearest_surface(each, point);
            nearest = surface.distance < nearest.distance ? surface : nearest;
        });
        return nearest;
    }

    [[nodiscard]] bool holds(const V& point) const
        requires Vector2<V>
    {
        const auto gap_to_line = [&](const Bounds<V>& box) {
            return box.gap_to({point, V(T(unlimited), point.y)});
        };
        bool inside = false;
        edges.query(gap_to_line, T(0), [&](std::size_t index) {
            inside = inside != lies_toward_x(edge(index), point);
        });
        return inside;
    }
};

} // namespace veer::detail
