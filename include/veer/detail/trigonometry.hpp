#pragma once

#include <veer/detail/scalar.hpp>

#include <array>

// libm's results differ between platforms. These use only + - * / and sqrt, which do not.
namespace veer::detail {

template <std::floating_point T>
inline constexpr T pi = T(3.14159265358979323846);

template <std::floating_point T>
struct CosSin {
    T cos;
    T sin;
};

/// Sums 1 - x/(n(n+1)) * (1 - x/((n+2)(n+3)) * (...)): cosine's series from 1, sine's from 2.
template <int N, std::floating_point T, int Last = sizeof(T) == sizeof(float) ? 8 : 16>
[[nodiscard]] constexpr T taylor_tail(T x) {
    if constexpr (N > Last) {
        return T(1);
    } else {
        constexpr T factor = T(1) / T(N * (N + 1));
        return T(1) - (x * factor) * taylor_tail<N + 2, T, Last>(x);
    }
}

/// Angles beyond a million radians count as 0.
template <std::floating_point T>
[[nodiscard]] CosSin<T> cos_sin(T angle) {
    if (!(std::abs(angle) < T(1e6))) {
        return {T(1), T(0)};
    }
    const int quarters = static_cast<int>(angle * (T(2) / pi<T>)+(angle < 0 ? T(-0.5) : T(0.5)));
    const T rest = angle - static_cast<T>(quarters) * (pi<T> / T(2));
    const T cos = taylor_tail<1>(rest * rest);
    const T sin = rest * taylor_tail<2>(rest * rest);
    // Looked up, as the quarter is too hard to predict.
    const std::array<T, 5> round{sin, cos, -sin, -cos, sin};
    const unsigned quarter = static_cast<unsigned>(quarters) % 4U;
    return {round[quarter + 1], round[quarter]};
}

/// Adds an `angle` of under a tenth of a radian, which is quicker than starting afresh.
template <std::floating_point T>
[[nodiscard]] VEER_DETAIL_INLINE CosSin<T> plus_small_angle(const CosSin<T>& from, T angle) {
    constexpr int last = sizeof(T) == sizeof(float) ? 4 : 10;
    const T cos = taylor_tail<1, T, last>(angle * angle);
    const T sin = angle * taylor_tail<2, T, last - 1>(angle * angle);
    return {from.cos * cos - from.sin * sin, from.sin * cos + from.cos * sin};
}

/// Sums 1/n - x * (1/(n+2) - x * (...)): the arctangent's series.
template <int N, std::floating_point T>
[[nodiscard]] constexpr T arctangent_tail(T x) {
    if constexpr (N > (sizeof(T) == sizeof(float) ? 15 : 37)) {
        return T(0);
    } else {
        return T(1) / T(N) - x * arctangent_tail<N + 2>(x);
    }
}

/// The angle of (x, y), from -pi to pi; 0 at the origin.
template <std::floating_point T>
[[nodiscard]] T arctangent(T y, T x) {
    const T low = lesser(std::abs(x), std::abs(y));
    const T high = greater(std::abs(x), std::abs(y));
    if (!(high > 0)) {
        return T(0);
    }
    // Past tan(pi/8) the series is slow, so measure from the diagonal instead.
    const bool from_diagonal = low > T(0.41421356) * high;
    const T slope = from_diagonal ? (low - high) / (low + high) : low / high;
    T angle = slope * arctangent_tail<1>(slope * slope) + (from_diagonal ? pi<T> / T(4) : T(0));
    angle = std::abs(y) > std::abs(x) ? pi<T> / T(2) - angle : angle;
    angle = x < 0 ? pi<T> - angle : angle;
    return y < 0 ? -angle : angle;
}

} // namespace veer::detail
