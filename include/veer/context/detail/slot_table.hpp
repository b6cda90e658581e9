#pragma once

#include <veer/context/detail/directions.hpp>
#include <veer/detail/reset_on_move.hpp>
#include <veer/detail/simd/simd.hpp>

#include <utility>
#include <vector>

namespace veer {

template <Vector V>
struct ContextSlot;

} // namespace veer

namespace veer::detail {

inline namespace VEER_DETAIL_SIMD {

/// One slot in each element. Spare elements repeat the last slot.
template <Vector V>
struct SlotBlock {
    std::size_t first;
    SimdVector<Simd<Scalar<V>>, int{dimensions<V>}> direction;
    Simd<Scalar<V>> clearance;
};

} // namespace VEER_DETAIL_SIMD

/// What a ContextMap holds. A step works on columns, a block of slots at a time, and then writes
/// each slot once.
template <Vector V>
class SlotTable {
public:
    using T = Scalar<V>;
    using L = Simd<T>;
    using LV = SimdVector<L, int{dimensions<V>}>;
    using Block = SlotBlock<V>;

    [[nodiscard]] std::size_t size() const { return count_; }
    [[nodiscard]] ContextSlot<V>* data() { return slots_.data(); }
    [[nodiscard]] const ContextSlot<V>* data() const { return slots_.data(); }

    /// Sets the number of slots, and asks for their memory if the last step wrote them.
    VEER_DETAIL_INLINE void prepare(const Vehicle<V>& vehicle, std::size_t count) {
        if (count != count_) [[unlikely]] {
            resize(count);
            turn_slots(vehicle);
        }
        if (!blank_) {
            prefetch_to_write(columns_.data(), columns_.size() * sizeof(T));
            prefetch_to_write(slots_.data(), slots_.size() * sizeof(ContextSlot<V>));
        }
    }

    /// Turns the columns with the vehicle.
    void turn_with(const Vehicle<V>& vehicle) {
        frame_ = frame_of(vehicle);
        blank_ = false;
    }

    /// The same, for a caller that will read the slots' directions before they are written.
    void turn_slots(const Vehicle<V>& vehicle) {
        turn_with(vehicle);
        for (std::size_t index = 0; index < count_; ++index) {
            slots_[index].direction = direction(index);
        }
    }

    /// Leaves the slots with only their directions.
    void blank() {
        if (!std::exchange(blank_, true)) {
            for (ContextSlot<V>& slot : slots_) {
                slot = {.direction = slot.direction};
            }
        }
    }

    [[nodiscard]] V direction(std::size_t index) const {
        V local(0);
        for (std::size_t axis = 0; axis < axes; ++axis) {
            local[static_cast<glm::length_t>(axis)] = columns_[place_of(index, axis)];
        }
        return frame_.to_world(local);
    }

    [[nodiscard]] T clearance(std::size_t index) const { return columns_[place_of(index, axes)]; }

    VEER_DETAIL_INLINE void for_each_block(std::invocable<const Block&> auto&& visit) const {
        const Frame<V> frame = frame_;
        for (std::size_t first = 0; first < count_; first += L::width) {
            const auto column = [&](std::size_t which) VEER_DETAIL_INLINE_LAMBDA {
                return L::load(&columns_[place_of(first, which)]);
            };
            LV direction = LV::all(frame.x) * column(0) + LV::all(frame.y) * column(1);
            if constexpr (Vector3<V>) {
                direction = direction + LV::all(detail::cross(frame.x, frame.y)) * column(2);
            }
            visit(Block{first, direction, column(axes)});
        }
    }

    VEER_DETAIL_INLINE void set_clearance(const Block& block, const L& clearance) {
        clearance.store(&columns_[place_of(block.first, axes)]);
    }

    /// Replaces each clearance with `shortened(direction, clearance)`.
    void shorten_each(std::invocable<V, T> auto shortened) {
        for (std::size_t index = 0; index < slots_.size(); ++index) {
            columns_[place_of(index, axes)] = index < count_
                                                  ? shortened(direction(index), clearance(index))
                                                  : clearance(count_ - 1);
        }
    }

    /// Writes a block's slots.
    VEER_DETAIL_INLINE void write(const Block& block, const L& interest, const L& danger,
                                  const L& score) {
        ContextSlot<V>* const slot = &slots_[block.first];
        const LV& direction = block.direction;
        // The first four overrun the direction, and the second four overwrite that.
        store_rows<L>({direction.x, direction.y, direction.z, direction.z},
                      [&](std::size_t k)
                          VEER_DETAIL_INLINE_LAMBDA { return &slot[k].direction.x; });
        store_rows<L>({interest, danger, block.clearance, score},
                      [&](std::size_t k) VEER_DETAIL_INLINE_LAMBDA { return &slot[k].interest; });
    }

private:
    static constexpr std::size_t axes = Vector2<V> ? 2 : 3;

    /// Eight slots' x, then their y, their z, and their clearances; and then the next eight.
    [[nodiscard]] VEER_DETAIL_INLINE static std::size_t place_of(std::size_t slot,
                                                                 std::size_t column) {
        return slot + (slot / widest_simd * axes + column) * widest_simd;
    }

    VEER_DETAIL_RARE void resize(std::size_t count) {
        count_ = count;
        slots_.assign(count + (0 - count) % widest_simd, {});
        columns_.assign(slots_.size() * (axes + 1), 0);
        for (std::size_t index = 0; index < slots_.size(); ++index) {
            const V local = spread_direction<V>(lesser(index, count - 1), count);
            for (std::size_t axis = 0; axis < axes; ++axis) {
                columns_[place_of(index, axis)] = local[static_cast<glm::length_t>(axis)];
            }
        }
    }

    /// Both have room for whole blocks. The columns' directions are in the vehicle's frame.
    std::vector<ContextSlot<V>> slots_;
    std::vector<T> columns_;
    Frame<V> frame_{};
    ResetOnMove<std::size_t> count_;
    bool blank_ = false;
};

} // namespace veer::detail
