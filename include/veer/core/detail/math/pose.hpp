#pragma once

#include <veer/core/rotation.hpp>

namespace veer::detail {

/// An arc or a straight.
template <std::floating_point T>
struct Leg {
    /// One over the radius; positive to the left.
    T curvature = 0;
    /// Negative in reverse.
    T length = 0;
};

/// Where a car is, and which way it faces.
template <Vector V>
struct Pose {
    V position = V(0);
    V forward = V(0);
    V left = V(0);

    [[nodiscard]] Pose after(const Leg<Scalar<V>>& leg) const {
        const Scalar<V> half_turn = leg.curvature * leg.length / 2;
        const auto [cos, sin] = cos_sin(half_turn);
        const Scalar<V> chord = half_turn != 0 ? leg.length * sin / half_turn : leg.length;
        const Scalar<V> turn_cos = cos * cos - sin * sin;
        return {position + (forward * cos + left * sin) * chord,
                forward * turn_cos + left * (2 * sin * cos),
                left * turn_cos - forward * (2 * sin * cos)};
    }
};

} // namespace veer::detail
