#pragma once

#include <veer/core/vector.hpp>

namespace veer::detail {

/// A line from the origin that just passes a ball.
template <Vector V>
struct Tangent {
    V direction;
    /// The unit vector across `direction` that points away from the ball.
    V side;
    /// From the origin to where it passes the ball.
    Scalar<V> length;
};

/// `across` is the unit vector, at right angles to the ball's direction, of the side to pass on.
/// From inside the ball, the line leads out of it.
template <Vector V>
[[nodiscard]] Tangent<V> tangent_to(const Polar<V>& center, Scalar<V> radius, const V& across) {
    using T = Scalar<V>;
    constexpr T clearing = T(1.01); // Of the radius, so that a tangent does not graze.
    const T clear = radius * clearing + tiny<T>;
    const bool outside = center.length > clear;
    const T sin = outside ? clear / center.length : T(1);
    const T cos = outside ? root(1 - sin * sin) : (center.length - clear) / clear;
    return {normalize_or(center.direction * cos + across * sin),
            normalize_or(across * cos - center.direction * sin),
            center.length * greater(T(0), cos)};
}

} // namespace veer::detail
