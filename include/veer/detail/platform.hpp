#pragma once

// Picks the instruction set from the game's own compiler flags. VEER_NO_SIMD forces plain C++.
#if defined(VEER_NO_SIMD)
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

#include <veer/detail/inline.hpp>

namespace veer::detail {

/// Asks for memory ahead of its use. Any address is safe.
VEER_DETAIL_INLINE void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
    __builtin_prefetch(address);
#elif defined(VEER_DETAIL_SSE2)
    _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

} // namespace veer::detail
