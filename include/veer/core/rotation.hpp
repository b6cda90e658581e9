#pragma once

#include <veer/core/detail/math/rotation_helpers.hpp>
#include <veer/core/detail/math/vector_helpers.hpp>
#include <veer/core/vector.hpp>
#include <veer/detail/trigonometry.hpp>

namespace veer {

/// A rotation, or its rate. In 2D an angle, positive from +x toward +y; in 3D the axis times the
/// angle, by the right-hand rule.
template <Vector V>
using Rotation = std::conditional_t<Vector2<V>, Scalar<V>, V>;

template <Vector V>
[[nodiscard]] V rotate(const V& vector, const Rotation<V>& rotation) {
    if constexpr (Vector2<V>) {
        const auto [cos, sin] = detail::cos_sin(rotation);
        return vector * cos + perpendicular(vector) * sin;
    } else {
        const auto [axis, angle] = to_polar(rotation);
        const auto [cos, sin] = detail::cos_sin(angle);
        return vector * cos + detail::cross(axis, vector) * sin +
               axis * (detail::dot(axis, vector) * (1 - cos));
    }
}

/// The shortest rotation from one unit vector to another. Between opposites it goes by way of
/// `side`, a unit vector at right angles to `from`.
template <Vector V>
[[nodiscard]] Rotation<V> rotation_between(const V& from, const V& to, const V& side) {
    const Scalar<V> cos = detail::dot(from, to);
    const V across = cos < 0 ? detail::side_of(to, from, side) : normalize_or(reject(to, from));
    const Scalar<V> sin = detail::magnitude(detail::cross(from, to));
    const Scalar<V> angle = detail::arctangent(sin, cos);
    if constexpr (Vector2<V>) {
        return detail::cross(from, across) < 0 ? -angle : angle;
    } else {
        return normalize_or(detail::cross(from, across)) * angle;
    }
}

template <Vector V>
[[nodiscard]] Rotation<V> rotation_between(const V& from, const V& to) {
    return rotation_between(from, to, perpendicular(from));
}

} // namespace veer
