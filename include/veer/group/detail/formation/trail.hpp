#pragma once

#include <veer/core/detail/body/motion.hpp>
#include <veer/core/vehicle.hpp>

#include <algorithm>
#include <array>

namespace veer::detail {

/// Where a formation's anchor has been. It is the route of a member that cannot see its slot.
template <Vector V>
struct Trail {
    using T = Scalar<V>;

    /// A body's width apart, the newest first.
    std::array<V, 48> points{};
    std::size_t count = 0;

    /// Call it before each step of the anchor.
    void record(const Vehicle<V>& anchor, T dt) {
        const T stride = 2 * body_size(anchor);
        const T moved = count > 0 ? detail::distance(points[0], anchor.position) : T(unlimited);
        if (moved < stride) {
            return;
        }
        const bool teleported = !(moved < 2 * (stride + anchor.max_speed * dt));
        count = teleported ? 1 : lesser(count + 1, points.size());
        std::copy_backward(points.begin(), points.end() - 1, points.end());
        points[0] = anchor.position;
    }

    /// The way along the trail from `position` to the point that is `ahead` of the anchor, or
    /// behind.
    [[nodiscard]] std::array<V, 5> line(const Vehicle<V>& anchor, const V& position,
                                        T ahead) const {
        constexpr T furthest = 5; // Strides.
        const T stride = 2 * body_size(anchor);
        if (!(stride > 0)) {
            return Waypoints<V>{}.line;
        }
        T here = -clamp(detail::dot(position - anchor.position, anchor.forward), T(0),
                        greater(T(0), ahead)) /
                 stride;
        T least = length_squared(at(anchor, here) - position);
        for (std::size_t index = 0; index < count; ++index) {
            const T gap = length_squared(points[index] - position);
            here = gap < least ? lead(anchor) + static_cast<T>(index) : here;
            least = lesser(least, gap);
        }
        const T onward = clamp(-ahead / stride - here, -furthest, furthest);
        const auto offset = [&](T by) { return at(anchor, here + by) - position; };
        return {offset(furthest), offset(furthest / 2), offset(0), offset(onward / 2),
                offset(onward)};
    }

private:
    /// Strides from the anchor to the newest point.
    [[nodiscard]] T lead(const Vehicle<V>& anchor) const {
        return to_polar(points[0] - anchor.position).length / (2 * body_size(anchor));
    }

    /// The point that is `back` strides behind the anchor. Ahead of it the trail runs straight on.
    [[nodiscard]] V at(const Vehicle<V>& anchor, T back) const {
        if (back <= 0 || count == 0) {
            return anchor.position - anchor.forward * (back * 2 * body_size(anchor));
        }
        const T first = lead(anchor);
        if (back < first) {
            return anchor.position + (points[0] - anchor.position) * (back / first);
        }
        const T place = clamp(back - first, T(0), static_cast<T>(count - 1));
        const auto index = static_cast<std::size_t>(place);
        const V& older = points[lesser(index + 1, count - 1)];
        return points[index] + (older - points[index]) * (place - static_cast<T>(index));
    }
};

} // namespace veer::detail
