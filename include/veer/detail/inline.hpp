#pragma once

// For the few functions whose arguments must stay in registers, and the rare paths beside them.
// Veer's own tests mostly do without, as forced inlining is slow to compile.
#if defined(__GNUC__) && !defined(VEER_DETAIL_QUICK_BUILD)
#define VEER_DETAIL_INLINE inline __attribute__((always_inline))
#define VEER_DETAIL_INLINE_LAMBDA __attribute__((always_inline))
#define VEER_DETAIL_RARE __attribute__((noinline))
#elif defined(_MSC_VER)
#define VEER_DETAIL_INLINE __forceinline
#define VEER_DETAIL_INLINE_LAMBDA
#define VEER_DETAIL_RARE __declspec(noinline)
#else
#define VEER_DETAIL_INLINE inline
#define VEER_DETAIL_INLINE_LAMBDA
#define VEER_DETAIL_RARE
#endif
