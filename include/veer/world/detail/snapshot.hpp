#pragma once

#include <veer/core/vehicle.hpp>
#include <veer/detail/function_ref.hpp>
#include <veer/detail/reset_on_move.hpp>
#include <veer/world/detail/cell_grid.hpp>
#include <veer/world/detail/mailbox.hpp>
#include <veer/world/detail/seams.hpp>
#include <veer/world/update_order.hpp>
#include <veer/world/wrap.hpp>

namespace veer::detail {

inline namespace VEER_DETAIL_LANES {

/// One neighbour in each lane. Spare lanes hold one that is beyond any range.
template <Vector V>
struct NeighborBlock {
    const std::uint32_t* slot_by_lane;
    LaneVector<Lanes<Scalar<V>>, int{dimensions<V>}> offset;
    LaneVector<Lanes<Scalar<V>>, int{dimensions<V>}> velocity;
};

} // namespace VEER_DETAIL_LANES

/// What Neighbors stores, by slot, and how group behaviours read it in lanes.
template <Vector V>
class Snapshot {
public:
    using T = Scalar<V>;
    using Grid = CellGrid<V>;
    using Slot = typename Grid::Slot;
    using Batch = typename Grid::Batch;
    using L = Lanes<T>;
    using LV = LaneVector<L, int{Grid::axes}>;

    /// What rarely differs between agents. If it does not, it is stored once.
    struct Traits {
        /// Radius, priority, acceleration, and a spare, to be loaded together.
        std::array<T, 4> numbers{};
        std::uint32_t layers = 0;

        [[nodiscard]] static Traits of(const Vehicle<V>& vehicle) {
            const T acceleration = mean_braking(vehicle);
            constexpr T most = T(1e9);
            return {{clamp(vehicle.radius, T(0), most), clamp(vehicle.priority, -most, most),
                     lesser(most, acceleration), T(0)},
                    vehicle.layers};
        }
    };

    using Block = NeighborBlock<V>;

    Snapshot() = default;
    explicit Snapshot(const V& world_size) : seams_{world_size, {}, world_size != V(0)} {}

    [[nodiscard]] const V& world_size() const { return seams_.world_size; }

    /// `agents` is passed over twice. `view(agent)` returns a Vehicle, or a reference to one.
    template <class Agents, std::copy_constructible View>
        requires std::is_object_v<Agents>
    void rebuild(const Agents& agents, const View& view, T range) {
        std::size_t count = 0;
        if constexpr (requires { std::size(agents); }) {
            count = static_cast<std::size_t>(std::size(agents));
        } else {
            count = static_cast<std::size_t>(std::distance(std::begin(agents), std::end(agents)));
        }
        VEER_ASSERT(count <= most_agents, "Neighbors holds at most 2^30 agents");
        count = count <= most_agents ? count : 0;
        motions_.resize(count + 1);
        indices_.resize(count + order_look_ahead);
        count_ = count;
        mailbox_.resize(count);
        if (count > 0) {
            const bool alike = stage(agents, view);
            grid_.sort(
                count, range, [&](std::size_t index) { return position(index); },
                [&](std::size_t index) { return motions_[index][Grid::axes] == 0; });
            scatter(agents, view, alike);
            for (Slot slot = 0; slot < grid_.found(); ++slot) {
                grid_.place(slot, position(slot));
            }
            seams_.agents = Bounds<V>::around(grid_.found() > 0 ? position(0) : V(0), 0);
            for (Slot slot = 0; seams_.any && slot < grid_.found(); ++slot) {
                seams_.agents = seams_.agents.joined(Bounds<V>::around(position(slot), 0));
            }
        }
        motions_[count] = motion_of(V(T(unlimited) * T(0.9)), V(0));
    }

    [[nodiscard]] std::size_t size() const { return count_; }
    [[nodiscard]] std::size_t index(Slot slot) const { return indices_[slot]; }
    [[nodiscard]] V position(std::size_t slot) const { return vector_at(slot, 0); }
    [[nodiscard]] V velocity(std::size_t slot) const { return vector_at(slot, Grid::axes); }
    [[nodiscard]] const Traits& traits(Slot slot) const { return traits_[slot & traits_mask_]; }

    [[nodiscard]] const Mailbox<V>& mailbox() const { return mailbox_; }

    [[nodiscard]] Intent<V> intent(Slot slot) const {
        const IntentRow& row = intents_[slot & intents_mask_];
        return {V(glm::vec<3, T>(row[0], row[1], row[2])), row[3], row[7],
                V(glm::vec<3, T>(row[4], row[5], row[6]))};
    }

    /// For each lane of a block, an Intent's velocity and rank, or with `Half` 1, its heading and
    /// journey.
    template <std::size_t Half>
    [[nodiscard]] VEER_DETAIL_INLINE std::array<L, 4> intent_lanes(const Block& block) const {
        return L::columns([&](std::size_t k) VEER_DETAIL_INLINE_LAMBDA {
            return &intents_[block.slot_by_lane[k] & intents_mask_][4 * Half];
        });
    }

    [[nodiscard]] UpdateOrder order() const {
        const PrefetchSource lookup{reinterpret_cast<std::uintptr_t>(grid_.slot_by_index().data()),
                                    sizeof(Slot)};
        return {{indices_.data(), source_, lookup}, count_};
    }

    /// The vehicle's own slot, or `no_slot`. An address may have changed hands since the rebuild,
    /// so it is trusted only as far as the position bears it out.
    [[nodiscard]] VEER_DETAIL_INLINE Slot slot_of(const Vehicle<V>& vehicle, T range) const {
        const Slot slot = slot_by_address(vehicle);
        return slot != Grid::no_slot && position(slot) == vehicle.position
                   ? slot
                   : look_for(vehicle, range);
    }

    /// Games mostly keep each agent's behaviour in an array, in step with the agents. Given that
    /// of the agent in `slot`, and its size, this fetches the one that `order()` will soon come to.
    VEER_DETAIL_INLINE void prefetch_peer(const void* behavior, std::size_t bytes,
                                          Slot slot) const {
        if (slot < count_) {
            const PrefetchSource peers{
                reinterpret_cast<std::uintptr_t>(behavior) - index(slot) * bytes, bytes};
            const std::size_t coming = indices_[slot + order_look_ahead / 2];
            for (std::size_t offset = 0; offset < 256; offset += 64) {
                prefetch_to_write(peers.at(coming, offset));
            }
            prefetch_to_write(peers.at(coming, bytes - 1));
        }
    }

    /// CellGrid::search, among the agents on any of `layers`. `take` is also given the point that
    /// the batch lies round: `point`, or its copy across a seam.
    VEER_DETAIL_INLINE void search(const V& point, T radius, Slot skip, std::uint32_t layers,
                                   std::invocable<Batch, const V&> auto&& take) const {
        if (count_ == 0 || !is_in_bounds(point)) {
            return;
        }
        V center = point;
        for (unsigned image = 0;;) {
            grid_.search(center, radius, skip, [&](Batch batch) VEER_DETAIL_INLINE_LAMBDA {
                if ((layers & shared_layers_) == 0) {
                    batch.count = keep_layers(batch, layers);
                }
                batch.last = batch.last && !seams_.any;
                take(batch, center);
            });
            if (!seams_.any) [[likely]] {
                return;
            }
            const Image<V> next = seams_.image_after(image, point, radius);
            if (next.number == 0) {
                return;
            }
            image = next.number;
            center = next.center;
        }
    }

    /// The same search, for callers that are not worth a copy of it each.
    VEER_DETAIL_RARE void search_by_call(const V& point, T radius, Slot skip, std::uint32_t layers,
                                         FunctionRef<void, const Batch&, const V&> take) const {
        search(point, radius, skip, layers, take);
    }

    /// The same search, a Block at a time.
    VEER_DETAIL_INLINE void search_blocks(const V& point, T radius, Slot skip, std::uint32_t layers,
                                          std::invocable<const Block&> auto&& take) const {
        search(point, radius, skip, layers,
               [&](Batch batch, const V& center)
                   VEER_DETAIL_INLINE_LAMBDA { for_each_block(batch, center, take); });
    }

    /// Loads a batch of a search round `point`.
    VEER_DETAIL_INLINE void for_each_block(Batch batch, const V& point,
                                           std::invocable<const Block&> auto&& take) const {
        std::fill_n(batch.first + batch.count, widest_lanes, static_cast<Slot>(count_));
        // The next batch must start at the same place in a LaneSum, whatever the width.
        batch.count += batch.last ? 0 : (0 - batch.count) % widest_lanes;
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

    /// Traits::numbers for each lane of a block.
    [[nodiscard]] VEER_DETAIL_INLINE std::array<L, 4> trait_lanes(const Block& block) const {
        if (traits_mask_ == 0) {
            const auto& numbers = traits_[0].numbers;
            return {numbers[0], numbers[1], numbers[2], numbers[3]};
        }
        return L::columns([&](std::size_t k) VEER_DETAIL_INLINE_LAMBDA {
            return traits_[block.slot_by_lane[k]].numbers.data();
        });
    }

    /// The sum of a unit vector away from each other agent that is exactly at `point`. Geometry
    /// gives no direction, so the two indices do, and the other agent gets the opposite one.
    [[nodiscard]] VEER_DETAIL_RARE V way_off_spot(const V& point, Slot self,
                                                  std::uint32_t layers) const {
        const auto own_way = [&](Slot slot) {
            return Random{slot < count_ ? index(slot) : size()}.template direction<V>();
        };
        const V mine = own_way(self);
        V sum(0);
        search_by_call(point, 0, self, layers, [&](const Batch& batch, const V& center) {
            for (const Slot other : batch) {
                if (length_squared(position(other) - center) < tiny<T>) {
                    sum += normalize_or(mine - own_way(other));
                }
            }
        });
        return sum;
    }

    [[nodiscard]] std::size_t bytes() const {
        return grid_.bytes() + motions_.capacity() * sizeof(Motion) +
               indices_.capacity() * sizeof(Slot) + traits_.capacity() * sizeof(Traits) +
               identities_.capacity() * sizeof(std::uintptr_t) +
               intents_.capacity() * sizeof(IntentRow) + mailbox_.bytes();
    }

private:
    /// A position and a velocity, packed whatever glm's own layout.
    using Motion = std::array<T, 2 * Grid::axes>;
    /// An Intent's velocity, rank, heading and journey, in two fours that are loaded together.
    using IntentRow = std::array<T, 8>;
    static constexpr std::size_t most_agents = std::size_t{1} << 30U;

    [[nodiscard]] static Motion motion_of(const V& position, const V& velocity) {
        if constexpr (Vector2<V>) {
            return {position.x, position.y, velocity.x, velocity.y};
        } else {
            return {position.x, position.y, position.z, velocity.x, velocity.y, velocity.z};
        }
    }

    [[nodiscard]] static IntentRow row_of(const Intent<V>& intent) {
        const auto& [velocity, rank, journey, heading] = intent;
        if constexpr (Vector2<V>) {
            return {velocity.x, velocity.y, 0, rank, heading.x, heading.y, 0, journey};
        } else {
            return {velocity.x, velocity.y, velocity.z, rank,
                    heading.x,  heading.y,  heading.z,  journey};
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

    [[nodiscard]] static std::uintptr_t identity(const Vehicle<V>& vehicle) {
        return reinterpret_cast<std::uintptr_t>(vehicle.owner != nullptr ? vehicle.owner
                                                                         : &vehicle);
    }

    /// In a plain array of Vehicles only.
    [[nodiscard]] VEER_DETAIL_INLINE Slot slot_by_address(const Vehicle<V>& vehicle) const {
        const std::size_t index = (identity(vehicle) - source_.base) / sizeof(Vehicle<V>);
        return index < count_ && identities_.empty() ? grid_.slot_by_index()[index] : Grid::no_slot;
    }

    /// Whether the vehicle can be the one in `slot`, after a step or after being put elsewhere.
    [[nodiscard]] bool came_from(const Vehicle<V>& vehicle, Slot slot) const {
        const V moved =
            vehicle.position - nearest_image(position(slot), vehicle.position, world_size());
        const V course = normalize_or(vehicle.velocity);
        const V aside = moved - course * greater(T(0), detail::dot(moved, course));
        return !(detail::length(aside) > 2 * body_size(vehicle)) ||
               (velocity(slot) == vehicle.velocity &&
                traits(slot).numbers == Traits::of(vehicle).numbers);
    }

    [[nodiscard]] bool is_same(const Vehicle<V>& vehicle, Slot slot) const {
        return !identities_.empty() && identities_[index(slot)] == identity(vehicle);
    }

    /// The first pass. It borrows `motions_` for each position and whether the agent is unsound,
    /// and returns whether all have the same traits.
    template <class Agents, std::copy_constructible View>
        requires std::is_object_v<Agents>
    bool stage(const Agents& agents, const View& view) {
        const Vehicle<V> first = view(*std::begin(agents));
        traits_.resize(greater<std::size_t>(1, traits_.size()));
        traits_[0] = Traits::of(first);
        shared_layers_ = first.layers;
        source_ = {};
        bool in_place = false;
        if constexpr (requires { std::data(agents); }) {
            source_ = {reinterpret_cast<std::uintptr_t>(std::data(agents)),
                       sizeof(*std::data(agents))};
            in_place = source_.stride == sizeof(Vehicle<V>);
        }

        bool alike = true;
        bool any_intent = mailbox_.in_use();
        std::uint32_t layers = first.layers;
        std::uintptr_t expected = source_.base;
        Motion* motion = motions_.data();
        for (const auto& agent : agents) {
            const Vehicle<V>& vehicle = view(agent);
            const bool sound = is_sound(vehicle);
            check_limits(vehicle);
            *motion++ = motion_of(vehicle.position, V(sound ? 0 : 1));
            alike = alike && vehicle.radius == first.radius && vehicle.priority == first.priority &&
                    vehicle.max_force == first.max_force && vehicle.mass == first.mass &&
                    vehicle.layers == first.layers && !vehicle.thrust_only;
            layers &= vehicle.layers;
            any_intent = any_intent || vehicle.intent.shown();
            in_place = in_place && identity(vehicle) == expected;
            expected += sizeof(Vehicle<V>);
        }
        shared_layers_ = layers;
        identities_.resize(in_place ? 0 : size());
        intents_mask_ = any_intent ? Grid::no_slot : 0;
        intents_.resize(any_intent ? count_ + 1 : 1);
        intents_.back() = row_of({});
        return alike;
    }

    template <class Agents, std::copy_constructible View>
        requires std::is_object_v<Agents>
    void scatter(const Agents& agents, const View& view, bool alike) {
        constexpr bool is_copy = !std::is_reference_v<decltype(view(*std::begin(agents)))>;
        constexpr std::size_t look_ahead = 16;
        traits_mask_ = alike ? 0 : Grid::no_slot;
        traits_.resize(alike ? 1 : count_ + 1);
        const std::span<const Slot> slot_by_index = grid_.slot_by_index();
        Slot index = 0;
        for (const auto& agent : agents) {
            const Vehicle<V>& vehicle = view(agent);
            const Slot coming = slot_by_index[lesser(index + look_ahead, count_ - 1)];
            prefetch_to_write(&motions_[coming]);
            prefetch_to_write(&indices_[coming]);
            const Slot slot = slot_by_index[index];
            motions_[slot] = motion_of(vehicle.position, vehicle.velocity);
            indices_[slot] = index;
            if (!alike) {
                traits_[slot] = Traits::of(vehicle);
            }
            if (intents_mask_ != 0) {
                intents_[slot] =
                    row_of(vehicle.intent.shown() ? vehicle.intent : mailbox_.collect(index));
            }
            if (!identities_.empty()) {
                // The address of a temporary names nobody.
                identities_[index] = is_copy && vehicle.owner == nullptr ? 0 : identity(vehicle);
            }
            ++index;
        }
    }

    [[nodiscard]] VEER_DETAIL_RARE Slot look_for(const Vehicle<V>& vehicle, T range) const {
        Slot best = Grid::no_slot;
        if (count_ == 0 || !is_in_bounds(vehicle.position)) {
            return best;
        }
        int best_likeness = 0;
        const auto [first, end] = grid_.cell_of(vehicle.position);
        for (Slot slot = first; slot < end; ++slot) {
            if (position(slot) == vehicle.position) {
                const int likeness = is_same(vehicle, slot)               ? 3
                                     : velocity(slot) == vehicle.velocity ? 2
                                                                          : 1;
                best = likeness > best_likeness ? slot : best;
                best_likeness = greater(best_likeness, likeness);
            }
        }
        if (best != Grid::no_slot) {
            return best;
        }
        // It may have moved since the rebuild.
        best = slot_by_address(vehicle);
        if (!identities_.empty()) {
            search_by_call(vehicle.position, range, best, ~std::uint32_t{0},
                           [&](const Batch& batch, const V&) {
                               for (const Slot slot : batch) {
                                   best = is_same(vehicle, slot) ? slot : best;
                               }
                           });
        }
        return best != Grid::no_slot && came_from(vehicle, best) ? best : Grid::no_slot;
    }

    [[nodiscard]] std::size_t keep_layers(const Batch& batch, std::uint32_t layers) const {
        std::size_t kept = 0;
        for (const Slot slot : batch) {
            batch.first[kept] = slot;
            kept += (traits(slot).layers & layers) != 0 ? 1U : 0U;
        }
        return kept;
    }

    Grid grid_;
    std::vector<Motion> motions_; ///< One more than there are agents, for spare lanes.
    std::vector<Slot> indices_;
    std::vector<Traits> traits_;
    /// By index; empty if the agents were a plain array of Vehicles, whose addresses tell.
    std::vector<std::uintptr_t> identities_;
    std::vector<IntentRow> intents_; ///< One for all, if nobody shows one.
    Mailbox<V> mailbox_;
    Seams<V> seams_;
    PrefetchSource source_;
    ResetOnMove<std::size_t> count_;
    Slot traits_mask_ = 0;
    Slot intents_mask_ = 0;
    std::uint32_t shared_layers_ = 0; ///< The layers that every agent is on.
};

} // namespace veer::detail
