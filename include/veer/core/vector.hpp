#pragma once

#include <veer/detail/inline.hpp>
#include <veer/detail/scalar.hpp>

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace veer {

/// The vector types that Veer steers with.
template <class V>
concept Vector = std::same_as<V, glm::vec2> || std::same_as<V, glm::vec3> ||
                 std::same_as<V, glm::dvec2> || std::same_as<V, glm::dvec3>;

template <Vector V>
using Scalar = typename V::value_type;

template <Vector V>
inline constexpr glm::length_t dimensions =
    std::same_as<V, glm::vec2> || std::same_as<V, glm::dvec2> ? 2 : 3;

template <class V>
concept Vector2 = Vector<V> && dimensions<V> == 2;

template <class V>
concept Vector3 = Vector<V> && dimensions<V> == 3;

/// "No limit" for a distance, a time or a rate. Finite, and so is its square, so that it is safe
/// under -ffast-math and with floating-point traps on.
inline constexpr float unlimited = 1e18F;

namespace detail {

// glm's own functions add their terms in an order that depends on its version and on the
// instruction set.

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> dot(const V& a, const V& b) {
    if constexpr (Vector2<V>) {
        return a.x * b.x + a.y * b.y;
    } else {
        return a.x * b.x + a.y * b.y + a.z * b.z;
    }
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> length(const V& vector) {
    return detail::square_root(detail::dot(vector, vector));
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> distance(const V& a, const V& b) {
    return detail::length(b - a);
}

/// In 2D, the z of the cross product.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE std::conditional_t<Vector2<V>, Scalar<V>, V> cross(const V& a,
                                                                                    const V& b) {
    if constexpr (Vector2<V>) {
        return a.x * b.y - a.y * b.x;
    } else {
        return V(a.y * b.z - b.y * a.z, a.z * b.x - b.z * a.x, a.x * b.y - b.x * a.y);
    }
}

} // namespace detail

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> length_squared(const V& vector) {
    return detail::dot(vector, vector);
}

/// A vector taken apart.
template <Vector V>
struct Polar {
    V direction; ///< Of length 1, unless it is the fallback.
    Scalar<V> length;
};

/// A vector with no direction (zero, NaN or beyond `unlimited`) gives `fallback` and length 0.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Polar<V> to_polar(const V& vector, const V& fallback = V(0)) {
    using T = Scalar<V>;
    const T squared = length_squared(vector);
    if (detail::is_between(squared, detail::tiny<T>, detail::square(T(unlimited)))) [[likely]] {
        const T length = detail::square_root(squared);
        return {vector * (T(1) / length), length};
    }
    return {fallback, T(0)};
}

/// `vector` at length 1, or `fallback` if it has no direction.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V normalize_or(const V& vector, const V& fallback = V(0)) {
    return to_polar(vector, fallback).direction;
}

/// `vector`, shortened to `limit` if it is longer.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V truncate(const V& vector, Scalar<V> limit) {
    const Scalar<V> squared = length_squared(vector);
    return squared > limit * limit ? vector * (limit / detail::square_root(squared)) : vector;
}

/// The part of `vector` at right angles to the unit vector `axis`.
template <Vector V>
[[nodiscard]] inline V reject(const V& vector, const V& axis) {
    return vector - axis * detail::dot(vector, axis);
}

/// A unit vector at right angles to the unit vector `direction`. In 2D it is a quarter turn from
/// +x toward +y, which Veer calls left; in 3D it is the same for directions in the xy plane.
template <Vector V>
[[nodiscard]] inline V perpendicular(const V& direction) {
    if constexpr (Vector2<V>) {
        return V(-direction.y, direction.x);
    } else {
        return normalize_or(V(-direction.y, direction.x, 0), V(1, 0, 0));
    }
}

} // namespace veer
