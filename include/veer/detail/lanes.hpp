#pragma once

#include <veer/detail/lanes_neon.hpp>
#include <veer/detail/lanes_plain.hpp>
#include <veer/detail/lanes_wasm.hpp>
#include <veer/detail/lanes_x86.hpp>

namespace veer::detail {
inline namespace VEER_DETAIL_LANES {

#if defined(VEER_DETAIL_AVX2)
using FloatLanes = AvxLanes;
#elif defined(VEER_DETAIL_SSE2)
using FloatLanes = SseLanes;
#elif defined(VEER_DETAIL_NEON)
using FloatLanes = NeonLanes;
#elif defined(VEER_DETAIL_WASM)
using FloatLanes = WasmLanes;
#else
using FloatLanes = PlainLanes<float>;
#endif

/// The widest lanes that the compiler's flags allow.
template <std::floating_point T>
using Lanes = std::conditional_t<std::same_as<T, float>, FloatLanes, PlainLanes<T>>;

inline constexpr std::size_t widest_lanes = 8;

template <std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE L positive(const L& lanes) {
    return greater(L{}, lanes);
}

/// The greatest lane, if none is NaN.
template <std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE std::floating_point auto greatest(const L& lanes) {
    return 0 - (L{} - lanes).least();
}

template <std::floating_point T, std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE std::array<T, L::width> unpacked(const L& lanes) {
    std::array<T, L::width> numbers{};
    lanes.store(numbers.data());
    return numbers;
}

/// The reverse of `L::columns`: writes each lane's four numbers at `row(lane)`.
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

/// A vector of N dimensions in each lane. In 2D, `z` is never touched.
template <std::semiregular L, int N>
struct LaneVector {
    L x;
    L y;
    L z;

    /// The same vector in every lane.
    template <std::copyable V>
    VEER_DETAIL_INLINE static LaneVector all(const V& vector) {
        if constexpr (N == 2) {
            return {vector.x, vector.y, {}};
        } else {
            return {vector.x, vector.y, vector.z};
        }
    }

    VEER_DETAIL_INLINE friend LaneVector operator+(const LaneVector& a, const LaneVector& b) {
        return {a.x + b.x, a.y + b.y, N == 2 ? L{} : a.z + b.z};
    }

    VEER_DETAIL_INLINE friend LaneVector operator-(const LaneVector& a, const LaneVector& b) {
        return {a.x - b.x, a.y - b.y, N == 2 ? L{} : a.z - b.z};
    }

    VEER_DETAIL_INLINE friend LaneVector operator*(const LaneVector& a, const L& factor) {
        return {a.x * factor, a.y * factor, N == 2 ? L{} : a.z * factor};
    }

    VEER_DETAIL_INLINE friend LaneVector where(const L& mask, const LaneVector& a) {
        return {where(mask, a.x), where(mask, a.y), N == 2 ? L{} : where(mask, a.z)};
    }

    VEER_DETAIL_INLINE friend L dot(const LaneVector& a, const LaneVector& b) {
        const L flat = a.x * b.x + a.y * b.y;
        return N == 2 ? flat : flat + a.z * b.z;
    }
};

/// A sum that is kept `widest_lanes` wide at any width, so that it always adds up in one order.
/// Narrower lanes take turns at its two halves.
template <std::semiregular L>
class LaneSum {
    static_assert(L::width == widest_lanes || 2 * L::width == widest_lanes,
                  "veer: lanes of any other width would add up in another order");

public:
    VEER_DETAIL_INLINE void add(const L& terms) {
        const L sum = next_ + terms;
        if constexpr (L::width == widest_lanes) {
            next_ = sum;
        } else {
            next_ = last_;
            last_ = sum;
        }
    }

    [[nodiscard]] VEER_DETAIL_INLINE std::floating_point auto total() const {
        return (L::width == widest_lanes ? next_ : next_ + last_).total();
    }

private:
    L next_;
    L last_;
};

/// A LaneSum for each coordinate of a V.
template <std::copyable V>
class LaneVectorSum {
public:
    using L = Lanes<typename V::value_type>;
    static constexpr int axes = requires(V vector) { vector.z; } ? 3 : 2;

    VEER_DETAIL_INLINE void add(const LaneVector<L, axes>& terms) {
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
    LaneSum<L> x_;
    LaneSum<L> y_;
    LaneSum<L> z_;
};

} // namespace VEER_DETAIL_LANES
} // namespace veer::detail
