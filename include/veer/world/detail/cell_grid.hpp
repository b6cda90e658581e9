#pragma once

#include <veer/core/random.hpp>
#include <veer/detail/lanes.hpp>
#include <veer/detail/sieve.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace veer::detail {

/// Sorts points into slots by cell, and finds the slots near a point.
///
/// Space is cut into rows along x, one range wide, and rows into cells a quarter as long, so a
/// search reads one run of slots from each of 3 or 9 rows. Cell (x, y, z) is entry
/// x + y * strides[0] + z * strides[1] of a table that wraps round. Cells that share an entry cost
/// time but never change an answer, so the world needs no bounds.
template <Vector V>
class CellGrid {
public:
    using T = Scalar<V>;
    using Slot = std::uint32_t;
    static constexpr std::size_t axes = Vector2<V> ? 2 : 3;
    static constexpr Slot no_slot = ~Slot{0};

    /// Some of what a search found. It has room for `widest_lanes` more.
    struct Batch {
        Slot* first;
        std::size_t count;
        bool last;

        [[nodiscard]] const Slot* begin() const { return first; }
        [[nodiscard]] const Slot* end() const { return first + count; }
    };

    /// Sorts `count` points, given by `point_of(index)`. Those that `is_sound(index)` rejects go
    /// last, where no search finds them. Afterwards, call `place` for each slot before `found()`.
    void sort(std::size_t count, T range, std::invocable<std::size_t> auto point_of,
              std::predicate<std::size_t> auto is_sound) {
        scale_ = units_in_range / greater(static_cast<double>(range), 1e-18);
        mask_ = std::bit_ceil(static_cast<Slot>(greater<std::size_t>(256, count + count / 2))) - 1;
        choose_strides(count, point_of, is_sound);

        // Counts go two entries up, so that after the placing pass entry k is where cell k starts.
        starts_.assign(std::size_t{mask_} + 4, 0);
        slots_.resize(count);
        for (std::size_t index = 0; index < count; ++index) {
            slots_[index] = is_sound(index) ? entry_of(quantize(point_of(index))) : mask_ + 1;
        }
        for (const Slot entry : slots_) {
            ++starts_[entry + 2];
        }
        Slot total = 0;
        for (Slot& start : starts_) {
            start = total += start;
        }
        for (Slot& slot : slots_) {
            slot = starts_[slot + 1]++;
        }
        axis_length_ = count + sieve_width;
        coarse_.resize(axes * axis_length_);
    }

    void place(Slot slot, const V& point) {
        const Units units = quantize(point);
        for (std::size_t axis = 0; axis < axes; ++axis) {
            coarse_[axis * axis_length_ + slot] = static_cast<std::uint16_t>(units[axis]);
        }
    }

    /// The slot of each point, by index.
    [[nodiscard]] std::span<const Slot> slot_by_index() const { return slots_; }
    /// How many slots a search can find.
    [[nodiscard]] Slot found() const { return starts_.empty() ? 0 : starts_[mask_ + 1]; }

    /// The first and the end slot of the cell that holds `point`.
    [[nodiscard]] std::array<Slot, 2> cell_of(const V& point) const {
        const Slot entry = entry_of(quantize(point));
        return {starts_[entry], starts_[entry + 1]};
    }

    /// Calls `take` with batches of every slot within `radius` of `point`, other than `skip`, and a
    /// few beyond. The batches do not depend on the instruction set.
    VEER_DETAIL_INLINE void search(const V& point, T radius, Slot skip,
                                   std::invocable<Batch> auto&& take) const {
        // Left uninitialized: clearing it would cost more than the search.
        std::array<Slot, batch + sieve_width + widest_lanes> found; // NOLINT(*-init)
        Progress progress;
        Slot* end = sift_at_once(probe_at(point, radius, skip), found.data());
        do {
            if (end == nullptr) [[unlikely]] {
                end = sift_batch(point, radius, skip, progress, found.data());
            }
            take(Batch{found.data(), static_cast<std::size_t>(end - found.data()),
                       !progress.unfinished});
            end = nullptr;
        } while (progress.unfinished);
    }

    [[nodiscard]] std::size_t bytes() const {
        return (starts_.capacity() + slots_.capacity()) * sizeof(Slot) +
               coarse_.capacity() * sizeof(std::uint16_t);
    }

private:
    /// A position in 1/128 of a row.
    using Units = std::array<std::uint64_t, axes>;

    /// A search, in the grid's terms.
    struct Probe {
        std::array<const std::uint16_t*, axes> columns;
        std::array<std::uint16_t, axes> center;
        std::uint16_t limit;
        Slot entry; ///< Where the middle row's run starts.
        Slot cells; ///< The length of each run.
        Slot skip;

        /// The mask of those near, among the first sixteen slots of a run.
        [[nodiscard]] VEER_DETAIL_INLINE Slot sift(Slot first, Slot end) const {
            return sieve(columns, first, center, limit) &
                   ((1U << lesser(end - first, sieve_width)) - 1);
        }

        [[nodiscard]] VEER_DETAIL_INLINE Slot unskipped(Slot first) const {
            return ~(1U << lesser(skip - first, sieve_width));
        }
    };

    /// Sixteen slots: the first in the high half, and the mask of those near in the low.
    using Sifted = std::uint64_t;

    /// How far a search in batches has got. A row that wraps round the table has two halves.
    struct Progress {
        Slot half_row = 0;
        Slot slots_done = 0;
        bool unfinished = false;
    };

    static constexpr std::size_t batch = 256;
    static constexpr std::size_t rows = axes == 2 ? 3 : 9;
    static constexpr unsigned row_shift = 7;
    static constexpr unsigned cell_shift = 5;
    /// Just under a row, so that rounding cannot put a neighbour two rows away.
    static constexpr double units_in_range = 126;

    [[nodiscard]] VEER_DETAIL_INLINE Units quantize(const V& point) const {
        // Beyond this the product's rounding could hide a neighbour, so all share the last cell.
        constexpr double furthest = 0x1p48;
        const auto along = [&](T coordinate) {
            const double units =
                clamp(static_cast<double>(coordinate) * scale_, -furthest, furthest);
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
                     static_cast<Slot>(units[1] >> row_shift) * strides_[0];
        if constexpr (Vector3<V>) {
            entry += static_cast<Slot>(units[2] >> row_shift) * strides_[1];
        }
        return entry & mask_;
    }

    [[nodiscard]] VEER_DETAIL_INLINE Probe probe_at(const V& point, T radius, Slot skip) const {
        Units units = quantize(point);
        Probe probe{};
        const auto set_axis = [&](std::size_t axis) VEER_DETAIL_INLINE_LAMBDA {
            probe.columns[axis] = coarse_.data() + axis * axis_length_;
            probe.center[axis] = static_cast<std::uint16_t>(units[axis]);
        };
        set_axis(0);
        set_axis(1);
        set_axis(axes - 1);
        // Rounding each coordinate lengthens a difference by under 1.07 units along each axis.
        const double reach = clamp(static_cast<double>(radius) * scale_, 0.0, units_in_range);
        const auto whole_reach = static_cast<Slot>(reach + 1.1);
        const std::uint64_t last_cell = (units[0] + whole_reach) >> cell_shift;
        units[0] -= whole_reach;
        probe.limit = static_cast<std::uint16_t>(square(reach + 1.9));
        probe.entry = entry_of(units);
        probe.cells = static_cast<Slot>(last_cell + 1 - (units[0] >> cell_shift));
        probe.skip = skip;
        return probe;
    }

    /// The usual case, straight through. Returns null if a run wraps, the batch overflows, or the
    /// slot to skip is not in the middle row.
    [[nodiscard]] VEER_DETAIL_INLINE Slot* sift_at_once(const Probe& probe,
                                                        Slot* const found) const {
        const Slot* const starts = starts_.data();
        const Slot mask = mask_;
        // Every mask is found before any is unpacked. A store whose address hangs on one row's
        // mask would hold up the loads of the next row.
        std::array<Sifted, batch / sieve_width> blocks; // NOLINT(*-init)
        Sifted* block = blocks.data();
        const auto sift_row = [&](std::size_t row) VEER_DETAIL_INLINE_LAMBDA {
            const Slot entry = (probe.entry + row_offsets_[row]) & mask;
            if (entry + probe.cells > mask + 1) [[unlikely]] {
                return false;
            }
            Slot first = starts[entry];
            const Slot last = starts[entry + probe.cells];
            const bool middle = row == rows / 2;
            if (middle && probe.skip - first >= last - first && probe.skip != no_slot)
                [[unlikely]] {
                return false;
            }
            for (;; first += sieve_width) {
                const Slot kept = middle ? probe.unskipped(first) : no_slot;
                *block++ = Sifted{first} << 32U | (probe.sift(first, last) & kept);
                if (last - first <= sieve_width) [[likely]] {
                    return true;
                }
                if (block > &blocks[blocks.size() - rows + row]) {
                    return false;
                }
            }
        };
        bool done = sift_row(0) && sift_row(1) && sift_row(2);
        if constexpr (rows == 9) {
            done = done && sift_row(3) && sift_row(4) && sift_row(5) && sift_row(6) &&
                   sift_row(7) && sift_row(8);
        }
        if (!done) [[unlikely]] {
            return nullptr;
        }
        Slot* end = found;
        for (const Sifted* each = blocks.data(); each != block; ++each) {
            end = append_set_bits(end, static_cast<Slot>(*each), static_cast<Slot>(*each >> 32U));
        }
        return end;
    }

    /// Any case, a batch at a time, in the same order.
    [[nodiscard]] VEER_DETAIL_RARE Slot* sift_batch(const V& point, T radius, Slot skip,
                                                    Progress& progress, Slot* const found) const {
        const Probe probe = probe_at(point, radius, skip);
        Slot* end = found;
        for (; progress.half_row < 2 * rows; ++progress.half_row, progress.slots_done = 0) {
            const Slot entry = (probe.entry + row_offsets_[progress.half_row / 2]) & mask_;
            const Slot wrap = lesser(entry + probe.cells, mask_ + 1);
            const bool wrapped = progress.half_row % 2 == 1;
            const Slot last = starts_[wrapped ? entry + probe.cells - wrap : wrap];
            for (Slot first = (wrapped ? 0 : starts_[entry]) + progress.slots_done; first < last;
                 first += sieve_width, progress.slots_done += sieve_width) {
                if (end > found + batch) {
                    progress.unfinished = true;
                    return end;
                }
                end = append_set_bits(end, probe.sift(first, last) & probe.unskipped(first), first);
            }
        }
        progress.unfinished = false;
        return end;
    }

    /// If the points' box fits the table, rows lie end to end. If not, irrational strides scatter
    /// them evenly. The box is that of a sample, so a few strays do not spoil it for the rest.
    void choose_strides(std::size_t count, std::invocable<std::size_t> auto point_of,
                        std::predicate<std::size_t> auto is_sound) {
        Units low;
        Units high{};
        low.fill(~std::uint64_t{0});
        Random random;
        for (std::size_t draw = 0; draw < lesser<std::size_t>(count, 128); ++draw) {
            const auto index = static_cast<std::size_t>(((random.next() >> 32U) * count) >> 32U);
            if (is_sound(index)) {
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
            return greater(least, span + span / 16 + 2);
        };
        const double entries = mask_ + 1.0;
        const double row = cells_along(0, cell_shift, 10);
        const double slab = row * cells_along(1, row_shift, 3);
        if ((axes == 2 ? slab : slab * cells_along(axes - 1, row_shift, 3)) <= entries) {
            strides_ = {static_cast<Slot>(row), static_cast<Slot>(slab)};
        } else {
            strides_ = {static_cast<Slot>(entries * 0.7548776662),
                        static_cast<Slot>(entries * 0.5698402910)};
        }
        for (Slot index = 0; index < rows; ++index) {
            row_offsets_[index] =
                (index % 3 - 1) * strides_[0] + (axes == 2 ? 0 : index / 3 - 1) * strides_[1];
        }
    }

    double scale_ = 1; ///< Units in one length.
    Slot mask_ = 0;
    std::array<Slot, 2> strides_{};
    std::array<Slot, rows> row_offsets_{};
    std::size_t axis_length_ = 0;
    std::vector<Slot> starts_;
    std::vector<Slot> slots_;
    std::vector<std::uint16_t> coarse_; ///< Every slot's x, then every y, then every z.
};

} // namespace veer::detail
