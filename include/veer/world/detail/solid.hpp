#pragma once

#include <veer/world/cast.hpp>
#include <veer/world/detail/bounds.hpp>
#include <veer/world/detail/shape_bounds.hpp>

#include <bit>
#include <vector>

namespace veer::detail {

/// How far along a ray it enters a box; beyond `unlimited` if it never does.
template <Vector V>
[[nodiscard]] Scalar<V> entry_into(const Bounds<V>& box, const Ray<V>& ray) {
    using T = Scalar<V>;
    constexpr T never = 2 * T(unlimited);
    const Bounds<V> seen{box.low - ray.origin, box.high - ray.origin};
    const T extent = seen.joined({}).girth();
    const Bounds<V> target = seen.grown(ray.radius + extent * ray_rounding<T>);
    T enter = 0;
    T leave = ray.length;
    for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
        const T low = target.low[axis];
        const T high = target.high[axis];
        const T rate = ray.direction[axis];
        if (std::abs(rate) > T(1e-12)) {
            enter = greater(enter, (rate > 0 ? low : high) / rate);
            leave = lesser(leave, (rate > 0 ? high : low) / rate);
        } else if (low > 0 || high < 0) {
            return never;
        }
    }
    return enter <= leave ? enter : never;
}

/// Boxes round ever shorter runs of a polygon's edges, so that a query can skip the far ones.
template <Vector V>
class EdgeTree {
public:
    using T = Scalar<V>;

    /// Indexes a Polygon of many edges. For any other shape the tree is empty.
    void fit(const Shape<V>& shape) {
        boxes_.clear();
        if constexpr (Vector2<V>) {
            const auto* polygon = std::get_if<Polygon<V>>(&shape);
            edges_ = polygon != nullptr ? polygon->points.size() : 0;
            if (edges_ <= 2 * run) {
                return;
            }
            boxes_.resize(2 * std::bit_ceil((edges_ + run - 1) / run));
            for (std::size_t node = boxes_.size() - 1; node > 0; --node) {
                boxes_[node] = is_leaf(node) ? box_of_run(*polygon, first_edge(node))
                                             : boxes_[2 * node].joined(boxes_[2 * node + 1]);
            }
        }
    }

    [[nodiscard]] bool empty() const { return boxes_.empty(); }
    [[nodiscard]] const Bounds<V>& box() const { return boxes_[1]; }

    /// Visits the index of each edge in a box whose `least_cost` is not above `limit`, the cheaper
    /// box first. A visit may lower the limit.
    void query(const std::invocable<const Bounds<V>&> auto& least_cost, const T& limit,
               const std::invocable<std::size_t> auto& visit, std::size_t node = 1) const {
        if (is_leaf(node)) {
            const std::size_t first = first_edge(node);
            for (std::size_t edge = first; edge < lesser(first + run, edges_); ++edge) {
                visit(edge);
            }
            return;
        }
        const T left = least_cost(boxes_[2 * node]);
        const T right = least_cost(boxes_[2 * node + 1]);
        if (lesser(left, right) <= limit) {
            query(least_cost, limit, visit, 2 * node + (right < left ? 1 : 0));
        }
        if (greater(left, right) <= limit) {
            query(least_cost, limit, visit, 2 * node + (right < left ? 0 : 1));
        }
    }

private:
    /// The edges in a leaf.
    static constexpr std::size_t run = 4;

    [[nodiscard]] bool is_leaf(std::size_t node) const { return 2 * node >= boxes_.size(); }
    [[nodiscard]] std::size_t first_edge(std::size_t leaf) const {
        return (leaf - boxes_.size() / 2) * run;
    }

    /// A run beyond the last edge is the point at which the outline closes.
    template <Vector2 Flat>
    [[nodiscard]] Bounds<V> box_of_run(const Polygon<Flat>& polygon, std::size_t first) const {
        const auto box_of_point = [&](std::size_t index) {
            return Bounds<V>::around(polygon.points[index < edges_ ? index : 0], 0);
        };
        Bounds<V> all = box_of_point(first);
        for (std::size_t step = 1; step <= run; ++step) {
            all = all.joined(box_of_point(first + step));
        }
        return all;
    }

    std::vector<Bounds<V>> boxes_; ///< Box k holds boxes 2k and 2k + 1. Box 0 is unused.
    std::size_t edges_ = 0;
};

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
