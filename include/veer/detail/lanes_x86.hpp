#pragma once

#include <veer/detail/platform.hpp>

#include <array>
#include <concepts>
#include <cstddef>

// PlainLanes<float>, for SSE2 and AVX2.
namespace veer::detail {

// Copies are spelled out, or a compiler makes them in halves, and the next whole load stalls.
// NOLINTBEGIN(modernize-use-equals-default,*-self-assignment,cert-oop54-cpp)

#ifdef VEER_DETAIL_SSE2

struct SseLanes {

    static constexpr std::size_t width = 4;

    __m128 all = _mm_setzero_ps();

    VEER_DETAIL_INLINE SseLanes() = default;
    VEER_DETAIL_INLINE SseLanes(const SseLanes& other) : all(other.all) {}
    VEER_DETAIL_INLINE SseLanes& operator=(const SseLanes& other) {
        all = other.all;
        return *this;
    }
    ~SseLanes() = default;
    VEER_DETAIL_INLINE SseLanes(float value) : all(_mm_set1_ps(value)) {}
    VEER_DETAIL_INLINE SseLanes(__m128 value) : all(value) {}

    VEER_DETAIL_INLINE static std::array<SseLanes, 4>
    columns(std::invocable<std::size_t> auto row) {
        return transposed(_mm_loadu_ps(row(0)), _mm_loadu_ps(row(1)), _mm_loadu_ps(row(2)),
                          _mm_loadu_ps(row(3)));
    }

    VEER_DETAIL_INLINE static std::array<SseLanes, 4>
    transposed(const SseLanes& a, const SseLanes& b, const SseLanes& c, const SseLanes& d) {
        const __m128 ab_low = _mm_unpacklo_ps(a.all, b.all);
        const __m128 cd_low = _mm_unpacklo_ps(c.all, d.all);
        const __m128 ab_high = _mm_unpackhi_ps(a.all, b.all);
        const __m128 cd_high = _mm_unpackhi_ps(c.all, d.all);
        return {_mm_movelh_ps(ab_low, cd_low), _mm_movehl_ps(cd_low, ab_low),
                _mm_movelh_ps(ab_high, cd_high), _mm_movehl_ps(cd_high, ab_high)};
    }

    using In = const SseLanes&;
    VEER_DETAIL_INLINE friend SseLanes operator+(In a, In b) { return _mm_add_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseLanes operator-(In a, In b) { return _mm_sub_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseLanes operator*(In a, In b) { return _mm_mul_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseLanes operator/(In a, In b) { return _mm_div_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseLanes operator<(In a, In b) { return _mm_cmplt_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseLanes operator&(In a, In b) { return _mm_and_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseLanes lesser(In a, In b) { return _mm_min_ps(b.all, a.all); }
    VEER_DETAIL_INLINE friend SseLanes greater(In a, In b) { return _mm_max_ps(b.all, a.all); }
    VEER_DETAIL_INLINE friend SseLanes root(In a) { return _mm_sqrt_ps(a.all); }
    VEER_DETAIL_INLINE friend SseLanes where(In mask, In value) { return mask & value; }

    [[nodiscard]] VEER_DETAIL_INLINE bool any() const { return bits() != 0; }
    [[nodiscard]] VEER_DETAIL_INLINE unsigned bits() const {
        return static_cast<unsigned>(_mm_movemask_ps(all));
    }
    [[nodiscard]] VEER_DETAIL_INLINE static SseLanes load(const float* from) {
        return _mm_loadu_ps(from);
    }
    [[nodiscard]] VEER_DETAIL_INLINE float least() const {
        const __m128 pairs = _mm_min_ps(all, _mm_movehl_ps(all, all));
        return _mm_cvtss_f32(_mm_min_ss(pairs, _mm_shuffle_ps(pairs, pairs, 1)));
    }
    VEER_DETAIL_INLINE void store(float* to) const { _mm_storeu_ps(to, all); }
    [[nodiscard]] VEER_DETAIL_INLINE float total() const {
        const __m128 pairs = _mm_add_ps(all, _mm_movehl_ps(all, all));
        return _mm_cvtss_f32(_mm_add_ss(pairs, _mm_shuffle_ps(pairs, pairs, 1)));
    }
};

#endif
#ifdef VEER_DETAIL_AVX2

struct AvxLanes {

    static constexpr std::size_t width = 8;

    __m256 all = _mm256_setzero_ps();

    VEER_DETAIL_INLINE AvxLanes() = default;
    VEER_DETAIL_INLINE AvxLanes(const AvxLanes& other) : all(other.all) {}
    VEER_DETAIL_INLINE AvxLanes& operator=(const AvxLanes& other) {
        all = other.all;
        return *this;
    }
    ~AvxLanes() = default;
    VEER_DETAIL_INLINE AvxLanes(float value) : all(_mm256_set1_ps(value)) {}
    VEER_DETAIL_INLINE AvxLanes(__m256 value) : all(value) {}

    VEER_DETAIL_INLINE static std::array<AvxLanes, 4>
    columns(std::invocable<std::size_t> auto row) {
        return transposed(_mm256_loadu2_m128(row(4), row(0)), _mm256_loadu2_m128(row(5), row(1)),
                          _mm256_loadu2_m128(row(6), row(2)), _mm256_loadu2_m128(row(7), row(3)));
    }

    VEER_DETAIL_INLINE static std::array<AvxLanes, 4>
    transposed(const AvxLanes& a, const AvxLanes& b, const AvxLanes& c, const AvxLanes& d) {
        const __m256 ab_low = _mm256_unpacklo_ps(a.all, b.all);
        const __m256 cd_low = _mm256_unpacklo_ps(c.all, d.all);
        const __m256 ab_high = _mm256_unpackhi_ps(a.all, b.all);
        const __m256 cd_high = _mm256_unpackhi_ps(c.all, d.all);
        return {_mm256_shuffle_ps(ab_low, cd_low, 0x44), _mm256_shuffle_ps(ab_low, cd_low, 0xEE),
                _mm256_shuffle_ps(ab_high, cd_high, 0x44),
                _mm256_shuffle_ps(ab_high, cd_high, 0xEE)};
    }

    using In = const AvxLanes&;
    VEER_DETAIL_INLINE friend AvxLanes operator+(In a, In b) { return _mm256_add_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxLanes operator-(In a, In b) { return _mm256_sub_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxLanes operator*(In a, In b) { return _mm256_mul_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxLanes operator/(In a, In b) { return _mm256_div_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxLanes operator<(In a, In b) {
        return _mm256_cmp_ps(a.all, b.all, _CMP_LT_OQ);
    }
    VEER_DETAIL_INLINE friend AvxLanes operator&(In a, In b) { return _mm256_and_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxLanes lesser(In a, In b) { return _mm256_min_ps(b.all, a.all); }
    VEER_DETAIL_INLINE friend AvxLanes greater(In a, In b) { return _mm256_max_ps(b.all, a.all); }
    VEER_DETAIL_INLINE friend AvxLanes root(In a) { return _mm256_sqrt_ps(a.all); }
    VEER_DETAIL_INLINE friend AvxLanes where(In mask, In value) { return mask & value; }

    [[nodiscard]] VEER_DETAIL_INLINE bool any() const { return bits() != 0; }
    [[nodiscard]] VEER_DETAIL_INLINE unsigned bits() const {
        return static_cast<unsigned>(_mm256_movemask_ps(all));
    }
    [[nodiscard]] VEER_DETAIL_INLINE static AvxLanes load(const float* from) {
        return _mm256_loadu_ps(from);
    }
    [[nodiscard]] VEER_DETAIL_INLINE float least() const {
        return SseLanes(_mm_min_ps(_mm256_castps256_ps128(all), _mm256_extractf128_ps(all, 1)))
            .least();
    }
    VEER_DETAIL_INLINE void store(float* to) const { _mm256_storeu_ps(to, all); }
    VEER_DETAIL_INLINE void store_halves(float* low, float* high) const {
        _mm256_storeu2_m128(high, low, all);
    }
    [[nodiscard]] VEER_DETAIL_INLINE float total() const {
        return (SseLanes(_mm256_castps256_ps128(all)) + _mm256_extractf128_ps(all, 1)).total();
    }
};

#endif

// NOLINTEND(modernize-use-equals-default,*-self-assignment,cert-oop54-cpp)

} // namespace veer::detail
