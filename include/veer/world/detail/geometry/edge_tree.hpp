#pragma once

#include <veer/world/detail/geometry/bounds.hpp>
#include <veer/world/shape.hpp>

#include <bit>
#include <vector>

namespace veer::detail {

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

} // namespace veer::detail
