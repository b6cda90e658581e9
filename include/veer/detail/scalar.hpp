#pragma once

#include <veer/detail/inline.hpp>

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <type_traits>

#if defined(__MINGW32__) && defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace veer::detail {

template <class T>
concept Number = std::is_arithmetic_v<T>;

/// The least squared length that still has a direction.
template <std::floating_point T>
inline constexpr T tiny = T(1e-30);

// Not named min and max, which <windows.h> defines as macros. A NaN in `b` yields `a`.
template <Number T>
[[nodiscard]] VEER_DETAIL_INLINE constexpr T lesser(T a, T b) {
    return b < a ? b : a;
}

template <Number T>
[[nodiscard]] VEER_DETAIL_INLINE constexpr T greater(T a, T b) {
    return b > a ? b : a;
}

/// A NaN yields `low`.
template <Number T>
[[nodiscard]] VEER_DETAIL_INLINE constexpr T clamp(T value, T low, T high) {
    return lesser(high, greater(low, value));
}

template <std::floating_point T>
[[nodiscard]] VEER_DETAIL_INLINE constexpr T square(T value) {
    return value * value;
}

/// The correctly rounded square root. Use it instead of std::sqrt.
template <std::floating_point T>
[[nodiscard]] VEER_DETAIL_INLINE T square_root(T value) {
#if defined(__MINGW32__) && defined(__SSE2__)
    // MinGW's library uses x87, which rounds twice. For a float that gives the same bits.
    if constexpr (std::same_as<T, double>) {
        const __m128d elements = _mm_set_sd(value);
        return _mm_cvtsd_f64(_mm_sqrt_sd(elements, elements));
    }
#endif
    return std::sqrt(value);
}

/// The square root, or 0 where rounding has made the argument negative.
template <std::floating_point T>
[[nodiscard]] VEER_DETAIL_INLINE T root(T value) {
    return square_root(greater(T(0), value));
}

/// std::bit_cast, which Emscripten 3.1's library lacks.
template <std::floating_point T, std::unsigned_integral Bits = std::conditional_t<
                                     sizeof(T) == 4, std::uint32_t, std::uint64_t>>
[[nodiscard]] VEER_DETAIL_INLINE Bits bits_of(T value) {
    Bits bits = 0;
    std::memcpy(&bits, &value, sizeof(bits));
    return bits;
}

/// `value` or 0, without a branch: for a condition that is too hard to predict.
template <std::floating_point T>
[[nodiscard]] VEER_DETAIL_INLINE T only_if(bool condition, T value) {
    using Bits = decltype(bits_of(value));
    const Bits bits = bits_of(value) & (Bits{0} - Bits{condition});
    std::memcpy(&value, &bits, sizeof(value));
    return value;
}

/// Reads the exponent bits, because -ffast-math folds std::isfinite to true.
template <std::floating_point T>
[[nodiscard]] VEER_DETAIL_INLINE bool is_finite(T value) {
    return (bits_of(value) << 1U) < (sizeof(T) == 4 ? 0xFF000000U : 0xFFE0000000000000U);
}

/// Whether `value` is between two numbers above 0. Their bits are in the same order as they are, so
/// one comparison serves.
template <std::floating_point T>
[[nodiscard]] VEER_DETAIL_INLINE bool is_between(T value, T low, T high) {
    return bits_of(value) - bits_of(low) - 1 < bits_of(high) - bits_of(low) - 1;
}

/// The share of a gap that closes in `dt` when it decays with time constant `time`.
template <std::floating_point T>
[[nodiscard]] VEER_DETAIL_INLINE constexpr T decay_share(T dt, T time) {
    return dt < time ? dt / time : T(1);
}

} // namespace veer::detail
