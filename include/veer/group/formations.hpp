#pragma once

#include <veer/core/assert.hpp>
#include <veer/core/rotation.hpp>

#include <vector>

namespace veer::detail {

template <Vector V>
[[nodiscard]] std::vector<V> lay_out_slots(std::size_t count, Scalar<V> spacing,
                                           std::invocable<std::size_t> auto unit_slot) {
    VEER_ASSERT(spacing >= 0, "a formation's spacing must be 0 or more");
    std::vector<V> all(count, V(0));
    for (std::size_t index = 0; index < count; ++index) {
        const glm::dvec2 slot = unit_slot(index);
        all[index].x = static_cast<Scalar<V>>(slot.x) * spacing;
        all[index].y = static_cast<Scalar<V>>(slot.y) * spacing;
    }
    return all;
}

/// 0, 1, -1, 2, -2, and so on.
[[nodiscard]] inline double outward(std::size_t index) {
    const std::size_t steps = (index + 1) / 2;
    return static_cast<double>(steps) * (index % 2 == 1 ? 1 : -1);
}

} // namespace veer::detail

/// Offsets for a Formation: (ahead, left) from its anchor, those to fill first coming
/// first. `spacing` is between the centres of neighbours. In 3D they lie level with the anchor.
namespace veer::formations {

/// Ranks of `columns`, one behind another, each filled from the middle out.
template <Vector V>
[[nodiscard]] std::vector<V> grid(std::size_t count, std::size_t columns, Scalar<V> spacing) {
    VEER_ASSERT(columns > 0 || count == 0, "a grid's columns must be 1 or more");
    const std::size_t width = columns > 0 ? columns : 1;
    return detail::lay_out_slots<V>(count, spacing, [&](std::size_t index) {
        const std::size_t rank = index / width;
        return glm::dvec2(-static_cast<double>(rank),
                          detail::outward(index % width) - (width % 2 == 0 ? 0.5 : 0));
    });
}

/// Side by side.
template <Vector V>
[[nodiscard]] std::vector<V> line(std::size_t count, Scalar<V> spacing) {
    return grid<V>(count, count, spacing);
}

/// One behind another.
template <Vector V>
[[nodiscard]] std::vector<V> column(std::size_t count, Scalar<V> spacing) {
    return grid<V>(count, 1, spacing);
}

/// A right-angled V, point first.
template <Vector V>
[[nodiscard]] std::vector<V> wedge(std::size_t count, Scalar<V> spacing) {
    return detail::lay_out_slots<V>(count, spacing, [](std::size_t index) {
        return glm::dvec2(-std::abs(detail::outward(index)), detail::outward(index)) *
               detail::square_root(0.5);
    });
}

/// A ring round the anchor, filled from the front.
template <Vector V>
[[nodiscard]] std::vector<V> circle(std::size_t count, Scalar<V> spacing) {
    return detail::lay_out_slots<V>(count, spacing, [&](std::size_t index) {
        const double step = 2 * detail::pi<double> / static_cast<double>(count);
        const double radius = count > 1 ? 0.5 / detail::cos_sin(step / 2).sin : 0;
        return veer::rotate(glm::dvec2(radius, 0), step * detail::outward(index));
    });
}

} // namespace veer::formations
