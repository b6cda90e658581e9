#pragma once

#include <veer/core/detail/math/vector_helpers.hpp>
#include <veer/core/random.hpp>

#include <array>
#include <bit>

namespace veer::detail {

/// Which entry of a table each point of space belongs to.
///
/// Space is cut into rows along x, one range wide, and rows into cells a quarter as long, so a
/// search reads one run of slots from each of 3 or 9 rows. Cell (x, y, z) is entry
/// x + y * strides[0] + z * strides[1] of a table that wraps round. Cells that share an entry cost
/// time but never change an answer, so the world needs no bounds.
template <Vector V>
struct CellLayout {
    using T = Scalar<V>;
    using Slot = std::uint32_t;
    static constexpr std::size_t axes = Vector2<V> ? 2 : 3;
    static constexpr std::size_t rows = axes == 2 ? 3 : 9;
    static constexpr unsigned row_shift = 7;
    static constexpr unsigned cell_shift = 5;
    /// Cells. No search reads more of one row.
    static constexpr Slot longest_run = 10;
    /// Just under a row, so that rounding cannot put a neighbour two rows away.
    static constexpr double units_in_range = 126;
    /// Units. Beyond this a product's rounding could hide a neighbour, so all share the last cell.
    static constexpr double furthest = 0x1p48;

    /// A position in 1/128 of a row.
    using Units = std::array<std::uint64_t, axes>;

    double scale = 1;   ///< Units in one length.
    T whole_range = 0;  ///< The range, which is `units_in_range`.
    T plain_extent = 0; ///< A length that is well short of `furthest`.
    Slot mask = 0;      ///< The last entry.
    std::array<Slot, 2> strides{};
    std::array<Slot, rows> row_offsets{}; ///< From an entry to those of the rows round it.

    [[nodiscard]] VEER_DETAIL_INLINE Units quantize(const V& point) const {
        const bool clamps = !is_in_bounds(point, plain_extent);
        const auto along = [&](T coordinate) VEER_DETAIL_INLINE_LAMBDA {
            double units = static_cast<double>(coordinate) * scale;
            if (clamps) [[unlikely]] {
                units = clamp(units, -furthest, furthest);
            }
            return static_cast<std::uint64_t>(static_cast<std::int64_t>(units) +
                                              (std::int64_t{1} << 49U));
        };
        if constexpr (Vector2<V>) {
            return {along(point.x), along(point.y)};
        } else {
            return {along(point.x), along(point.y), along(point.z)};
        }
    }

    [[nodiscard]] Slot entry_of(const Units& units) const {
        Slot entry = static_cast<Slot>(units[0] >> cell_shift) +
                     static_cast<Slot>(units[1] >> row_shift) * strides[0];
        if constexpr (Vector3<V>) {
            entry += static_cast<Slot>(units[2] >> row_shift) * strides[1];
        }
        return entry & mask;
    }

    /// Sizes the table for `count` points. If their box fits the table, rows lie end to end. If
    /// not, irrational strides scatter them evenly. The box is that of a sample, so a few strays do
    /// not spoil it for the rest.
    void fit(std::size_t count, T range, std::invocable<std::size_t> auto point_of,
             std::predicate<std::size_t> auto is_computable) {
        scale = units_in_range / greater(static_cast<double>(range), 1e-18);
        whole_range = range;
        plain_extent = static_cast<T>(furthest / 2 / scale);
        constexpr std::size_t least_entries = 256;
        mask = std::bit_ceil(
                   static_cast<Slot>(greater<std::size_t>(least_entries, count + count / 2))) -
               1;
        Units low;
        Units high{};
        low.fill(~std::uint64_t{0});
        Random random;
        constexpr std::size_t samples = 128;
        for (std::size_t draw = 0; draw < lesser<std::size_t>(count, samples); ++draw) {
            const auto index = static_cast<std::size_t>(((random.next() >> 32U) * count) >> 32U);
            if (is_computable(index)) {
                const Units units = quantize(point_of(index));
                for (std::size_t axis = 0; axis < axes; ++axis) {
                    low[axis] = lesser(low[axis], units[axis]);
                    high[axis] = greater(high[axis], units[axis]);
                }
            }
        }
        // The least sizes keep the runs of one search from overlapping.
        const auto cells_along = [&](std::size_t axis, unsigned shift, double least) {
            const auto span = static_cast<double>((high[axis] - low[axis]) >> shift);
            // Of the span, added for what the sample missed.
            constexpr double spare_share = 1.0 / 16;
            return greater(least, span + span * spare_share + 2);
        };
        const double entries = mask + 1.0;
        const double row = cells_along(0, cell_shift, longest_run);
        const double slab = row * cells_along(1, row_shift, 3);
        if ((axes == 2 ? slab : slab * cells_along(axes - 1, row_shift, 3)) <= entries) {
            strides = {static_cast<Slot>(row), static_cast<Slot>(slab)};
        } else {
            // One over the plastic number and its square: Roberts' R2 sequence (2018).
            constexpr std::array spread{0.7548776662, 0.5698402910};
            strides = {static_cast<Slot>(entries * spread[0]),
                       static_cast<Slot>(entries * spread[1])};
        }
        for (Slot index = 0; index < rows; ++index) {
            row_offsets[index] =
                (index % 3 - 1) * strides[0] + (axes == 2 ? 0 : index / 3 - 1) * strides[1];
        }
    }
};

} // namespace veer::detail
