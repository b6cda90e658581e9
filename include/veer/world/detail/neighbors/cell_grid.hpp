#pragma once

#include <veer/detail/simd/coarse_filter.hpp>
#include <veer/detail/simd/simd.hpp>
#include <veer/world/detail/neighbors/cell_layout.hpp>
#include <veer/world/detail/neighbors/shares.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace veer::detail {

/// Sorts points into slots by cell, and finds the slots near a point.
template <Vector V>
class CellGrid {
public:
    using T = Scalar<V>;
    using Slot = std::uint32_t;
    static constexpr std::size_t axes = Vector2<V> ? 2 : 3;
    static constexpr Slot no_slot = ~Slot{0};

    /// Some of what a search found. It has room for `widest_simd` more.
    struct Batch {
        Slot* first;
        std::size_t count;
        bool last;

        [[nodiscard]] const Slot* begin() const { return first; }
        [[nodiscard]] const Slot* end() const { return first + count; }
    };

    /// Sorts `count` points, given by `point_of(index)`. Those that `is_computable(index)` rejects
    /// go last, where no search finds them. Afterwards, call `place` for each slot before
    /// `found()`.
    void sort(std::size_t count, T range, std::invocable<std::size_t> auto point_of,
              std::predicate<std::size_t> auto is_computable, Jobs auto& run_jobs) {
        layout_.fit(count, range, point_of, is_computable);

        // Counts go two entries up, so that after the placing pass entry k is where cell k starts.
        starts_.assign(std::size_t{layout_.mask} + 1 + CellLayout<V>::longest_run, 0);
        slots_.resize(count);
        share_out(run_jobs, count, [&](std::size_t first, std::size_t end) {
            for (std::size_t index = first; index < end; ++index) {
                slots_[index] = is_computable(index)
                                    ? layout_.entry_of(layout_.quantize(point_of(index)))
                                    : layout_.mask + 1;
            }
        });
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
        // A run that would wrap round the table then seems too long for the usual search.
        std::fill(starts_.end() - (CellLayout<V>::longest_run - 1), starts_.end(), no_slot);
        axis_length_ = count + filter_width;
        coarse_.resize(axes * axis_length_);
    }

    void place(Slot slot, const V& point) {
        const Units units = layout_.quantize(point);
        for (std::size_t axis = 0; axis < axes; ++axis) {
            coarse_[axis * axis_length_ + slot] = static_cast<std::uint16_t>(units[axis]);
        }
    }

    /// The slot of each point, by index.
    [[nodiscard]] std::span<const Slot> slot_by_index() const { return slots_; }
    /// How many slots a search can find.
    [[nodiscard]] Slot found() const { return starts_.empty() ? 0 : starts_[layout_.mask + 1]; }

    /// The first and the end slot of the cell that holds `point`.
    [[nodiscard]] std::array<Slot, 2> cell_of(const V& point) const {
        const Slot entry = layout_.entry_of(layout_.quantize(point));
        return {starts_[entry], starts_[entry + 1]};
    }

    /// Calls `take` with batches of every slot within `radius` of `point`, other than `skip`, and a
    /// few beyond. The batches do not depend on the instruction set.
    VEER_DETAIL_INLINE void search(const V& point, T radius, Slot skip,
                                   std::invocable<Batch> auto&& take) const {
        // Left uninitialized: clearing it would cost more than the search.
        std::array<Slot, batch + filter_width + widest_simd> found; // NOLINT(*-init)
        Progress progress;
        Slot* end = filter_at_once(probe_at(point, radius, skip), found.data());
        do {
            if (end == nullptr) [[unlikely]] {
                end = filter_batch(point, radius, skip, progress, found.data());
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
    using Units = typename CellLayout<V>::Units;

    /// A radius in whole units, with room for the rounding of positions.
    struct Reach {
        Slot along_axis;
        std::uint16_t squared;

        [[nodiscard]] VEER_DETAIL_INLINE static constexpr Reach of(double units) {
            // Rounding lengthens a difference by under 1.07 units along each axis.
            constexpr double axis_rounding = 1.1;
            constexpr double diagonal_rounding = 1.9;
            return {static_cast<Slot>(units + axis_rounding),
                    static_cast<std::uint16_t>(square(units + diagonal_rounding))};
        }
    };

    /// A search, in the grid's terms.
    struct Probe {
        std::array<const std::uint16_t*, axes> columns;
        std::array<std::uint16_t, axes> center;
        std::uint16_t limit;
        Slot entry; ///< Where the middle row's run starts.
        Slot cells; ///< The length of each run.
        Slot skip;

        /// The mask of those near, among sixteen slots.
        [[nodiscard]] VEER_DETAIL_INLINE Slot filter(Slot first) const {
            return coarse_filter(columns, first, center, limit);
        }

        [[nodiscard]] VEER_DETAIL_INLINE Slot unskipped(Slot first) const {
            return ~(1U << lesser(skip - first, filter_width));
        }
    };

    /// How far a search in batches has got. A row that wraps round the table has two halves.
    struct Progress {
        Slot half_row = 0;
        Slot slots_done = 0;
        bool unfinished = false;
    };

    static constexpr std::size_t batch = 256;
    static constexpr std::size_t rows = CellLayout<V>::rows;

    [[nodiscard]] VEER_DETAIL_INLINE Probe probe_at(const V& point, T radius, Slot skip) const {
        Units units = layout_.quantize(point);
        Probe probe{};
        const auto set_axis = [&](std::size_t axis) VEER_DETAIL_INLINE_LAMBDA {
            probe.columns[axis] = coarse_.data() + axis * axis_length_;
            probe.center[axis] = static_cast<std::uint16_t>(units[axis]);
        };
        set_axis(0);
        set_axis(1);
        set_axis(axes - 1);
        constexpr Reach widest = Reach::of(CellLayout<V>::units_in_range);
        const Reach reach = radius == layout_.whole_range
                                ? widest
                                : Reach::of(clamp(static_cast<double>(radius) * layout_.scale, 0.0,
                                                  CellLayout<V>::units_in_range));
        const std::uint64_t last_cell = (units[0] + reach.along_axis) >> CellLayout<V>::cell_shift;
        units[0] -= reach.along_axis;
        probe.limit = reach.squared;
        probe.entry = layout_.entry_of(units);
        probe.cells = static_cast<Slot>(last_cell + 1 - (units[0] >> CellLayout<V>::cell_shift));
        probe.skip = skip;
        return probe;
    }

    /// The usual case, straight through. Returns null if a run wraps, the batch overflows, or the
    /// slot to skip is not in the middle row.
    [[nodiscard]] VEER_DETAIL_INLINE Slot* filter_at_once(const Probe& probe,
                                                          Slot* const found) const {
        const Slot* const starts = starts_.data();
        const Slot* const ends = starts + probe.cells;
        const Slot mask = layout_.mask;
        // Every mask is found before any is unpacked. A store whose address hangs on one row's
        // mask would hold up the loads of the next row.
        constexpr std::size_t most_blocks = batch / filter_width;
        // The first slot of each sixteen, and then each one's mask. Side by side, a compiler would
        // spend time on joining the two.
        std::array<Slot, 2 * most_blocks> blocks; // NOLINT(*-init)
        Slot* block = blocks.data();
        const auto filter_row = [&](std::size_t row) VEER_DETAIL_INLINE_LAMBDA {
            const Slot entry = (probe.entry + layout_.row_offsets[row]) & mask;
            Slot first = starts[entry];
            Slot length = ends[entry] - first;
            const bool middle = row == rows / 2;
            if (middle && probe.skip - first >= length && probe.skip != no_slot) [[unlikely]] {
                return false;
            }
            const auto add_block = [&](Slot in_run) VEER_DETAIL_INLINE_LAMBDA {
                block[0] = first;
                block[most_blocks] =
                    probe.filter(first) & in_run & (middle ? probe.unskipped(first) : no_slot);
                ++block;
            };
            if (length > filter_width) [[unlikely]] {
                // Each later row needs one.
                const auto spare = static_cast<Slot>(&blocks[most_blocks - rows + row + 1] - block);
                if (length > spare * filter_width) {
                    return false;
                }
                for (; length > filter_width; first += filter_width, length -= filter_width) {
                    add_block(no_slot);
                }
            }
            add_block(~(no_slot << length));
            return true;
        };
        bool done = filter_row(0) && filter_row(1) && filter_row(2);
        if constexpr (rows == 9) {
            done = done && filter_row(3) && filter_row(4) && filter_row(5) && filter_row(6) &&
                   filter_row(7) && filter_row(8);
        }
        if (!done) [[unlikely]] {
            return nullptr;
        }
        Slot* end = found;
        for (const Slot* each = blocks.data(); each != block; ++each) {
            end = append_set_bits(end, each[most_blocks], each[0]);
        }
        return end;
    }

    /// Any case, a batch at a time, in the same order.
    [[nodiscard]] VEER_DETAIL_RARE Slot* filter_batch(const V& point, T radius, Slot skip,
                                                      Progress& progress, Slot* const found) const {
        const Probe probe = probe_at(point, radius, skip);
        Slot* end = found;
        for (; progress.half_row < 2 * rows; ++progress.half_row, progress.slots_done = 0) {
            const Slot entry =
                (probe.entry + layout_.row_offsets[progress.half_row / 2]) & layout_.mask;
            const Slot wrap = lesser(entry + probe.cells, layout_.mask + 1);
            const bool wrapped = progress.half_row % 2 == 1;
            const Slot last = starts_[wrapped ? entry + probe.cells - wrap : wrap];
            for (Slot first = (wrapped ? 0 : starts_[entry]) + progress.slots_done; first < last;
                 first += filter_width, progress.slots_done += filter_width) {
                if (end > found + batch) {
                    progress.unfinished = true;
                    return end;
                }
                const Slot in_run = ~(no_slot << lesser(last - first, filter_width));
                end = append_set_bits(end, probe.filter(first) & in_run & probe.unskipped(first),
                                      first);
            }
        }
        progress.unfinished = false;
        return end;
    }

    CellLayout<V> layout_;
    std::size_t axis_length_ = 0;
    std::vector<Slot> starts_;
    std::vector<Slot> slots_;
    std::vector<std::uint16_t> coarse_; ///< Every slot's x, then every y, then every z.
};

} // namespace veer::detail
