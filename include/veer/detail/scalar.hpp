#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace veer::detail {

template <class T>
concept Number = std::is_arithmetic_v<T>;

/// The least squared length that still has a direction.
template <std::floating_point T>
inline constexpr T tiny = T(1e-30);

// Not named min and max, which <windows.h> defines as macros. A NaN in `b` yields `a`.
template <Number T>
[[nodiscard]] constexpr T lesser(T a, T b) {
    return b < a ? b : a;
}

template <Number T>
[[nodiscard]] constexpr T greater(T a, T b) {
    return b > a ? b : a;
}

/// A NaN yields `low`.
template <Number T>
[[nodiscard]] constexpr T clamp(T value, T low, T high) {
    return lesser(high, greater(low, value));
}

template <std::floating_point T>
[[nodiscard]] constexpr T square(T value) {
    return value * value;
}

/// The square root, or 0 where rounding has made the argument negative.
template <std::floating_point T>
[[nodiscard]] T root(T value) {
    return std::sqrt(greater(T(0), value));
}

/// Reads the exponent bits, because -ffast-math folds std::isfinite to true.
template <std::floating_point T>
[[nodiscard]] constexpr bool is_finite(T value) {
    if constexpr (sizeof(T) == sizeof(std::uint32_t)) {
        return (std::bit_cast<std::uint32_t>(value) << 1U) < 0xFF000000U;
    } else {
        return (std::bit_cast<std::uint64_t>(value) << 1U) < 0xFFE0000000000000U;
    }
}

/// The share of a gap that closes in `dt` when it decays with time constant `time`.
template <std::floating_point T>
[[nodiscard]] constexpr T decay_share(T dt, T time) {
    return dt < time ? dt / time : T(1);
}

} // namespace veer::detail
