#pragma once

#include <veer/core/detail/math/vector_helpers.hpp>

namespace veer::detail {

/// Three unit vectors at right angles; in 2D, two.
template <Vector V>
struct Frame {
    V x;
    V y;

    [[nodiscard]] VEER_DETAIL_INLINE static Frame along(const V& x_axis, const In3D<V, V>& y_hint) {
        return along_unit(
            length_squared(x_axis) == 1 ? x_axis : normalize_or(x_axis, unit_axis<V>(0)), y_hint);
    }

    [[nodiscard]] VEER_DETAIL_INLINE static Frame
    along_unit(const V& unit, [[maybe_unused]] const In3D<V, V>& y_hint) {
        if constexpr (Vector2<V>) {
            return {unit, perpendicular(unit)};
        } else {
            return {unit, side_of(y_hint, unit, perpendicular(unit))};
        }
    }

    [[nodiscard]] V to_local(const V& vector) const {
        if constexpr (Vector2<V>) {
            return V(detail::dot(vector, x), detail::dot(vector, y));
        } else {
            return V(detail::dot(vector, x), detail::dot(vector, y),
                     detail::dot(vector, detail::cross(x, y)));
        }
    }

    [[nodiscard]] V to_world(const V& local) const {
        if constexpr (Vector2<V>) {
            return x * local.x + y * local.y;
        } else {
            return x * local.x + y * local.y + detail::cross(x, y) * local.z;
        }
    }
};

} // namespace veer::detail
