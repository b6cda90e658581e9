#pragma once

#include <veer/detail/platform.hpp>

#include <array>
#include <concepts>
#include <cstddef>

// PlainSimd<float>, for WebAssembly with -msimd128.
namespace veer::detail {

#ifdef VEER_DETAIL_WASM

struct WasmSimd {

    static constexpr std::size_t width = 4;

    v128_t all = wasm_f32x4_splat(0);

    WasmSimd() = default;
    VEER_DETAIL_INLINE WasmSimd(float value) : all(wasm_f32x4_splat(value)) {}
    VEER_DETAIL_INLINE WasmSimd(v128_t value) : all(value) {}

    VEER_DETAIL_INLINE static std::array<WasmSimd, 4>
    columns(std::invocable<std::size_t> auto row) {
        return transposed(wasm_v128_load(row(0)), wasm_v128_load(row(1)), wasm_v128_load(row(2)),
                          wasm_v128_load(row(3)));
    }

    VEER_DETAIL_INLINE static std::array<WasmSimd, 4>
    transposed(const WasmSimd& a, const WasmSimd& b, const WasmSimd& c, const WasmSimd& d) {
        const v128_t ab_low = wasm_i32x4_shuffle(a.all, b.all, 0, 4, 1, 5);
        const v128_t cd_low = wasm_i32x4_shuffle(c.all, d.all, 0, 4, 1, 5);
        const v128_t ab_high = wasm_i32x4_shuffle(a.all, b.all, 2, 6, 3, 7);
        const v128_t cd_high = wasm_i32x4_shuffle(c.all, d.all, 2, 6, 3, 7);
        return {wasm_i64x2_shuffle(ab_low, cd_low, 0, 2), wasm_i64x2_shuffle(ab_low, cd_low, 1, 3),
                wasm_i64x2_shuffle(ab_high, cd_high, 0, 2),
                wasm_i64x2_shuffle(ab_high, cd_high, 1, 3)};
    }

    using In = WasmSimd;
    VEER_DETAIL_INLINE friend WasmSimd operator+(In a, In b) {
        return wasm_f32x4_add(a.all, b.all);
    }
    VEER_DETAIL_INLINE friend WasmSimd operator-(In a, In b) {
        return wasm_f32x4_sub(a.all, b.all);
    }
    VEER_DETAIL_INLINE friend WasmSimd operator*(In a, In b) {
        return wasm_f32x4_mul(a.all, b.all);
    }
    VEER_DETAIL_INLINE friend WasmSimd operator/(In a, In b) {
        return wasm_f32x4_div(a.all, b.all);
    }
    VEER_DETAIL_INLINE friend WasmSimd operator<(In a, In b) { return wasm_f32x4_lt(a.all, b.all); }
    VEER_DETAIL_INLINE friend WasmSimd operator&(In a, In b) { return wasm_v128_and(a.all, b.all); }
    // Not min and max, which order the two zeros differently from the other SIMD types.
    VEER_DETAIL_INLINE friend WasmSimd lesser(In a, In b) { return wasm_f32x4_pmin(a.all, b.all); }
    VEER_DETAIL_INLINE friend WasmSimd greater(In a, In b) { return wasm_f32x4_pmax(a.all, b.all); }
    VEER_DETAIL_INLINE friend WasmSimd root(In a) { return wasm_f32x4_sqrt(a.all); }
    VEER_DETAIL_INLINE friend WasmSimd where(In mask, In value) { return mask & value; }

    [[nodiscard]] VEER_DETAIL_INLINE bool any() const { return wasm_v128_any_true(all); }
    [[nodiscard]] VEER_DETAIL_INLINE unsigned bits() const {
        return static_cast<unsigned>(wasm_i32x4_bitmask(all));
    }
    [[nodiscard]] VEER_DETAIL_INLINE static WasmSimd load(const float* from) {
        return wasm_v128_load(from);
    }
    [[nodiscard]] VEER_DETAIL_INLINE float least() const {
        const WasmSimd pairs = lesser(*this, halves_swapped());
        return wasm_f32x4_extract_lane(lesser(pairs, pairs.neighbors_swapped()).all, 0);
    }
    VEER_DETAIL_INLINE void store(float* to) const { wasm_v128_store(to, all); }
    [[nodiscard]] VEER_DETAIL_INLINE float total() const {
        const WasmSimd pairs = *this + halves_swapped();
        return wasm_f32x4_extract_lane((pairs + pairs.neighbors_swapped()).all, 0);
    }

private:
    [[nodiscard]] VEER_DETAIL_INLINE WasmSimd halves_swapped() const {
        return wasm_i32x4_shuffle(all, all, 2, 3, 0, 1);
    }
    [[nodiscard]] VEER_DETAIL_INLINE WasmSimd neighbors_swapped() const {
        return wasm_i32x4_shuffle(all, all, 1, 0, 3, 2);
    }
};

#endif

} // namespace veer::detail
