#pragma once

#include <veer/core/vector.hpp>

namespace veer {

/// A small generator (SplitMix64) that gives the same numbers on every platform.
///
///     veer::Random random{seed};
///     float x = random.between(-1.0f, 1.0f);
struct Random {
    std::uint64_t state = 0; ///< Any value is a good seed.

    /// 64 random bits.
    std::uint64_t next() {
        state += 0x9E3779B97F4A7C15U;
        std::uint64_t bits = (state ^ (state >> 30U)) * 0xBF58476D1CE4E5B9U;
        bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
        return bits ^ (bits >> 31U);
    }

    /// Uniform, in 2^24 steps, so that float and double draw the same numbers.
    template <std::floating_point T>
    T between(T low, T high) {
        return low + (high - low) * (static_cast<T>(next() >> 40U) / T(1U << 24U));
    }

    /// Uniform in the box from `low` to `high`.
    template <Vector V>
    V between(const V& low, const V& high) {
        V point(0);
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            point[axis] = between(low[axis], high[axis]);
        }
        return point;
    }

    /// A unit vector, uniform over the circle or the sphere.
    template <Vector V>
    V direction() {
        for (;;) {
            const auto [unit, length] = to_polar(between(V(-1), V(1)));
            if (length > 0 && length <= 1) {
                return unit;
            }
        }
    }
};

} // namespace veer
