#pragma once

#include <veer/detail/platform.hpp>
#include <veer/detail/scalar.hpp>

#include <array>
#include <cstddef>

namespace veer::detail {

/// Four numbers worked on at once, in plain C++. It is the model for the SIMD types, which give
/// the same bits. A comparison returns a mask, which only `where`, `&`, `any` and `bits` may read.
/// A type that matches it is 0 by default, and returns `a` from `lesser` and `greater` on a tie or
/// a NaN. Its `total()` is (0 + 2) + (1 + 3); eight lanes first add the high four to the low four.
template <std::floating_point T>
struct PlainLanes {
    static constexpr std::size_t width = 4;

    std::array<T, width> lanes{};

    PlainLanes() = default;
    PlainLanes(T value) : lanes{value, value, value, value} {}
    PlainLanes(T a, T b, T c, T d) : lanes{a, b, c, d} {}

    [[nodiscard]] static PlainLanes zip(const PlainLanes& a, const PlainLanes& b,
                                        std::invocable<T, T> auto each) {
        return {each(a.lanes[0], b.lanes[0]), each(a.lanes[1], b.lanes[1]),
                each(a.lanes[2], b.lanes[2]), each(a.lanes[3], b.lanes[3])};
    }

    /// Reads four numbers at each `row(lane)`, and returns them column by column.
    [[nodiscard]] static std::array<PlainLanes, 4> columns(std::invocable<std::size_t> auto row) {
        const std::array<const T*, width> at{row(0), row(1), row(2), row(3)};
        const auto column = [&](int k) {
            return PlainLanes(at[0][k], at[1][k], at[2][k], at[3][k]);
        };
        return {column(0), column(1), column(2), column(3)};
    }

    /// Swaps the rows and columns of four by four numbers. Eight lanes are two such squares.
    [[nodiscard]] static std::array<PlainLanes, 4>
    transposed(const PlainLanes& a, const PlainLanes& b, const PlainLanes& c, const PlainLanes& d) {
        const std::array rows{a.lanes.data(), b.lanes.data(), c.lanes.data(), d.lanes.data()};
        return columns([&](std::size_t k) { return rows[k]; });
    }

    using In = const PlainLanes&;
    // clang-format off
    friend PlainLanes operator+(In a, In b) { return zip(a, b, [](T x, T y) { return x + y; }); }
    friend PlainLanes operator-(In a, In b) { return zip(a, b, [](T x, T y) { return x - y; }); }
    friend PlainLanes operator*(In a, In b) { return zip(a, b, [](T x, T y) { return x * y; }); }
    friend PlainLanes operator/(In a, In b) { return zip(a, b, [](T x, T y) { return x / y; }); }
    friend PlainLanes operator<(In a, In b) { return zip(a, b, [](T x, T y) { return T(x < y); }); }
    friend PlainLanes operator&(In a, In b) { return a * b; }
    friend PlainLanes lesser(In a, In b) { return zip(a, b, [](T x, T y) { return y < x ? y : x; }); }
    friend PlainLanes greater(In a, In b) { return zip(a, b, [](T x, T y) { return y > x ? y : x; }); }
    friend PlainLanes root(In a) { return zip(a, a, [](T x, T) { return square_root(x); }); }
    /// `value` where the mask is set; elsewhere 0.
    friend PlainLanes where(In mask, In value) {
        return zip(mask, value, [](T set, T x) { return set != 0 ? x : T(0); });
    }
    // clang-format on

    [[nodiscard]] bool any() const { return total() != 0; }
    /// Bit k is lane k of a mask.
    [[nodiscard]] unsigned bits() const {
        return static_cast<unsigned>(lanes[0] + 2 * lanes[1] + 4 * lanes[2] + 8 * lanes[3]);
    }
    [[nodiscard]] static PlainLanes load(const T* from) {
        return {from[0], from[1], from[2], from[3]};
    }
    /// The types agree on it only if no lane is NaN or -0.
    [[nodiscard]] T least() const {
        return detail::lesser(detail::lesser(lanes[0], lanes[2]),
                              detail::lesser(lanes[1], lanes[3]));
    }
    void store(T* to) const {
        for (std::size_t lane = 0; lane < width; ++lane) {
            to[lane] = lanes[lane];
        }
    }
    [[nodiscard]] T total() const { return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]); }
};

} // namespace veer::detail
