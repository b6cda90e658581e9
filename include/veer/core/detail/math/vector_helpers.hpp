#pragma once

#include <veer/core/vector.hpp>

// Checks on vectors, and what lets one template serve 2D and 3D.
namespace veer::detail {

/// A limit that is infinite, as `unlimited`.
template <std::floating_point T>
[[nodiscard]] VEER_DETAIL_INLINE T at_most_unlimited(T limit) {
    return lesser(limit, T(unlimited));
}

template <Vector V>
[[nodiscard]] V unit_axis(glm::length_t index) {
    V axis(0);
    axis[index] = 1;
    return axis;
}

/// `each` of the two vectors' coordinates, axis by axis.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V zip(const V& a, const V& b,
                                       std::invocable<Scalar<V>, Scalar<V>> auto each) {
    if constexpr (Vector2<V>) {
        return V(each(a.x, b.x), each(a.y, b.y));
    } else {
        return V(each(a.x, b.x), each(a.y, b.y), each(a.z, b.z));
    }
}

/// Whether every bit is clear: a quick test for a setting that is mostly left at 0.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool is_unset(const V& vector) {
    if constexpr (Vector2<V>) {
        return (bits_of(vector.x) | bits_of(vector.y)) == 0;
    } else {
        return (bits_of(vector.x) | bits_of(vector.y) | bits_of(vector.z)) == 0;
    }
}

/// A sum is finite only if every term is, so one test serves.
template <Vector V>
[[nodiscard]] inline bool is_finite(const V& vector) {
    if constexpr (Vector2<V>) {
        return is_finite(vector.x + vector.y);
    } else {
        return is_finite(vector.x + vector.y + vector.z);
    }
}

/// Whether no coordinate is NaN or beyond about `limit`, so that squares cannot overflow.
template <Vector V>
[[nodiscard]] inline bool is_in_bounds(const V& vector, Scalar<V> limit = Scalar<V>(1e17)) {
    Scalar<V> size = std::abs(vector.x) + std::abs(vector.y);
    if constexpr (Vector3<V>) {
        size += std::abs(vector.z);
    }
    // As integers, sizes keep their order, and every NaN comes after them.
    return bits_of(size) < bits_of(limit);
}

/// The unit vector across `axis` on the side where `vector` lies. If it lies along the axis, to
/// within rounding, this is `fallback`, so that a tie breaks the same way in a rotated scene.
template <Vector V>
[[nodiscard]] V side_of(const V& vector, const V& axis, const V& fallback) {
    const V across = reject(vector, axis);
    const bool clear = length_squared(across) > Scalar<V>(1e-8) * length_squared(vector);
    return clear ? normalize_or(reject(across, axis), fallback) : fallback;
}

struct Absent {};

/// The type of a field that exists only in 3D.
template <Vector V, std::copyable Field>
using In3D = std::conditional_t<Vector3<V>, Field, Absent>;

template <Vector V, std::copyable Field>
[[nodiscard]] In3D<V, Field> in_3d([[maybe_unused]] const Field& value) {
    if constexpr (Vector3<V>) {
        return value;
    } else {
        return {};
    }
}

} // namespace veer::detail
