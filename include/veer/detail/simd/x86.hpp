#pragma once

#include <veer/detail/platform.hpp>

#include <array>
#include <concepts>
#include <cstddef>

// PlainSimd<float>, for SSE2 and AVX2.
namespace veer::detail {

// Copies are spelled out, or a compiler makes them in halves, and the next whole load stalls.
// NOLINTBEGIN(modernize-use-equals-default,*-self-assignment,cert-oop54-cpp)

#ifdef VEER_DETAIL_SSE2

struct SseSimd {

    static constexpr std::size_t width = 4;

    __m128 all = _mm_setzero_ps();

    VEER_DETAIL_INLINE SseSimd() = default;
    VEER_DETAIL_INLINE SseSimd(const SseSimd& other) : all(other.all) {}
    VEER_DETAIL_INLINE SseSimd& operator=(const SseSimd& other) {
        all = other.all;
        return *this;
    }
    ~SseSimd() = default;
    VEER_DETAIL_INLINE SseSimd(float value) : all(_mm_set1_ps(value)) {}
    VEER_DETAIL_INLINE SseSimd(__m128 value) : all(value) {}

    VEER_DETAIL_INLINE static std::array<SseSimd, 4> columns(std::invocable<std::size_t> auto row) {
        return transposed(_mm_loadu_ps(row(0)), _mm_loadu_ps(row(1)), _mm_loadu_ps(row(2)),
                          _mm_loadu_ps(row(3)));
    }

    VEER_DETAIL_INLINE static std::array<SseSimd, 4>
    transposed(const SseSimd& a, const SseSimd& b, const SseSimd& c, const SseSimd& d) {
        const __m128 ab_low = _mm_unpacklo_ps(a.all, b.all);
        const __m128 cd_low = _mm_unpacklo_ps(c.all, d.all);
        const __m128 ab_high = _mm_unpackhi_ps(a.all, b.all);
        const __m128 cd_high = _mm_unpackhi_ps(c.all, d.all);
        return {_mm_movelh_ps(ab_low, cd_low), _mm_movehl_ps(cd_low, ab_low),
                _mm_movelh_ps(ab_high, cd_high), _mm_movehl_ps(cd_high, ab_high)};
    }

    using In = const SseSimd&;
    VEER_DETAIL_INLINE friend SseSimd operator+(In a, In b) { return _mm_add_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseSimd operator-(In a, In b) { return _mm_sub_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseSimd operator*(In a, In b) { return _mm_mul_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseSimd operator/(In a, In b) { return _mm_div_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseSimd operator<(In a, In b) { return _mm_cmplt_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseSimd operator&(In a, In b) { return _mm_and_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend SseSimd lesser(In a, In b) { return _mm_min_ps(b.all, a.all); }
    VEER_DETAIL_INLINE friend SseSimd greater(In a, In b) { return _mm_max_ps(b.all, a.all); }
    VEER_DETAIL_INLINE friend SseSimd root(In a) { return _mm_sqrt_ps(a.all); }
    VEER_DETAIL_INLINE friend SseSimd where(In mask, In value) { return mask & value; }

    [[nodiscard]] VEER_DETAIL_INLINE bool any() const { return bits() != 0; }
    [[nodiscard]] VEER_DETAIL_INLINE unsigned bits() const {
        return static_cast<unsigned>(_mm_movemask_ps(all));
    }
    [[nodiscard]] VEER_DETAIL_INLINE static SseSimd load(const float* from) {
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

struct AvxSimd {

    static constexpr std::size_t width = 8;

    __m256 all = _mm256_setzero_ps();

    VEER_DETAIL_INLINE AvxSimd() = default;
    VEER_DETAIL_INLINE AvxSimd(const AvxSimd& other) : all(other.all) {}
    VEER_DETAIL_INLINE AvxSimd& operator=(const AvxSimd& other) {
        all = other.all;
        return *this;
    }
    ~AvxSimd() = default;
    VEER_DETAIL_INLINE AvxSimd(float value) : all(_mm256_set1_ps(value)) {}
    VEER_DETAIL_INLINE AvxSimd(__m256 value) : all(value) {}

    VEER_DETAIL_INLINE static std::array<AvxSimd, 4> columns(std::invocable<std::size_t> auto row) {
        return transposed(_mm256_loadu2_m128(row(4), row(0)), _mm256_loadu2_m128(row(5), row(1)),
                          _mm256_loadu2_m128(row(6), row(2)), _mm256_loadu2_m128(row(7), row(3)));
    }

    VEER_DETAIL_INLINE static std::array<AvxSimd, 4>
    transposed(const AvxSimd& a, const AvxSimd& b, const AvxSimd& c, const AvxSimd& d) {
        const __m256 ab_low = _mm256_unpacklo_ps(a.all, b.all);
        const __m256 cd_low = _mm256_unpacklo_ps(c.all, d.all);
        const __m256 ab_high = _mm256_unpackhi_ps(a.all, b.all);
        const __m256 cd_high = _mm256_unpackhi_ps(c.all, d.all);
        return {_mm256_shuffle_ps(ab_low, cd_low, 0x44), _mm256_shuffle_ps(ab_low, cd_low, 0xEE),
                _mm256_shuffle_ps(ab_high, cd_high, 0x44),
                _mm256_shuffle_ps(ab_high, cd_high, 0xEE)};
    }

    using In = const AvxSimd&;
    VEER_DETAIL_INLINE friend AvxSimd operator+(In a, In b) { return _mm256_add_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxSimd operator-(In a, In b) { return _mm256_sub_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxSimd operator*(In a, In b) { return _mm256_mul_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxSimd operator/(In a, In b) { return _mm256_div_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxSimd operator<(In a, In b) {
        return _mm256_cmp_ps(a.all, b.all, _CMP_LT_OQ);
    }
    VEER_DETAIL_INLINE friend AvxSimd operator&(In a, In b) { return _mm256_and_ps(a.all, b.all); }
    VEER_DETAIL_INLINE friend AvxSimd lesser(In a, In b) { return _mm256_min_ps(b.all, a.all); }
    VEER_DETAIL_INLINE friend AvxSimd greater(In a, In b) { return _mm256_max_ps(b.all, a.all); }
    VEER_DETAIL_INLINE friend AvxSimd root(In a) { return _mm256_sqrt_ps(a.all); }
    VEER_DETAIL_INLINE friend AvxSimd where(In mask, In value) { return mask & value; }

    [[nodiscard]] VEER_DETAIL_INLINE bool any() const { return bits() != 0; }
    [[nodiscard]] VEER_DETAIL_INLINE unsigned bits() const {
        return static_cast<unsigned>(_mm256_movemask_ps(all));
    }
    [[nodiscard]] VEER_DETAIL_INLINE static AvxSimd load(const float* from) {
        return _mm256_loadu_ps(from);
    }
    [[nodiscard]] VEER_DETAIL_INLINE float least() const {
        return SseSimd(_mm_min_ps(_mm256_castps256_ps128(all), _mm256_extractf128_ps(all, 1)))
            .least();
    }
    VEER_DETAIL_INLINE void store(float* to) const { _mm256_storeu_ps(to, all); }
    VEER_DETAIL_INLINE void store_halves(float* low, float* high) const {
        _mm256_storeu2_m128(high, low, all);
    }
    [[nodiscard]] VEER_DETAIL_INLINE float total() const {
        return (SseSimd(_mm256_castps256_ps128(all)) + _mm256_extractf128_ps(all, 1)).total();
    }
};

#endif

// NOLINTEND(modernize-use-equals-default,*-self-assignment,cert-oop54-cpp)

} // namespace veer::detail
