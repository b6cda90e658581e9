#pragma once

// INLINE is for the few functions whose arguments must stay in registers, and for those so small
// that a call would be most of their cost in a debug build. RARE is for the rare paths beside them.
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

// For a loop over SIMD values, which GCC can optimise even in a debug build. Before version 12 that
// would drop the game's own flags. The argument is what it is in any other build.
#if defined(__GNUC__) && __GNUC__ >= 12 && !defined(__clang__) && !defined(__OPTIMIZE__) &&        \
    !defined(VEER_DETAIL_QUICK_BUILD)
#define VEER_DETAIL_KERNEL(otherwise) __attribute__((optimize("O2")))
#else
#define VEER_DETAIL_KERNEL(otherwise) otherwise
#endif
