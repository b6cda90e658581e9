#pragma once

// Picks the instruction set from the game's own compiler flags. VEER_NO_SIMD forces plain C++.
#if defined(VEER_NO_SIMD)
#elif defined(__wasm_simd128__)
#define VEER_DETAIL_WASM
#include <wasm_simd128.h>
#elif defined(__AVX2__)
#define VEER_DETAIL_AVX2
#define VEER_DETAIL_SSE2
#include <immintrin.h>
#elif defined(__SSE2__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define VEER_DETAIL_SSE2
#include <emmintrin.h>
#elif defined(__aarch64__) || defined(_M_ARM64)
#define VEER_DETAIL_NEON
#include <arm_neon.h>
#endif

// The inline namespace of each type that holds or takes SIMD values. Their size depends on the
// flags, so source files that differ in those must not share such a type's symbols.
#if defined(VEER_DETAIL_AVX2)
#define VEER_DETAIL_SIMD avx2_simd
#elif defined(VEER_DETAIL_SSE2)
#define VEER_DETAIL_SIMD sse2_simd
#elif defined(VEER_DETAIL_NEON)
#define VEER_DETAIL_SIMD neon_simd
#elif defined(VEER_DETAIL_WASM)
#define VEER_DETAIL_SIMD wasm_simd
#else
#define VEER_DETAIL_SIMD plain_simd
#endif

#include <veer/detail/inline.hpp>

#include <cstddef>
#include <cstdint>

namespace veer::detail {

inline constexpr std::size_t cache_line = 64; ///< Bytes.

/// Asks for memory that is about to be read. Any address is safe.
VEER_DETAIL_INLINE void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
    __builtin_prefetch(address);
#elif defined(VEER_DETAIL_SSE2)
    _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

/// Asks for memory that is about to be written.
VEER_DETAIL_INLINE void prefetch_to_write(const void* address) {
#if defined(__GNUC__)
    __builtin_prefetch(address, 1);
#else
    prefetch(address);
#endif
}

/// The same for a run of `bytes`, or its first kilobyte.
VEER_DETAIL_INLINE void prefetch_to_write(const void* address, std::size_t bytes) {
    constexpr std::size_t most = 1024;
    const auto first = reinterpret_cast<std::uintptr_t>(address);
    // As many lines wherever the run starts, so that the loop is easy to predict.
    const std::uintptr_t end = first + (bytes < most ? bytes : most) + cache_line - 1;
    for (std::uintptr_t line = first; line < end; line += cache_line) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): pointer arithmetic could be out of bounds
        prefetch_to_write(reinterpret_cast<const void*>(line));
    }
}

} // namespace veer::detail
