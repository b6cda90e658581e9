#pragma once

#include <veer/core/assert.hpp>
#include <veer/core/ref.hpp>
#include <veer/detail/platform.hpp>
#include <veer/world/detail/geometry/near_list.hpp>
#include <veer/world/detail/geometry/solid.hpp>

#include <utility>

namespace veer {

/// A shape, and the velocity that behaviours expect it to keep.
template <Vector V>
struct Obstacle {
    Shape<V> shape{};
    V velocity = V(0);
};

/// Names an obstacle in an Obstacles. It goes stale when that obstacle is removed.
struct ObstacleId {
    std::uint32_t index = 0;
    std::uint32_t generation = 0; ///< No obstacle has generation 0.

    friend bool operator==(const ObstacleId&, const ObstacleId&) = default;
};

/// What a query of Obstacles found.
template <Vector V>
struct Hit {
    ObstacleId id{};
    Scalar<V> distance = 0; ///< Along the ray; or, from `nearest`, to the surface.
    V point = V(0);         ///< On the obstacle's surface.
    V normal = V(0);        ///< Out of the obstacle.
};

/// The solid things in a level, indexed so that a query looks only at those nearby. Any number of
/// threads may query it, while none changes it.
///
///     veer::Obstacles<V> level;
///     auto door = level.add(veer::Segment<V>{a, b});
///     level.remove(door);
template <Vector V>
class Obstacles {
public:
    ObstacleId add(Shape<V> shape, const V& velocity = V(0)) {
        if (vacant_.empty()) {
            vacant_.push_back(static_cast<Index>(entries_.size()));
            entries_.emplace_back();
            movers_.reserve(entries_.capacity());
        }
        const Index index = vacant_.back();
        vacant_.pop_back();
        Entry& entry = entries_[index];
        entry.in_use = true;
        const ObstacleId id{index, ++entry.generation};
        set_shape(id, std::move(shape));
        set_velocity(id, velocity);
        return id;
    }

    void remove(ObstacleId id) {
        if (is_valid(id)) {
            set_velocity(id, V(0));
            unlist(id.index);
            entries_[id.index].in_use = false;
            vacant_.push_back(id.index);
        }
    }

    /// Removes every obstacle.
    void clear() {
        for_each([&](ObstacleId id, const Obstacle<V>&) { remove(id); });
    }

    /// Replaces the shape: the way to place, turn or resize an obstacle.
    void set_shape(ObstacleId id, Shape<V> shape) {
        VEER_ASSERT(detail::has_valid_size(shape),
                    "a shape's radius and half_size must be 0 or more");
        if (is_valid(id)) {
            entries_[id.index].obstacle.shape = std::move(shape);
            relist(id.index);
        }
    }

    /// Shifts an obstacle by `offset`.
    void move_by(ObstacleId id, const V& offset) {
        if (is_valid(id)) {
            detail::move_shape(entries_[id.index].obstacle.shape, offset);
            relist(id.index);
        }
    }

    /// Tells behaviours how it moves. To move it as well, call `advance`, `move_by` or `set_shape`.
    void set_velocity(ObstacleId id, const V& velocity) {
        if (is_valid(id)) {
            Entry& entry = entries_[id.index];
            const Scalar<V> speed = to_polar(velocity).length;
            entry.obstacle.velocity = speed > 0 ? velocity : V(0);
            set_moving(id.index, speed > 0);
            if (entry.leaf != Tree::none) {
                tree_.set_speed(entry.leaf, speed);
            }
        }
    }

    /// Moves every obstacle by its velocity.
    void advance(Scalar<V> dt) {
        VEER_ASSERT(dt >= 0, "dt must be 0 or more");
        if (dt > 0) {
            for (const Index index : movers_) {
                move_by(id_of(index), entries_[index].obstacle.velocity * dt);
            }
        }
    }

    [[nodiscard]] std::size_t size() const { return entries_.size() - vacant_.size(); }

    /// The obstacle, or null if `id` is stale. Valid until the next `add`.
    [[nodiscard]] const Obstacle<V>* find(ObstacleId id) const {
        const bool live = id.index < entries_.size() && entries_[id.index].in_use &&
                          entries_[id.index].generation == id.generation;
        return live ? &entries_[id.index].obstacle : nullptr;
    }

    void for_each(std::invocable<ObstacleId, const Obstacle<V>&> auto visit) const {
        for (Index index = 0; index < entries_.size(); ++index) {
            if (entries_[index].in_use) {
                visit(id_of(index), entries_[index].obstacle);
            }
        }
    }

    /// Visits every obstacle that is within `range` of `point`, or can be in `time` seconds, and
    /// perhaps some that are a little further. `visit` must not add, remove or move any.
    void for_each_near(const V& point, Scalar<V> range,
                       std::invocable<ObstacleId, const Obstacle<V>&> auto visit,
                       Scalar<V> time = 0) const {
        VEER_ASSERT(!(range < 0), "the range of a query must be 0 or more");
        if (!detail::is_in_bounds(point)) {
            return;
        }
        const auto visit_index = [&](Index index) {
            visit(id_of(index), entries_[index].obstacle);
        };
        const std::size_t planes = planes_.size();
        for (std::size_t place = 0; place < planes && planes_.size() == planes; ++place) {
            visit_index(planes_[place]);
        }
        [[maybe_unused]] const bool whole = tree_.query_near(point, range, time, visit_index);
        VEER_ASSERT(whole && planes_.size() == planes,
                    "for_each_near's visit must not add, remove or move obstacles; collect their "
                    "ids first");
    }

    /// The surface nearest to `point`, if one is within `range`. Inside, its distance is negative.
    [[nodiscard]] std::optional<Hit<V>> nearest(const V& point, Scalar<V> range = unlimited) const {
        std::optional<Hit<V>> best;
        if (!detail::is_in_bounds(point)) {
            return best;
        }
        // Inside one obstacle, it may be deeper inside another.
        const auto squared = [](Scalar<V> distance) {
            return detail::square(detail::clamp(distance, Scalar<V>(0), Scalar<V>(unlimited)));
        };
        Scalar<V> limit = squared(range);
        find_best([&](const Bounds& box) { return box.squared_distance_to(point); }, limit,
                  [&](Index index) {
                      const auto [normal, distance] = solid_at(index).surface_from(point);
                      if (distance < range) {
                          range = distance;
                          limit = squared(range);
                          best = {id_of(index), distance, point - normal * distance, normal};
                      }
                  });
        return best;
    }

    /// The first obstacle that the ray touches, where they all stand now. Its direction may have
    /// any length.
    [[nodiscard]] std::optional<Hit<V>> cast(Ray<V> ray) const {
        VEER_ASSERT(ray.radius >= 0, "Ray::radius must be 0 or more");
        std::optional<Hit<V>> first;
        if (!detail::is_in_bounds(ray.origin) || !detail::is_in_bounds(ray.direction)) {
            return first;
        }
        if (std::abs(length_squared(ray.direction) - 1) > Scalar<V>(1e-4)) {
            ray.direction = normalize_or(ray.direction);
        }
        ray.length = detail::at_most_unlimited(ray.length);
        find_best([&](const Bounds& box) { return detail::entry_into(box, ray); }, ray.length,
                  [&](Index index) {
                      const Scalar<V> distance = solid_at(index).cast(ray);
                      if (distance < ray.length) {
                          ray.length = distance;
                          const V center = ray.origin + ray.direction * distance;
                          constexpr Scalar<V> back_share = Scalar<V>(1) / 1024; // Of the way.
                          // A thin ray ends on the surface, where a thin wall has no side: step
                          // back.
                          const V before = center - ray.direction * (distance * back_share);
                          const V normal =
                              solid_at(index).surface_from(ray.radius > 0 ? center : before).normal;
                          first = {id_of(index), distance, center - normal * ray.radius, normal};
                      }
                  });
        return first;
    }

    /// For Veer's own behaviours: `for_each_near`, by way of a list that a vehicle keeps.
    VEER_DETAIL_INLINE void
    for_each_solid_near(detail::Internal /*key*/, detail::NearList<V>& list, const V& point,
                        Scalar<V> range, Scalar<V> time,
                        std::invocable<const detail::Solid<V>&, const V&> auto visit) const {
        if (!detail::is_in_bounds(point)) {
            return;
        }
        const auto visit_index = [&](Index index) VEER_DETAIL_INLINE_LAMBDA {
            visit(solid_at(index), entries_[index].obstacle.velocity);
        };
        for (const Index index : planes_) {
            visit_index(index);
        }
        list.query(tree_, point, range, time, visit_index);
    }

    /// For Veer's own behaviours: a number that changes when a way may have opened.
    [[nodiscard]] std::uint64_t stamp(detail::Internal /*key*/) const {
        return tree_.stamp() + planes_.size();
    }

    /// For Veer's own behaviours: the obstacle that a query has just named.
    [[nodiscard]] detail::Solid<V> solid(detail::Internal /*key*/, ObstacleId id) const {
        return solid_at(id.index);
    }

private:
    using Tree = detail::BoundsTree<V>;
    using Index = typename Tree::Index;
    using Bounds = detail::Bounds<V>;

    struct Entry {
        Obstacle<V> obstacle{};
        detail::EdgeTree<V> edges{};
        Index leaf = Tree::none;
        Index place_in_movers = Tree::none;
        std::uint32_t generation = 0;
        bool in_use = false;
    };

    [[nodiscard]] detail::Solid<V> solid_at(Index index) const {
        return {entries_[index].obstacle.shape, entries_[index].edges};
    }

    [[nodiscard]] ObstacleId id_of(Index index) const {
        return {index, entries_[index].generation};
    }

    [[nodiscard]] bool is_valid(ObstacleId id) const {
        const bool live = find(id) != nullptr;
        VEER_ASSERT(live, "ObstacleId must name an obstacle that has not been removed");
        return live;
    }

    /// BoundsTree::query_best, and the planes, which have no bounds.
    void find_best(std::invocable<const Bounds&> auto least_cost, const Scalar<V>& limit,
                   std::invocable<Index> auto visit) const {
        for (const Index index : planes_) {
            visit(index);
        }
        tree_.query_best(least_cost, limit, visit);
    }

    void set_moving(Index index, bool moving) {
        Index& place = entries_[index].place_in_movers;
        if (moving && place == Tree::none) {
            place = static_cast<Index>(movers_.size());
            movers_.push_back(index);
        } else if (!moving && place != Tree::none) {
            entries_[movers_.back()].place_in_movers = place;
            movers_[place] = movers_.back();
            movers_.pop_back();
            place = Tree::none;
        }
    }

    void unlist(Index index) {
        if (entries_[index].leaf != Tree::none) {
            tree_.remove(std::exchange(entries_[index].leaf, Tree::none));
        } else {
            std::erase(planes_, index);
        }
    }

    /// A shape that is not finite is listed nowhere, so no query meets it.
    void relist(Index index) {
        Entry& entry = entries_[index];
        const bool finite = detail::is_computable(entry.obstacle.shape);
        entry.edges.fit(entry.obstacle.shape);
        const std::optional<Bounds> box = solid_at(index).box();
        const bool moved = entry.leaf != Tree::none;
        if (finite && box && moved && tree_.box_of(entry.leaf).contains(*box)) {
            return;
        }
        unlist(index);
        if (finite && box) {
            constexpr Scalar<V> room_share = Scalar<V>(1) / 16; // Of its girth.
            // What has moved once will move again: leave it room.
            entry.leaf = tree_.insert(box->grown(moved ? box->girth() * room_share : 0), index,
                                      detail::length(entry.obstacle.velocity));
        } else if (finite && std::holds_alternative<Plane<V>>(entry.obstacle.shape)) {
            planes_.push_back(index);
        }
    }

    std::vector<Entry> entries_;
    std::vector<Index> vacant_;
    std::vector<Index> planes_;
    std::vector<Index> movers_;
    Tree tree_;
};

template <Vector V>
inline constexpr bool detail::is_world<Obstacles<V>> = true;

} // namespace veer
