#pragma once

#include <veer/detail/platform.hpp>
#include <veer/detail/scalar.hpp>

#include <array>
#include <cstddef>

namespace veer::detail {

/// Four numbers worked on at once, in plain C++. It is the model for the SIMD types, which give
/// the same bits. A comparison returns a mask, which only `where`, `&`, `any` and `bits` may read.
/// A type that matches it is 0 by default, and returns `a` from `lesser` and `greater` on a tie or
/// a NaN. Its `total()` is (0 + 2) + (1 + 3); eight elements first add the high four to the low
/// four.
template <std::floating_point T>
struct PlainSimd {
    static constexpr std::size_t width = 4;

    std::array<T, width> elements{};

    PlainSimd() = default;
    PlainSimd(T value) : elements{value, value, value, value} {}
    PlainSimd(T a, T b, T c, T d) : elements{a, b, c, d} {}

    [[nodiscard]] static PlainSimd zip(const PlainSimd& a, const PlainSimd& b,
                                       std::invocable<T, T> auto each) {
        return {each(a.elements[0], b.elements[0]), each(a.elements[1], b.elements[1]),
                each(a.elements[2], b.elements[2]), each(a.elements[3], b.elements[3])};
    }

    /// Reads four numbers at each `row(element)`, and returns them column by column.
    [[nodiscard]] static std::array<PlainSimd, 4> columns(std::invocable<std::size_t> auto row) {
        const std::array<const T*, width> at{row(0), row(1), row(2), row(3)};
        const auto column = [&](int k) {
            return PlainSimd(at[0][k], at[1][k], at[2][k], at[3][k]);
        };
        return {column(0), column(1), column(2), column(3)};
    }

    /// Swaps the rows and columns of four by four numbers. Eight elements are two such squares.
    [[nodiscard]] static std::array<PlainSimd, 4>
    transposed(const PlainSimd& a, const PlainSimd& b, const PlainSimd& c, const PlainSimd& d) {
        const std::array rows{a.elements.data(), b.elements.data(), c.elements.data(),
                              d.elements.data()};
        return columns([&](std::size_t k) { return rows[k]; });
    }

    using In = const PlainSimd&;
    // clang-format off
    friend PlainSimd operator+(In a, In b) { return zip(a, b, [](T x, T y) { return x + y; }); }
    friend PlainSimd operator-(In a, In b) { return zip(a, b, [](T x, T y) { return x - y; }); }
    friend PlainSimd operator*(In a, In b) { return zip(a, b, [](T x, T y) { return x * y; }); }
    friend PlainSimd operator/(In a, In b) { return zip(a, b, [](T x, T y) { return x / y; }); }
    friend PlainSimd operator<(In a, In b) { return zip(a, b, [](T x, T y) { return T(x < y); }); }
    friend PlainSimd operator&(In a, In b) { return a * b; }
    friend PlainSimd lesser(In a, In b) { return zip(a, b, [](T x, T y) { return y < x ? y : x; }); }
    friend PlainSimd greater(In a, In b) { return zip(a, b, [](T x, T y) { return y > x ? y : x; }); }
    friend PlainSimd root(In a) { return zip(a, a, [](T x, T) { return square_root(x); }); }
    /// `value` where the mask is set; elsewhere 0.
    friend PlainSimd where(In mask, In value) {
        return zip(mask, value, [](T set, T x) { return set != 0 ? x : T(0); });
    }
    // clang-format on

    [[nodiscard]] bool any() const { return total() != 0; }
    /// Bit k is element k of a mask.
    [[nodiscard]] unsigned bits() const {
        return static_cast<unsigned>(elements[0] + 2 * elements[1] + 4 * elements[2] +
                                     8 * elements[3]);
    }
    [[nodiscard]] static PlainSimd load(const T* from) {
        return {from[0], from[1], from[2], from[3]};
    }
    /// The types agree on it only if no element is NaN or -0.
    [[nodiscard]] T least() const {
        return detail::lesser(detail::lesser(elements[0], elements[2]),
                              detail::lesser(elements[1], elements[3]));
    }
    void store(T* to) const {
        for (std::size_t element = 0; element < width; ++element) {
            to[element] = elements[element];
        }
    }
    [[nodiscard]] T total() const {
        return (elements[0] + elements[2]) + (elements[1] + elements[3]);
    }
};

} // namespace veer::detail
