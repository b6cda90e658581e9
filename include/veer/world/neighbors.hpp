#pragma once

#include <veer/core/ref.hpp>
#include <veer/world/detail/neighbors/own_slot.hpp>
#include <veer/world/detail/neighbors/snapshot.hpp>

#include <optional>

namespace veer {

inline constexpr std::uint32_t all_layers = ~std::uint32_t{0};

/// An agent as it was at the last rebuild.
template <Vector V>
struct Neighbor {
    std::size_t index = 0; ///< Its place among the agents given to `rebuild`.
    V position = V(0);     ///< In a world that wraps round, its nearest image.
    V velocity = V(0);
    Scalar<V> radius = 0;
    Scalar<V> distance = 0; ///< Between centres.
};

/// Narrows a query of Neighbors.
template <Vector V>
struct NeighborQuery {
    /// Between centres; at most the range, which is the default.
    std::optional<Scalar<V>> radius = std::nullopt;
    /// Finds only agents that are on one of these layers.
    std::uint32_t layers = all_layers;
};

namespace detail {

/// What `rebuild` takes when nothing else fits. The compiler then shows the constructor's line.
struct NotVehicles {
    NotVehicles(const auto&) = delete; // veer: not Vehicles; add a view that takes const Entity&
};

} // namespace detail

/// A snapshot of where every agent is. Behaviours read it instead of the agents, so agents can be
/// updated in place, in any order, on any threads. The world needs no bounds.
///
///     veer::Neighbors<V> neighbors{range};
///     neighbors.rebuild(vehicles); // each frame
///     for (auto i : neighbors.order()) vehicles[i].apply(flock(vehicles[i], dt), dt);
template <Vector V>
class Neighbors {
public:
    /// `range` is the furthest that any query will look, between centres.
    template <detail::Number R>
    explicit Neighbors(R range) : range_(static_cast<Scalar<V>>(range)) {
        VEER_ASSERT(range_ > 0 && range_ <= most_range,
                    "Neighbors' range must be above 0, up to 1e15");
        range_ = detail::clamp(range_, Scalar<V>(0), most_range);
    }

    /// For a world that wraps round, whose agents see each other across the seams. `world_size` is
    /// 0 along an axis that does not wrap, and else at least twice the range. The game keeps
    /// positions within one box of that size, which may lie anywhere.
    template <detail::Number R>
    Neighbors(R range, V world_size) : Neighbors(range) {
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            const bool wraps = world_size[axis] >= 2 * range_ && world_size[axis] < Scalar<V>(1e17);
            VEER_ASSERT(wraps || world_size[axis] == 0,
                        "Neighbors' world_size must be 0, or at least twice the range");
            world_size[axis] = wraps ? world_size[axis] : 0;
        }
        snapshot_ = detail::Snapshot<V>(world_size);
    }

    /// Takes a snapshot of any container of Vehicles.
    ///
    /// Each form of `rebuild` can share its work among the game's threads, with the same result.
    /// `run_jobs(count, job)` must call `job(k)` once for each k below `count`, and return when all
    /// are done. It is called a few times, and not at all for up to 4,096 agents.
    template <class Agents, detail::Jobs R = detail::NoJobs>
        requires requires(const Agents& all) {
            { *std::begin(all) } -> std::convertible_to<const Vehicle<V>&>;
        }
    void rebuild(const Agents& vehicles, R run_jobs = {}) {
        const auto itself = [](const Vehicle<V>& vehicle) -> const Vehicle<V>& {
            return vehicle; // NOLINT(bugprone-return-const-ref-from-parameter): the caller holds it
        };
        snapshot_.rebuild(vehicles, itself, range_, run_jobs);
    }

    /// Takes a snapshot through pointers: the way to gather vehicles that live in several places.
    template <class Agents, detail::Jobs R = detail::NoJobs>
        requires requires(const Agents& all) {
            { **std::begin(all) } -> std::convertible_to<const Vehicle<V>&>;
        }
    void rebuild(const Agents& pointers, R run_jobs = {}) {
        const auto pointee = [](const auto& pointer) -> const Vehicle<V>& { return *pointer; };
        snapshot_.rebuild(pointers, pointee, range_, run_jobs);
    }

    /// Takes a snapshot of the game's own entities. `view` is a function from an entity to a
    /// Vehicle (or to a reference to one), or a pointer to a Vehicle member. With `run_jobs`,
    /// several threads call it at once.
    template <class Agents, std::copy_constructible View, detail::Jobs R = detail::NoJobs>
        requires std::invocable<View, decltype(*std::begin(std::declval<const Agents&>()))>
    void rebuild(const Agents& entities, View view, R run_jobs = {}) {
        if constexpr (std::is_member_object_pointer_v<View>) {
            const auto member = [view](const auto& entity) -> const Vehicle<V>& {
                if constexpr (requires { entity.*view; }) {
                    return entity.*view;
                } else {
                    return (*entity).*view;
                }
            };
            snapshot_.rebuild(entities, member, range_, run_jobs);
        } else {
            snapshot_.rebuild(entities, view, range_, run_jobs);
        }
    }

    /// These two exist only to turn a mistake into one plain compiler error.
    void rebuild(detail::NotVehicles /*entities*/, const auto&... /*rest*/) {}

    template <class Agents, std::copy_constructible View, detail::Jobs R = detail::NoJobs>
        requires std::invocable<View, decltype(*std::begin(std::declval<const Agents&>()))> &&
                 (!std::convertible_to<
                     std::invoke_result_t<View,
                                          decltype(*std::begin(std::declval<const Agents&>()))>,
                     const Vehicle<V>&>)
    void rebuild(const Agents& /*entities*/, View /*view*/, R /*run_jobs*/ = {}) {
        static_assert(sizeof(View) == 0, "veer: the view must give an entity's Vehicle<V>");
    }

    [[nodiscard]] Scalar<V> range() const { return range_; }
    [[nodiscard]] V world_size() const { return snapshot_.world_size(); }
    [[nodiscard]] std::size_t size() const { return snapshot_.size(); }
    /// The memory that the snapshot holds.
    [[nodiscard]] std::size_t bytes() const { return snapshot_.bytes(); }

    /// The quickest order in which to update the agents. Any other gives the same result.
    [[nodiscard]] UpdateOrder order() const { return snapshot_.order(); }

    /// Visits every agent nearer than the query's radius to a point, or to a vehicle, which is not
    /// its own neighbour.
    template <class Center>
        requires std::same_as<Center, V> || std::derived_from<Center, Vehicle<V>>
    void for_each_near(const Center& center, std::invocable<const Neighbor<V>&> auto visit,
                       const NeighborQuery<V>& query = {}) const {
        V point(0);
        Slot self = detail::CellGrid<V>::no_slot;
        if constexpr (std::same_as<Center, V>) {
            point = center;
        } else {
            point = center.position;
            self = detail::own_slot(snapshot_, center, range_);
        }
        const Scalar<V> radius = detail::within_range(query.radius.value_or(range_), range_);
        snapshot_.search_by_call(
            point, radius, self, query.layers, [&](const auto& batch, const V& image) {
                for (const Slot slot : batch) {
                    const V position = snapshot_.position(slot) + (point - image);
                    const Scalar<V> squared = length_squared(snapshot_.position(slot) - image);
                    if (squared < radius * radius) {
                        const Neighbor<V> found{
                            snapshot_.index(slot), position, snapshot_.velocity(slot),
                            snapshot_.traits(slot).radius(), detail::square_root(squared)};
                        visit(found);
                    }
                }
            });
    }

    /// Fills `room` with as many of the nearest as fit, nearest first, and returns the part filled.
    template <class Center>
        requires std::same_as<Center, V> || std::derived_from<Center, Vehicle<V>>
    [[nodiscard]] std::span<Neighbor<V>> nearest(const Center& center, std::span<Neighbor<V>> room,
                                                 const NeighborQuery<V>& query = {}) const {
        std::size_t count = 0;
        const auto insert = [&](const Neighbor<V>& found) {
            const auto beats = [&](const Neighbor<V>& other) {
                return found.distance != other.distance ? found.distance < other.distance
                                                        : found.index < other.index;
            };
            std::size_t place = count;
            count = detail::lesser(count + 1, room.size());
            for (; place > 0 && beats(room[place - 1]); --place) {
                if (place < count) {
                    room[place] = room[place - 1];
                }
            }
            if (place < count) {
                room[place] = found;
            }
        };
        for_each_near(center, insert, query);
        return room.first(count);
    }

    [[nodiscard]] const detail::Snapshot<V>& snapshot(detail::Internal /*key*/) const {
        return snapshot_;
    }

private:
    using Slot = typename detail::Snapshot<V>::Slot;
    static constexpr Scalar<V> most_range = Scalar<V>(1e15);

    Scalar<V> range_;
    detail::Snapshot<V> snapshot_;
};

template <Vector V>
inline constexpr bool detail::is_world<Neighbors<V>> = true;

} // namespace veer
