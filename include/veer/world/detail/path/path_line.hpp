#pragma once

#include <veer/core/assert.hpp>
#include <veer/core/detail/math/vector_helpers.hpp>
#include <veer/world/detail/path/spline.hpp>

namespace veer::detail {

/// Makes the points that a Path is given into the line that it follows, with a width at each.
template <Vector V>
struct PathLine {
    using T = Scalar<V>;

    /// Whether the last point joins the first.
    bool closed = false;
    std::vector<V> points{};
    std::vector<T> widths{};

    /// Drops a point that is not finite, or that repeats the last.
    void add(const V& point, T width) {
        VEER_ASSERT(width >= 0, "a path's width must be 0 or more");
        if (is_in_bounds(point) && (points.empty() || apart(point, points.back()))) {
            points.push_back(point);
            widths.push_back(clamp(width, T(0), T(unlimited)));
        }
    }

    /// An endless line then ends with its first point again.
    void finish(bool smooth, bool there_and_back) {
        drop_closing_point();
        if (smooth && points.size() > 2) {
            curve();
            drop_closing_point();
        }
        for (std::size_t index = points.size(); there_and_back && index > 2; --index) {
            repeat(index - 2);
        }
        if ((closed || there_and_back) && points.size() > 1) {
            repeat(0);
        }
    }

private:
    [[nodiscard]] static bool apart(const V& a, const V& b) { return to_polar(a - b).length > 0; }

    void repeat(std::size_t index) {
        points.push_back(V(points[index]));
        widths.push_back(T(widths[index]));
    }

    void drop_closing_point() {
        if (closed && points.size() > 1 && !apart(points.front(), points.back())) {
            points.pop_back();
            widths.pop_back();
        }
    }

    void curve() {
        PathLine fine{closed};
        std::size_t index = 0;
        for (const V& point : spline_through(points, closed)) {
            const T from = widths[index / spline_pieces];
            const T to = widths[(index / spline_pieces + 1) % widths.size()];
            fine.add(point,
                     from + (to - from) * static_cast<T>(index % spline_pieces) / spline_pieces);
            ++index;
        }
        *this = fine;
    }
};

} // namespace veer::detail
