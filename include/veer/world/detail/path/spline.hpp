#pragma once

#include <veer/core/vector.hpp>

#include <vector>

namespace veer::detail {

/// The straight pieces between each point of a spline and the next.
inline constexpr std::size_t spline_pieces = 16;

/// A centripetal Catmull-Rom spline through `points`, as a fine polyline. That kind neither loops
/// nor cusps where points bunch up. No point may repeat the one before.
template <Vector V>
[[nodiscard]] std::vector<V> spline_through(const std::vector<V>& points, bool closed) {
    using T = Scalar<V>;
    const std::size_t count = points.size();
    const auto knot_gap = [](const V& a, const V& b) {
        return square_root(detail::distance(a, b));
    };
    const auto tangent_at = [&](std::size_t index) {
        const V& here = points[index];
        const V& previous = points[(index + count - 1) % count];
        const V& next = points[(index + 1) % count];
        if (!closed && (index == 0 || index + 1 == count)) {
            return index == 0 ? (next - here) / knot_gap(here, next)
                              : (here - previous) / knot_gap(previous, here);
        }
        const T before = knot_gap(previous, here);
        const T after = knot_gap(here, next);
        return (here - previous) / before + (next - here) / after -
               (next - previous) / (before + after);
    };

    std::vector<V> curve;
    for (std::size_t index = 0; index < (closed ? count : count - 1); ++index) {
        const std::size_t next = (index + 1) % count;
        const V chord = points[next] - points[index];
        const T gap = knot_gap(points[index], points[next]);
        const V leaving = tangent_at(index) * gap;
        const V arriving = tangent_at(next) * gap;
        for (std::size_t piece = 0; piece < spline_pieces; ++piece) {
            const T t = static_cast<T>(piece) / spline_pieces;
            curve.push_back(points[index] + chord * (t * t * (3 - 2 * t)) +
                            (leaving * (1 - t) - arriving * t) * (t * (1 - t)));
        }
    }
    if (!closed) {
        curve.push_back(points.back());
    }
    return curve;
}

} // namespace veer::detail
