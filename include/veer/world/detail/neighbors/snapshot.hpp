#pragma once

#include <veer/detail/function_ref.hpp>
#include <veer/world/detail/neighbors/agent_table.hpp>
#include <veer/world/detail/neighbors/mailbox.hpp>
#include <veer/world/detail/neighbors/seams.hpp>
#include <veer/world/detail/neighbors/shown_intent.hpp>

namespace veer::detail {

/// A radius to search within, which may not exceed the `range` of the rebuild.
template <std::floating_point T>
[[nodiscard]] T within_range(T radius, T range) {
    VEER_ASSERT(radius >= 0 && radius <= range,
                "a neighbour radius must be from 0 to the Neighbors' range");
    return clamp(radius, T(0), range);
}

/// What Neighbors holds: the agents, sorted by cell, and the search among them.
template <Vector V>
class Snapshot : public AgentTable<V> {
public:
    using T = Scalar<V>;
    using Grid = CellGrid<V>;
    using Slot = typename Grid::Slot;
    using Batch = typename Grid::Batch;
    using Block = NeighborBlock<V>;

    Snapshot() = default;
    explicit Snapshot(const V& world_size) : seams_{world_size, {}, world_size != V(0)} {}

    [[nodiscard]] const V& world_size() const { return seams_.world_size; }

    /// `agents` is passed over twice. `view(agent)` returns a Vehicle, or a reference to one.
    template <class Agents, std::copy_constructible View>
        requires std::is_object_v<Agents>
    void rebuild(const Agents& agents, const View& view, T range, Jobs auto& run_jobs) {
        std::size_t count = 0;
        if constexpr (requires { std::size(agents); }) {
            count = static_cast<std::size_t>(std::size(agents));
        } else {
            count = static_cast<std::size_t>(std::distance(std::begin(agents), std::end(agents)));
        }
        VEER_ASSERT(count <= most_agents, "Neighbors holds at most 2^30 agents");
        count = count <= most_agents ? count : 0;
        this->resize(count);
        mailbox_.resize(count);
        time_ = 0;
        if (count == 0) {
            return;
        }
        survey(agents, view, run_jobs);
        grid_.sort(
            count, range, [&](std::size_t index) { return this->position(index); },
            [&](std::size_t index) { return this->staged_as_computable(index); }, run_jobs);
        share_out(run_jobs, count,
                  [&](std::size_t first, std::size_t end) { scatter(agents, view, first, end); });
        share_out(run_jobs, grid_.found(), [&](std::size_t first, std::size_t end) {
            for (std::size_t slot = first; slot < end; ++slot) {
                grid_.place(static_cast<Slot>(slot), this->position(slot));
            }
        });
        this->measure_stops(grid_.found());
        seams_.agents = Bounds<V>::around(grid_.found() > 0 ? this->position(0) : V(0), 0);
        for (Slot slot = 0; seams_.any && slot < grid_.found(); ++slot) {
            seams_.agents = seams_.agents.joined(Bounds<V>::around(this->position(slot), 0));
        }
    }

    [[nodiscard]] const Grid& grid() const { return grid_; }
    [[nodiscard]] const Mailbox<V>& mailbox() const { return mailbox_; }
    /// The crowd's clock: the latest time in any agent's intent.
    [[nodiscard]] double time() const { return time_; }

    [[nodiscard]] UpdateOrder order() const {
        const PrefetchSource lookup{reinterpret_cast<std::uintptr_t>(grid_.slot_by_index().data()),
                                    sizeof(Slot)};
        return {{this->indices(), source_, lookup}, this->size()};
    }

    /// In a plain array of Vehicles only.
    [[nodiscard]] VEER_DETAIL_INLINE Slot slot_by_address(const Vehicle<V>& vehicle) const {
        const std::size_t index = (identity(vehicle) - source_.base) / sizeof(Vehicle<V>);
        return index < this->size() && identities_.empty() ? grid_.slot_by_index()[index]
                                                           : Grid::no_slot;
    }

    /// Where the agents were not such an array: whether `slot` holds the one at this address.
    [[nodiscard]] bool is_same(const Vehicle<V>& vehicle, Slot slot) const {
        return !identities_.empty() && identities_[this->index(slot)] == identity(vehicle);
    }

    [[nodiscard]] bool is_plain_array() const { return identities_.empty(); }

    /// Games mostly keep each agent's behaviour in an array, in step with the agents. Given that
    /// of the agent in `slot`, and its size, this fetches the one that `order()` will soon come to.
    VEER_DETAIL_INLINE void prefetch_peer(const void* behavior, std::size_t bytes,
                                          Slot slot) const {
        if (slot < this->size()) {
            const PrefetchSource peers{
                reinterpret_cast<std::uintptr_t>(behavior) - this->index(slot) * bytes, bytes};
            const std::size_t coming = this->indices()[slot + order_look_ahead / 2];
            prefetch_to_write(peers.at(coming), bytes);
        }
    }

    /// CellGrid::search, among the agents on any of `layers`. `take` is also given the point that
    /// the batch lies round: `point`, or its copy across a seam.
    VEER_DETAIL_INLINE void search(const V& point, T radius, Slot skip, std::uint32_t layers,
                                   std::invocable<Batch, const V&> auto&& take) const {
        if (this->size() == 0 || !is_in_bounds(point)) {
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
                   VEER_DETAIL_INLINE_LAMBDA { this->for_each_block(batch, center, take); });
    }

    /// The sum of a unit vector away from each other agent that is exactly at `point`. Geometry
    /// gives no direction, so the two indices do, and the other agent gets the opposite one.
    [[nodiscard]] VEER_DETAIL_RARE V way_off_spot(const V& point, Slot self,
                                                  std::uint32_t layers) const {
        const auto own_way = [&](Slot slot) {
            return Random{slot < this->size() ? this->index(slot) : this->size()}
                .template direction<V>();
        };
        const V mine = own_way(self);
        V sum(0);
        search_by_call(point, 0, self, layers, [&](const Batch& batch, const V& center) {
            for (const Slot other : batch) {
                if (length_squared(this->position(other) - center) < tiny<T>) {
                    sum += normalize_or(mine - own_way(other));
                }
            }
        });
        return sum;
    }

    [[nodiscard]] std::size_t bytes() const {
        return grid_.bytes() + this->table_bytes() +
               identities_.capacity() * sizeof(std::uintptr_t) + mailbox_.bytes();
    }

private:
    static constexpr std::size_t most_agents = std::size_t{1} << 30U;
    /// What the first pass may find of some agent, a bit each.
    static constexpr std::uint32_t unlike = 1;
    static constexpr std::uint32_t shows_intent = 2;
    static constexpr std::uint32_t elsewhere = 4;

    [[nodiscard]] static std::uintptr_t identity(const Vehicle<V>& vehicle) {
        return reinterpret_cast<std::uintptr_t>(vehicle.owner != nullptr ? vehicle.owner
                                                                         : &vehicle);
    }

    /// The first pass: it stages the positions, and finds what all the agents have in common.
    template <class Agents, std::copy_constructible View>
        requires std::is_object_v<Agents>
    void survey(const Agents& agents, const View& view, Jobs auto& run_jobs) {
        const Vehicle<V> model = view(*std::begin(agents));
        source_ = {};
        if constexpr (requires { std::data(agents); }) {
            source_ = {reinterpret_cast<std::uintptr_t>(std::data(agents)),
                       sizeof(*std::data(agents))};
        }
        std::atomic<std::uint32_t> layers = model.layers;
        std::atomic<std::uint32_t> findings = 0;
        std::atomic<double> time = 0;
        share_out(run_jobs, this->size(), [&](std::size_t first, std::size_t end) {
            std::uint32_t own_layers = model.layers;
            std::uint32_t found = 0;
            double latest = 0;
            auto agent = iterator_at(agents, first);
            for (std::size_t index = first; index < end; ++index, ++agent) {
                const auto& entity = *agent;
                const Vehicle<V>& vehicle = view(entity);
                check_limits(vehicle);
                this->stage(index, vehicle.position, is_computable(vehicle));
                own_layers &= vehicle.layers;
                found |= findings_of(vehicle, model, source_.base + index * sizeof(Vehicle<V>));
                if (vehicle.intent.shown()) {
                    latest = greater(latest, vehicle.intent.time);
                } else if (mailbox_.in_use() && !vehicle.intent.given()) {
                    latest = greater(latest, mailbox_.time_of(index));
                }
            }
            for (double known = time;
                 known < latest && !time.compare_exchange_weak(known, latest);) {
            }
            layers.fetch_and(own_layers, std::memory_order_relaxed);
            findings.fetch_or(found, std::memory_order_relaxed);
        });
        shared_layers_ = layers;
        time_ = time;
        const bool in_place = source_.stride == sizeof(Vehicle<V>) && (findings & elsewhere) == 0;
        identities_.resize(in_place ? 0 : this->size());
        const bool crowd = mailbox_.in_use() || (findings & shows_intent) != 0;
        this->choose_columns(model, (findings & unlike) == 0, crowd);
    }

    /// `address` is where it would be in a plain array.
    [[nodiscard]] VEER_DETAIL_INLINE static std::uint32_t
    findings_of(const Vehicle<V>& vehicle, const Vehicle<V>& model, std::uintptr_t address) {
        const auto change = [](T a, T b)
                                VEER_DETAIL_INLINE_LAMBDA { return bits_of(a) ^ bits_of(b); };
        const bool alike =
            (change(vehicle.radius, model.radius) | change(vehicle.priority, model.priority) |
             change(mean_braking(vehicle), mean_braking(model)) |
             (vehicle.layers ^ model.layers)) == 0;
        return (alike ? 0 : unlike) | (tells_intent(vehicle) ? shows_intent : 0) |
               (identity(vehicle) == address ? 0 : elsewhere);
    }

    /// The second pass, once each agent has a slot.
    template <class Agents, std::copy_constructible View>
        requires std::is_object_v<Agents>
    void scatter(const Agents& agents, const View& view, std::size_t first, std::size_t end) {
        constexpr bool is_copy = !std::is_reference_v<decltype(view(*std::begin(agents)))>;
        constexpr std::size_t look_ahead = 16;
        const Slot* const slot_by_index = grid_.slot_by_index().data();
        auto agent = iterator_at(agents, first);
        for (std::size_t index = first; index < end; ++index, ++agent) {
            const auto& entity = *agent;
            const Vehicle<V>& vehicle = view(entity);
            this->prefetch(slot_by_index[lesser(index + look_ahead, end - 1)]);
            this->store(slot_by_index[index], static_cast<Slot>(index), vehicle);
            if (this->has_intents()) {
                read_intent(slot_by_index[index], index, vehicle);
            }
            if (!identities_.empty()) {
                // The address of a temporary names nobody.
                identities_[index] = is_copy && vehicle.owner == nullptr ? 0 : identity(vehicle);
            }
        }
    }

    VEER_DETAIL_INLINE void read_intent(Slot slot, std::size_t index, const Vehicle<V>& vehicle) {
        if (!vehicle.intent.given()) {
            const Intent<V> letter = mailbox_.collect(index);
            this->store_intent(slot, letter.shown() ? letter : guessed_intent(vehicle, index));
        } else if (vehicle.intent.shown() && !is_out_of_date(vehicle.intent, time_)) {
            this->store_intent(slot, vehicle.intent);
        } else {
            this->store_intent(slot, {});
            if (vehicle.intent.shown() && is_frozen(vehicle)) {
                this->store_at_rest(slot);
            }
        }
    }

    [[nodiscard]] std::size_t keep_layers(const Batch& batch, std::uint32_t layers) const {
        std::size_t kept = 0;
        for (const Slot slot : batch) {
            batch.first[kept] = slot;
            kept += (this->traits(slot).layers & layers) != 0 ? 1U : 0U;
        }
        return kept;
    }

    Grid grid_;
    /// By index; empty if the agents were a plain array of Vehicles, whose addresses tell.
    std::vector<std::uintptr_t> identities_;
    Mailbox<V> mailbox_;
    Seams<V> seams_;
    PrefetchSource source_;
    double time_ = 0;
    std::uint32_t shared_layers_ = 0; ///< The layers that every agent is on.
};

} // namespace veer::detail
