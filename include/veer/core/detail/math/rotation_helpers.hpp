#pragma once

#include <veer/core/detail/math/vector_helpers.hpp>
#include <veer/detail/trigonometry.hpp>

namespace veer::detail {

template <class R>
concept Magnitude = Vector<R> || std::floating_point<R>;

// These let one formula serve a 2D angle, a 3D rotation and a position.
template <Vector V>
[[nodiscard]] Scalar<V> magnitude(const V& vector) {
    return detail::length(vector);
}

template <std::floating_point T>
[[nodiscard]] T magnitude(T angle) {
    return std::abs(angle);
}

template <Magnitude R, std::floating_point T>
[[nodiscard]] R limited(const R& value, T limit) {
    if constexpr (Vector<R>) {
        return truncate(value, limit);
    } else {
        return clamp(value, -limit, limit);
    }
}

/// The velocity of the tip of `arm` as it turns at `spin`.
template <Vector V>
[[nodiscard]] V swing_of(const V& arm, const std::conditional_t<Vector2<V>, Scalar<V>, V>& spin) {
    if constexpr (Vector2<V>) {
        return perpendicular(arm) * spin;
    } else {
        return detail::cross(spin, arm);
    }
}

/// `from` turned by `angle` toward `side`, a unit vector at right angles to it.
template <Vector V>
[[nodiscard]] V swung(const V& from, const V& side, Scalar<V> angle) {
    const auto [cos, sin] = cos_sin(angle);
    return from * cos + side * sin;
}

} // namespace veer::detail
