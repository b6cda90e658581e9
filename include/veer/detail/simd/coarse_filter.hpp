#pragma once

#include <veer/detail/platform.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

// The first pass of a neighbour search: sixteen candidates at a time, on coarse 16-bit positions.
// Differences and squares wrap, so something far off may pass; something near always does.
namespace veer::detail {

inline constexpr std::uint32_t filter_width = 16;

/// Bit k is set if the squared distance from `center` to point `first + k` is at most `limit`.
template <std::size_t N>
[[nodiscard]] VEER_DETAIL_INLINE std::uint32_t
coarse_filter(const std::array<const std::uint16_t*, N>& axes, std::size_t first,
              const std::array<std::uint16_t, N>& center, std::uint16_t limit) {
#if defined(VEER_DETAIL_AVX2)
    const auto square = [&](std::size_t axis) VEER_DETAIL_INLINE_LAMBDA {
        const auto* from = reinterpret_cast<const __m256i*>(axes[axis] + first);
        const __m256i gap = _mm256_sub_epi16(_mm256_set1_epi16(static_cast<short>(center[axis])),
                                             _mm256_loadu_si256(from));
        return _mm256_mullo_epi16(gap, gap);
    };
    __m256i sum = _mm256_adds_epu16(square(0), square(1));
    if constexpr (N == 3) {
        sum = _mm256_adds_epu16(sum, square(2));
    }
    const __m256i bound = _mm256_set1_epi16(static_cast<short>(limit));
#if defined(__AVX512BW__) && defined(__AVX512VL__)
    return _mm256_cmple_epu16_mask(sum, bound);
#else
    const __m256i in = _mm256_cmpeq_epi16(_mm256_min_epu16(sum, bound), sum);
    return static_cast<std::uint32_t>(_mm_movemask_epi8(
        _mm_packs_epi16(_mm256_castsi256_si128(in), _mm256_extracti128_si256(in, 1))));
#endif
#elif defined(VEER_DETAIL_SSE2)
    const auto square = [&](std::size_t axis, std::size_t at) VEER_DETAIL_INLINE_LAMBDA {
        const auto* from = reinterpret_cast<const __m128i*>(axes[axis] + at);
        const __m128i gap =
            _mm_sub_epi16(_mm_loadu_si128(from), _mm_set1_epi16(static_cast<short>(center[axis])));
        return _mm_mullo_epi16(gap, gap);
    };
    const auto eight = [&](std::size_t at) VEER_DETAIL_INLINE_LAMBDA {
        __m128i sum = _mm_adds_epu16(square(0, at), square(1, at));
        if constexpr (N == 3) {
            sum = _mm_adds_epu16(sum, square(2, at));
        }
        return _mm_subs_epu16(sum, _mm_set1_epi16(static_cast<short>(limit)));
    };
    const __m128i excess = _mm_packs_epi16(eight(first), eight(first + 8));
    return static_cast<std::uint32_t>(
        _mm_movemask_epi8(_mm_cmpeq_epi8(excess, _mm_setzero_si128())));
#elif defined(VEER_DETAIL_NEON)
    static constexpr std::array<std::uint16_t, 8> bits{1, 2, 4, 8, 16, 32, 64, 128};
    const auto eight = [&](std::size_t at) VEER_DETAIL_INLINE_LAMBDA -> std::uint32_t {
        uint16x8_t sum = vdupq_n_u16(0);
        for (std::size_t axis = 0; axis < N; ++axis) {
            const uint16x8_t gap = vsubq_u16(vld1q_u16(axes[axis] + at), vdupq_n_u16(center[axis]));
            sum = vqaddq_u16(sum, vmulq_u16(gap, gap));
        }
        return vaddvq_u16(vandq_u16(vcleq_u16(sum, vdupq_n_u16(limit)), vld1q_u16(bits.data())));
    };
    return eight(first) | eight(first + 8) << 8U;
#elif defined(VEER_DETAIL_WASM)
    const auto eight = [&](std::size_t at) VEER_DETAIL_INLINE_LAMBDA {
        v128_t sum = wasm_i16x8_splat(0);
        for (std::size_t axis = 0; axis < N; ++axis) {
            const v128_t gap =
                wasm_i16x8_sub(wasm_v128_load(axes[axis] + at),
                               wasm_i16x8_splat(static_cast<std::int16_t>(center[axis])));
            sum = wasm_u16x8_add_sat(sum, wasm_i16x8_mul(gap, gap));
        }
        return wasm_u16x8_le(sum, wasm_i16x8_splat(static_cast<std::int16_t>(limit)));
    };
    return static_cast<std::uint32_t>(
        wasm_i8x16_bitmask(wasm_i8x16_narrow_i16x8(eight(first), eight(first + 8))));
#else
    std::uint32_t mask = 0;
    for (std::uint32_t element = 0; element < filter_width; ++element) {
        std::uint32_t sum = 0;
        for (std::size_t axis = 0; axis < N; ++axis) {
            const std::uint32_t gap = std::uint32_t{axes[axis][first + element]} - center[axis];
            sum += (gap * gap) & 0xFFFFU;
        }
        mask |= (sum <= limit ? 1U : 0U) << element;
    }
    return mask;
#endif
}

/// For each byte: where its set bits are, and how many. A template, so it is built only if used.
template <std::unsigned_integral Index>
struct BitTable {
    alignas(32) std::array<std::array<Index, 8>, 256> places{};
    std::array<std::uint8_t, 256> counts{};

    constexpr BitTable() {
        for (unsigned octet = 0; octet < 256; ++octet) {
            for (unsigned rest = octet; rest != 0; rest &= rest - 1) {
                places[octet][counts[octet]++] = static_cast<Index>(std::countr_zero(rest));
            }
        }
    }
};

template <std::unsigned_integral Index>
inline constexpr BitTable<Index> bit_table{};

/// Appends `first + k` for each set bit k of a filter's mask, without branching, and returns the
/// new end. It may scribble on up to `filter_width` entries.
template <std::same_as<std::uint32_t> Index>
[[nodiscard]] VEER_DETAIL_INLINE Index* append_set_bits(Index* end, Index mask, Index first) {
#if defined(VEER_DETAIL_AVX2) && defined(__AVX512F__)
    const __m512i elements =
        _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    const __m512i all = _mm512_add_epi32(elements, _mm512_set1_epi32(static_cast<int>(first)));
    _mm512_storeu_si512(end, _mm512_mask_compress_epi32(all, static_cast<__mmask16>(mask), all));
    return end + std::popcount(mask);
#else
    const auto append_byte = [&](Index octet, std::uint8_t shift) VEER_DETAIL_INLINE_LAMBDA {
        const Index* places = bit_table<Index>.places[octet].data();
        // `first` and `shift` are spread apart: both bytes share the one, and the other is
        // constant.
#if defined(VEER_DETAIL_AVX2)
        const __m256i offsets = _mm256_load_si256(reinterpret_cast<const __m256i*>(places));
        const __m256i bases =
            _mm256_add_epi32(_mm256_set1_epi32(static_cast<int>(first)), _mm256_set1_epi32(shift));
        _mm256_storeu_si256(reinterpret_cast<__m256i*>(end), _mm256_add_epi32(offsets, bases));
#elif defined(VEER_DETAIL_SSE2)
        const auto* from = reinterpret_cast<const __m128i*>(places);
        auto* to = reinterpret_cast<__m128i*>(end);
        const __m128i bases =
            _mm_add_epi32(_mm_set1_epi32(static_cast<int>(first)), _mm_set1_epi32(shift));
        _mm_storeu_si128(to, _mm_add_epi32(_mm_load_si128(from), bases));
        _mm_storeu_si128(to + 1, _mm_add_epi32(_mm_load_si128(from + 1), bases));
#elif defined(VEER_DETAIL_WASM)
        const v128_t bases =
            wasm_i32x4_add(wasm_i32x4_splat(static_cast<int>(first)), wasm_i32x4_splat(shift));
        wasm_v128_store(end, wasm_i32x4_add(wasm_v128_load(places), bases));
        wasm_v128_store(end + 4, wasm_i32x4_add(wasm_v128_load(places + 4), bases));
#else
        for (std::size_t element = 0; element < 8; ++element) {
            end[element] = first + shift + places[element];
        }
#endif
        end += bit_table<Index>.counts[octet];
    };
    append_byte(mask & 0xFFU, 0);
    append_byte(mask >> 8U, 8);
    return end;
#endif
}

/// Copies `from[k]` for each set bit k of a mask of `Width` elements, without branching, and
/// returns how many. `to` may be at or before `from`. It may scribble on up to `Width` entries.
template <std::size_t Width, std::same_as<std::uint32_t> Index>
[[nodiscard]] VEER_DETAIL_INLINE std::size_t copy_set_bits(Index* to, const Index* from,
                                                           unsigned mask) {
#if defined(VEER_DETAIL_AVX2)
    if constexpr (Width == 8) {
        const auto* places = reinterpret_cast<const __m256i*>(bit_table<Index>.places[mask].data());
        const __m256i all = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
        _mm256_storeu_si256(reinterpret_cast<__m256i*>(to),
                            _mm256_permutevar8x32_epi32(all, _mm256_load_si256(places)));
        return bit_table<Index>.counts[mask];
    }
#endif
    std::size_t count = 0;
    for (std::size_t element = 0; element < Width; ++element) {
        to[count] = from[element];
        count += (mask >> element) & 1U;
    }
    return count;
}

} // namespace veer::detail
