#pragma once

#include <veer/core/vehicle.hpp>
#include <veer/detail/reset_on_move.hpp>
#include <veer/world/detail/neighbors/cell_grid.hpp>
#include <veer/world/update_order.hpp>

namespace veer::detail {

inline namespace VEER_DETAIL_SIMD {

/// One neighbour in each element. Spare elements hold one that is beyond any range.
template <Vector V>
struct NeighborBlock {
    const std::uint32_t* slot_ids;
    SimdVector<Simd<Scalar<V>>, int{dimensions<V>}> offset;
    SimdVector<Simd<Scalar<V>>, int{dimensions<V>}> velocity;
};

} // namespace VEER_DETAIL_SIMD

/// What Neighbors knows of each agent, by slot, and how that is loaded into SIMD values.
template <Vector V>
class AgentTable {
public:
    using T = Scalar<V>;
    using Slot = typename CellGrid<V>::Slot;
    using Batch = typename CellGrid<V>::Batch;
    using L = Simd<T>;
    using LV = SimdVector<L, int{dimensions<V>}>;

    /// What rarely differs between agents. If it does not, it is stored once.
    struct Traits {
        /// The three values below and a spare, so that they can be loaded together.
        std::array<T, 4> numbers{};
        std::uint32_t layers = 0;

        [[nodiscard]] T radius() const { return numbers[0]; }
        [[nodiscard]] T priority() const { return numbers[1]; }
        [[nodiscard]] T braking() const { return numbers[2]; }

        [[nodiscard]] static Traits of(const Vehicle<V>& vehicle) {
            const T acceleration = mean_braking(vehicle);
            constexpr T most = T(1e9);
            return {{clamp(vehicle.radius, T(0), most), clamp(vehicle.priority, -most, most),
                     lesser(most, acceleration), T(0)},
                    vehicle.layers};
        }
    };

    using Block = NeighborBlock<V>;

    [[nodiscard]] std::size_t size() const { return count_; }
    [[nodiscard]] std::size_t index(Slot slot) const { return indices_[slot]; }
    [[nodiscard]] V position(std::size_t slot) const { return vector_at(slot, 0); }
    [[nodiscard]] V velocity(std::size_t slot) const { return vector_at(slot, axes); }
    [[nodiscard]] const Traits& traits(Slot slot) const { return traits_[slot & traits_mask_]; }

    [[nodiscard]] Intent<V> intent(Slot slot) const {
        const IntentRow& row = intents_[slot & intents_mask_];
        if constexpr (Vector2<V>) {
            return {V(row[0], row[1]), row[3], row[7], V(row[4], row[5]), V(row[2], row[6])};
        } else {
            return {V(row[0], row[1], row[2]), row[3], row[7], V(row[4], row[5], row[6]),
                    V(row[8], row[9], row[10])};
        }
    }

    /// An agent's speed squared, over this, is its way to a stop. `N` is a number or a SIMD value.
    template <std::semiregular N>
    [[nodiscard]] VEER_DETAIL_INLINE static N stop_divisor(const N& acceleration) {
        return greater(acceleration * (2 * braking_share<T>), N(T(1e-9)));
    }

    /// The furthest from its centre that any agent's body gets if it brakes now. It is measured
    /// only in a crowd, and is otherwise `unlimited`.
    [[nodiscard]] T longest_stop() const { return longest_stop_; }

    /// For each element of a block, an Intent's velocity and rank, or with `Half` 1, its heading
    /// and remaining distance.
    template <std::size_t Half>
    [[nodiscard]] VEER_DETAIL_INLINE std::array<L, 4> intent_columns(const Block& block) const {
        return L::columns([&](std::size_t k) VEER_DETAIL_INLINE_LAMBDA {
            return &intents_[block.slot_ids[k] & intents_mask_][4 * Half];
        });
    }

    /// Loads a batch of a search round `point`.
    VEER_DETAIL_INLINE void for_each_block(Batch batch, const V& point,
                                           std::invocable<const Block&> auto&& take) const {
        std::fill_n(batch.first + batch.count, widest_simd, static_cast<Slot>(count_));
        // The next batch must start at the same place in a SimdSum, whatever the width.
        batch.count += batch.last ? 0 : (0 - batch.count) % widest_simd;
        const Motion* const motions = motions_.data();
        const LV center = LV::all(point);
        for (const Slot* at = batch.begin(); at < batch.end(); at += L::width) {
            const auto front = L::columns(
                [&](std::size_t k) VEER_DETAIL_INLINE_LAMBDA { return motions[at[k]].data(); });
            if constexpr (Vector2<V>) {
                take(Block{at, LV{front[0], front[1], {}} - center, {front[2], front[3], {}}});
            } else {
                const auto back = L::columns(
                    [&](std::size_t k) VEER_DETAIL_INLINE_LAMBDA { return &motions[at[k]][2]; });
                take(Block{
                    at, LV{front[0], front[1], front[2]} - center, {front[3], back[2], back[3]}});
            }
        }
    }

    /// Traits::numbers for each element of a block.
    [[nodiscard]] VEER_DETAIL_INLINE std::array<L, 4> trait_columns(const Block& block) const {
        if (traits_mask_ == 0) {
            const auto& numbers = traits_[0].numbers;
            return {numbers[0], numbers[1], numbers[2], numbers[3]};
        }
        return L::columns([&](std::size_t k) VEER_DETAIL_INLINE_LAMBDA {
            return traits_[block.slot_ids[k]].numbers.data();
        });
    }

protected:
    /// Makes room for `count` agents, and after them one that is out of any range, for spare
    /// elements.
    void resize(std::size_t count) {
        motions_.resize(count + 1);
        motions_[count] = motion_of(V(T(unlimited) * T(0.9)), V(0));
        indices_.resize(count + order_look_ahead);
        count_ = count;
    }

    /// Until the agents have slots, the table lends its room to their positions, by index.
    void stage(std::size_t index, const V& position, bool computable) {
        motions_[index] = motion_of(position, V(computable ? 0 : 1));
    }

    [[nodiscard]] bool staged_as_computable(std::size_t index) const {
        return motions_[index][axes] == 0;
    }

    /// Chooses which columns have a row for each agent. If all are `alike`, `first` stands for
    /// them.
    void choose_columns(const Vehicle<V>& first, bool alike, bool any_intent) {
        traits_mask_ = alike ? 0 : ~Slot{0};
        traits_.resize(alike ? 1 : count_ + 1);
        traits_[0] = Traits::of(first);
        intents_mask_ = any_intent ? ~Slot{0} : 0;
        intents_.resize(any_intent ? count_ + 1 : 1);
        intents_.back() = row_of({});
    }

    VEER_DETAIL_INLINE void prefetch(Slot slot) {
        prefetch_to_write(&motions_[slot]);
        prefetch_to_write(&indices_[slot]);
    }

    VEER_DETAIL_INLINE void store(Slot slot, Slot index, const Vehicle<V>& vehicle) {
        motions_[slot] = motion_of(vehicle.position, vehicle.velocity);
        indices_[slot] = index;
        if (traits_mask_ != 0) {
            traits_[slot] = Traits::of(vehicle);
        }
    }

    [[nodiscard]] bool has_intents() const { return intents_mask_ != 0; }

    VEER_DETAIL_INLINE void store_intent(Slot slot, const Intent<V>& intent) {
        intents_[slot] = row_of(intent);
    }

    void store_at_rest(Slot slot) { motions_[slot] = motion_of(position(slot), V(0)); }

    /// Call it once the first `count` slots are stored.
    void measure_stops(std::size_t count) {
        if (intents_mask_ == 0) {
            longest_stop_ = unlimited;
            return;
        }
        const auto stop = [&](Slot slot, T speed_squared) {
            return traits(slot).radius() + speed_squared / stop_divisor(traits(slot).braking());
        };
        const bool alike = traits_mask_ == 0;
        T most = 0;
        for (Slot slot = 0; slot < count; ++slot) {
            const T speed_squared = length_squared(velocity(slot));
            most = greater(most, alike ? speed_squared : stop(slot, speed_squared));
        }
        longest_stop_ = alike ? stop(0, most) : most;
    }

    /// Each slot's index, and `order_look_ahead` spare ones.
    [[nodiscard]] const Slot* indices() const { return indices_.data(); }

    [[nodiscard]] std::size_t table_bytes() const {
        return motions_.capacity() * sizeof(Motion) + indices_.capacity() * sizeof(Slot) +
               traits_.capacity() * sizeof(Traits) + intents_.capacity() * sizeof(IntentRow);
    }

private:
    static constexpr std::size_t axes = CellGrid<V>::axes;
    /// A position and a velocity, packed whatever glm's own layout.
    using Motion = std::array<T, 2 * axes>;
    /// An Intent's velocity, rank, heading and remaining distance, in two fours that are loaded
    /// together. Its place comes after them, or in 2D fills their gaps.
    using IntentRow = std::array<T, 4 * axes>;

    [[nodiscard]] static Motion motion_of(const V& position, const V& velocity) {
        if constexpr (Vector2<V>) {
            return {position.x, position.y, velocity.x, velocity.y};
        } else {
            return {position.x, position.y, position.z, velocity.x, velocity.y, velocity.z};
        }
    }

    [[nodiscard]] static IntentRow row_of(const Intent<V>& intent) {
        const auto& [velocity, rank, remaining, heading, place, origin, time, speed_cap] = intent;
        if constexpr (Vector2<V>) {
            return {velocity.x, velocity.y, place.x, rank,
                    heading.x,  heading.y,  place.y, remaining};
        } else {
            return {velocity.x, velocity.y, velocity.z, rank,    heading.x, heading.y,
                    heading.z,  remaining,  place.x,    place.y, place.z,   0};
        }
    }

    [[nodiscard]] V vector_at(std::size_t slot, std::size_t first) const {
        const Motion& motion = motions_[slot];
        if constexpr (Vector2<V>) {
            return V(motion[first], motion[first + 1]);
        } else {
            return V(motion[first], motion[first + 1], motion[first + 2]);
        }
    }

    std::vector<Motion> motions_;
    std::vector<Slot> indices_;
    std::vector<Traits> traits_;
    std::vector<IntentRow> intents_; ///< One for all, if nobody shows one.
    ResetOnMove<std::size_t> count_;
    T longest_stop_ = unlimited;
    Slot traits_mask_ = 0;
    Slot intents_mask_ = 0;
};

} // namespace veer::detail
