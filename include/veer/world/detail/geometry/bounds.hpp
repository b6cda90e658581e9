#pragma once

#include <veer/core/vector.hpp>

namespace veer::detail {

/// An axis-aligned box.
template <Vector V>
struct Bounds {
    V low = V(0);
    V high = V(0);

    [[nodiscard]] static Bounds around(const V& point, Scalar<V> radius) {
        return {point - V(radius), point + V(radius)};
    }

    [[nodiscard]] Bounds grown(Scalar<V> margin) const {
        return {low - V(margin), high + V(margin)};
    }

    [[nodiscard]] Bounds joined(const Bounds& other) const {
        Bounds both;
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            both.low[axis] = lesser(low[axis], other.low[axis]);
            both.high[axis] = greater(high[axis], other.high[axis]);
        }
        return both;
    }

    /// The widest gap to `other` along any axis: 0 or less if they overlap.
    [[nodiscard]] Scalar<V> gap_to(const Bounds& other) const {
        const V below = other.low - high;
        const V above = low - other.high;
        Scalar<V> gap = greater(greater(below.x, above.x), greater(below.y, above.y));
        if constexpr (Vector3<V>) {
            gap = greater(gap, greater(below.z, above.z));
        }
        return gap;
    }

    /// From `point` to the nearest point of the box.
    [[nodiscard]] Scalar<V> squared_distance_to(const V& point) const {
        V gap(0);
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            gap[axis] =
                greater(Scalar<V>(0), greater(low[axis] - point[axis], point[axis] - high[axis]));
        }
        return length_squared(gap);
    }

    [[nodiscard]] bool contains(const Bounds& other) const {
        return gap_to({other.low, other.low}) <= 0 && gap_to({other.high, other.high}) <= 0;
    }

    /// The sum of its sides.
    [[nodiscard]] Scalar<V> girth() const { return detail::dot(high - low, V(1)); }
};

} // namespace veer::detail
