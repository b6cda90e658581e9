#pragma once

#include <veer/detail/lanes_neon.hpp>
#include <veer/detail/lanes_plain.hpp>
#include <veer/detail/lanes_x86.hpp>

namespace veer::detail {

#if defined(VEER_DETAIL_AVX2)
using FloatLanes = AvxLanes;
#elif defined(VEER_DETAIL_SSE2)
using FloatLanes = SseLanes;
#elif defined(VEER_DETAIL_NEON)
using FloatLanes = NeonLanes;
#else
using FloatLanes = PlainLanes<float>;
#endif

/// The widest lanes that the compiler's flags allow.
template <std::floating_point T>
using Lanes = std::conditional_t<std::same_as<T, float>, FloatLanes, PlainLanes<T>>;

inline constexpr std::size_t widest_lanes = 8;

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

    VEER_DETAIL_INLINE void add_to(LaneVector<typename L::Quad, N>& sum) const {
        x.add_to(sum.x);
        y.add_to(sum.y);
        if constexpr (N == 3) {
            z.add_to(sum.z);
        }
    }

    template <std::copyable V>
    [[nodiscard]] VEER_DETAIL_INLINE V total() const {
        if constexpr (N == 2) {
            return V(x.total(), y.total());
        } else {
            return V(x.total(), y.total(), z.total());
        }
    }
};

} // namespace veer::detail
