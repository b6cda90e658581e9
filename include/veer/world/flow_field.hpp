#pragma once

#include <veer/core/ref.hpp>
#include <veer/core/vehicle.hpp>

#include <vector>

namespace veer {

/// Vectors on a regular grid, interpolated between its nodes. Call it with a point.
///
///     veer::FlowField<V> river{corner, 2.0f, {32, 8}};
///     river.fill([](V at) { return V(1, at.x / 50); });
template <Vector V>
class FlowField {
public:
    using T = Scalar<V>;
    using Node = std::conditional_t<Vector2<V>, glm::ivec2, glm::ivec3>;

    /// Off the grid the flow is zero; or, if this is set, that at the nearest edge.
    bool extend_edges = false;

    FlowField() = default;

    /// `counts` nodes along each axis, all zero. Node 0 is at `origin`.
    FlowField(const V& origin, T spacing, const Node& counts) : origin_(origin) {
        double total = 1;
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            total *= detail::greater(0, counts[axis]);
        }
        const bool valid = spacing > 0 && total > 0 && total <= 1e9;
        VEER_ASSERT(valid,
                    "a FlowField's spacing must be above 0, and its node count from 1 to 1e9");
        if (valid) {
            spacing_ = spacing;
            counts_ = counts;
            values_.assign(static_cast<std::size_t>(total), V(0));
        }
    }

    [[nodiscard]] const Node& counts() const { return counts_; }
    [[nodiscard]] V position(const Node& node) const { return origin_ + V(node) * spacing_; }
    [[nodiscard]] V get(const Node& node) const {
        return is_valid(node) ? values_[index_of(node)] : V(0);
    }

    void set(const Node& node, const V& flow) {
        if (is_valid(node)) {
            values_[index_of(node)] = flow;
        }
    }

    /// Sets each node to `flow_at(its position)`.
    void fill(std::invocable<V> auto flow_at) {
        for_each_node([&](const Node& node) { values_[index_of(node)] = flow_at(position(node)); });
    }

    void for_each_node(std::invocable<Node> auto visit) const {
        for (std::size_t index = 0; index < values_.size(); ++index) {
            Node node(0);
            auto rest = static_cast<int>(index);
            for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
                node[axis] = rest % counts_[axis];
                rest /= counts_[axis];
            }
            visit(node);
        }
    }

    [[nodiscard]] V operator()(const V& point) const {
        if (values_.empty() || !detail::is_finite(point)) {
            return V(0);
        }
        Node low(0);
        V past(0);
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            const T along = (point[axis] - origin_[axis]) / spacing_;
            const T on_grid = detail::clamp(along, T(0), static_cast<T>(counts_[axis] - 1));
            if (std::abs(on_grid - along) > T(1e-4) && !extend_edges) {
                return V(0);
            }
            low[axis] = static_cast<int>(on_grid);
            past[axis] = on_grid - static_cast<T>(low[axis]);
        }
        V flow(0);
        for (unsigned corner = 0; corner < (Vector2<V> ? 4U : 8U); ++corner) {
            Node node = low;
            T share = 1;
            unsigned bits = corner;
            for (glm::length_t axis = 0; axis < dimensions<V>; ++axis, bits >>= 1U) {
                const bool high = (bits & 1U) != 0;
                node[axis] = detail::lesser(low[axis] + (high ? 1 : 0), counts_[axis] - 1);
                share *= high ? past[axis] : 1 - past[axis];
            }
            flow += values_[index_of(node)] * share;
        }
        return flow;
    }

private:
    [[nodiscard]] bool is_valid(const Node& node) const {
        bool on_grid = !values_.empty();
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            on_grid = on_grid && node[axis] >= 0 && node[axis] < counts_[axis];
        }
        VEER_ASSERT(on_grid, "a FlowField's node must be from 0 to counts() - 1");
        return on_grid;
    }

    [[nodiscard]] std::size_t index_of(const Node& node) const {
        int index = 0;
        for (glm::length_t axis = dimensions<V>; axis > 0; --axis) {
            index = index * counts_[axis - 1] + node[axis - 1];
        }
        return static_cast<std::size_t>(index);
    }

    V origin_ = V(0);
    T spacing_ = 1;
    Node counts_ = Node(0);
    std::vector<V> values_;
};

template <Vector V>
inline constexpr bool detail::is_world<FlowField<V>> = true;

/// The force of wind or a current moving at `flow`, for Vehicle::apply's third argument. Left to
/// itself, a vehicle takes up the flow's velocity at `drag` per second, and never passes it.
template <Vector V>
[[nodiscard]] V flow_force(const Vehicle<V>& vehicle, const V& flow, Scalar<V> drag, Scalar<V> dt) {
    VEER_ASSERT(drag >= 0, "flow_force's drag must be 0 or more");
    return (flow - vehicle.velocity) * (vehicle.mass * drag / (1 + drag * dt));
}

} // namespace veer
