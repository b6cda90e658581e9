#pragma once

#include <veer/detail/platform.hpp>

#include <array>
#include <concepts>
#include <cstddef>

// PlainSimd<float>, for 64-bit ARM.
namespace veer::detail {

#ifdef VEER_DETAIL_NEON

struct NeonSimd {

    static constexpr std::size_t width = 4;

    float32x4_t all = vdupq_n_f32(0);

    NeonSimd() = default;
    NeonSimd(float value) : all(vdupq_n_f32(value)) {}
    NeonSimd(float32x4_t value) : all(value) {}

    VEER_DETAIL_INLINE static std::array<NeonSimd, 4>
    columns(std::invocable<std::size_t> auto row) {
        return transposed(vld1q_f32(row(0)), vld1q_f32(row(1)), vld1q_f32(row(2)),
                          vld1q_f32(row(3)));
    }

    VEER_DETAIL_INLINE static std::array<NeonSimd, 4>
    transposed(const NeonSimd& a, const NeonSimd& b, const NeonSimd& c, const NeonSimd& d) {
        const float32x4x2_t ac = vzipq_f32(a.all, c.all);
        const float32x4x2_t bd = vzipq_f32(b.all, d.all);
        const float32x4x2_t low = vzipq_f32(ac.val[0], bd.val[0]);
        const float32x4x2_t high = vzipq_f32(ac.val[1], bd.val[1]);
        return {low.val[0], low.val[1], high.val[0], high.val[1]};
    }

    friend NeonSimd operator+(NeonSimd a, NeonSimd b) { return vaddq_f32(a.all, b.all); }
    friend NeonSimd operator-(NeonSimd a, NeonSimd b) { return vsubq_f32(a.all, b.all); }
    friend NeonSimd operator*(NeonSimd a, NeonSimd b) { return vmulq_f32(a.all, b.all); }
    friend NeonSimd operator/(NeonSimd a, NeonSimd b) { return vdivq_f32(a.all, b.all); }
    friend NeonSimd operator<(NeonSimd a, NeonSimd b) {
        return vreinterpretq_f32_u32(vcltq_f32(a.all, b.all));
    }
    friend NeonSimd operator&(NeonSimd a, NeonSimd b) {
        return vreinterpretq_f32_u32(vandq_u32(a.words(), b.words()));
    }
    // Not vminq and vmaxq, which order the two zeros differently from the other SIMD types.
    friend NeonSimd lesser(NeonSimd a, NeonSimd b) {
        return vbslq_f32((b < a).words(), b.all, a.all);
    }
    friend NeonSimd greater(NeonSimd a, NeonSimd b) {
        return vbslq_f32((a < b).words(), b.all, a.all);
    }
    friend NeonSimd root(NeonSimd a) { return vsqrtq_f32(a.all); }
    friend NeonSimd where(NeonSimd mask, NeonSimd value) { return mask & value; }

    [[nodiscard]] uint32x4_t words() const { return vreinterpretq_u32_f32(all); }
    [[nodiscard]] bool any() const { return vmaxvq_u32(words()) != 0; }
    [[nodiscard]] unsigned bits() const {
        static constexpr std::array<unsigned, 4> places{1, 2, 4, 8};
        return vaddvq_u32(vandq_u32(words(), vld1q_u32(places.data())));
    }
    [[nodiscard]] static NeonSimd load(const float* from) { return vld1q_f32(from); }
    [[nodiscard]] float least() const { return vminvq_f32(all); }
    void store(float* to) const { vst1q_f32(to, all); }
    [[nodiscard]] float total() const {
        return vpadds_f32(vadd_f32(vget_low_f32(all), vget_high_f32(all)));
    }
};

#endif

} // namespace veer::detail
