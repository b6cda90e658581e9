#pragma once

#include <veer/detail/simd/neon.hpp>
#include <veer/detail/simd/plain.hpp>
#include <veer/detail/simd/wasm.hpp>
#include <veer/detail/simd/x86.hpp>

namespace veer::detail {
inline namespace VEER_DETAIL_SIMD {

#if defined(VEER_DETAIL_AVX2)
using FloatSimd = AvxSimd;
#elif defined(VEER_DETAIL_SSE2)
using FloatSimd = SseSimd;
#elif defined(VEER_DETAIL_NEON)
using FloatSimd = NeonSimd;
#elif defined(VEER_DETAIL_WASM)
using FloatSimd = WasmSimd;
#else
using FloatSimd = PlainSimd<float>;
#endif

/// The widest SIMD type that the compiler's flags allow.
template <std::floating_point T>
using Simd = std::conditional_t<std::same_as<T, float>, FloatSimd, PlainSimd<T>>;

inline constexpr std::size_t widest_simd = 8;

template <std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE L positive(const L& elements) {
    return greater(L{}, elements);
}

/// The greatest element, if none is NaN.
template <std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE std::floating_point auto greatest(const L& elements) {
    return 0 - (L{} - elements).least();
}

template <std::floating_point T, std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE std::array<T, L::width> unpacked(const L& elements) {
    std::array<T, L::width> numbers{};
    elements.store(numbers.data());
    return numbers;
}

/// The reverse of `L::columns`: writes each element's four numbers at `row(element)`.
template <std::semiregular L>
VEER_DETAIL_INLINE void store_rows(const std::array<L, 4>& columns,
                                   std::invocable<std::size_t> auto row) {
    const auto rows = L::transposed(columns[0], columns[1], columns[2], columns[3]);
    const auto store = [&](std::size_t k) VEER_DETAIL_INLINE_LAMBDA {
        if constexpr (L::width == 4) {
            rows[k].store(row(k));
        } else {
            rows[k].store_halves(row(k), row(k + 4));
        }
    };
    store(0);
    store(1);
    store(2);
    store(3);
}

/// A vector of N dimensions in each element. In 2D, `z` is never touched.
template <std::semiregular L, int N>
struct SimdVector {
    L x;
    L y;
    L z;

    /// The same vector in every element.
    template <std::copyable V>
    VEER_DETAIL_INLINE static SimdVector all(const V& vector) {
        if constexpr (N == 2) {
            return {vector.x, vector.y, {}};
        } else {
            return {vector.x, vector.y, vector.z};
        }
    }

    VEER_DETAIL_INLINE friend SimdVector operator+(const SimdVector& a, const SimdVector& b) {
        return {a.x + b.x, a.y + b.y, N == 2 ? L{} : a.z + b.z};
    }

    VEER_DETAIL_INLINE friend SimdVector operator-(const SimdVector& a, const SimdVector& b) {
        return {a.x - b.x, a.y - b.y, N == 2 ? L{} : a.z - b.z};
    }

    VEER_DETAIL_INLINE friend SimdVector operator*(const SimdVector& a, const L& factor) {
        return {a.x * factor, a.y * factor, N == 2 ? L{} : a.z * factor};
    }

    VEER_DETAIL_INLINE friend SimdVector where(const L& mask, const SimdVector& a) {
        return {where(mask, a.x), where(mask, a.y), N == 2 ? L{} : where(mask, a.z)};
    }

    VEER_DETAIL_INLINE friend L dot(const SimdVector& a, const SimdVector& b) {
        const L flat = a.x * b.x + a.y * b.y;
        return N == 2 ? flat : flat + a.z * b.z;
    }
};

/// A sum that is kept `widest_simd` wide at any width, so that it always adds up in one order.
/// A narrower type takes turns at its two halves.
template <std::semiregular L>
class SimdSum {
    static_assert(L::width == widest_simd || 2 * L::width == widest_simd,
                  "veer: elements of any other width would add up in another order");

public:
    VEER_DETAIL_INLINE void add(const L& terms) {
        const L sum = next_ + terms;
        if constexpr (L::width == widest_simd) {
            next_ = sum;
        } else {
            next_ = last_;
            last_ = sum;
        }
    }

    [[nodiscard]] VEER_DETAIL_INLINE std::floating_point auto total() const {
        return (L::width == widest_simd ? next_ : next_ + last_).total();
    }

private:
    L next_;
    L last_;
};

/// A SimdSum for each coordinate of a V.
template <std::copyable V>
class SimdVectorSum {
public:
    using L = Simd<typename V::value_type>;
    static constexpr int axes = requires(V vector) { vector.z; } ? 3 : 2;

    VEER_DETAIL_INLINE void add(const SimdVector<L, axes>& terms) {
        x_.add(terms.x);
        y_.add(terms.y);
        if constexpr (axes == 3) {
            z_.add(terms.z);
        }
    }

    [[nodiscard]] VEER_DETAIL_INLINE V total() const {
        if constexpr (axes == 2) {
            return V(x_.total(), y_.total());
        } else {
            return V(x_.total(), y_.total(), z_.total());
        }
    }

private:
    SimdSum<L> x_;
    SimdSum<L> y_;
    SimdSum<L> z_;
};

} // namespace VEER_DETAIL_SIMD
} // namespace veer::detail
