#pragma once

#include <veer/core/assert.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/bounds_tree.hpp>
#include <veer/world/cast.hpp>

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
        VEER_ASSERT(has_valid_size(shape), "a shape's radius and half_size must be 0 or more");
        if (is_valid(id)) {
            entries_[id.index].obstacle.shape = std::move(shape);
            relist(id.index);
        }
    }

    /// Shifts an obstacle by `offset`.
    void move_by(ObstacleId id, const V& offset) {
        if (is_valid(id)) {
            detail::for_each_anchor<V>(entries_[id.index].obstacle.shape,
                                       [&](V& anchor) { anchor += offset; });
            relist(id.index);
        }
    }

    /// Tells behaviours how it moves. To move it as well, call `advance`, `move_by` or `set_shape`.
    void set_velocity(ObstacleId id, const V& velocity) {
        if (is_valid(id)) {
            V& stored = entries_[id.index].obstacle.velocity;
            const Scalar<V> speed = to_polar(velocity).length;
            movers_ -= length_squared(stored) > 0 ? 1U : 0U;
            movers_ += speed > 0 ? 1U : 0U;
            stored = speed > 0 ? velocity : V(0);
            speed_bound_ = movers_ > 0 ? detail::greater(speed_bound_, speed) : 0;
        }
    }

    /// Moves every obstacle by its velocity.
    void advance(Scalar<V> dt) {
        VEER_ASSERT(dt >= 0, "dt must be 0 or more");
        if (movers_ == 0 || !(dt > 0)) {
            return;
        }
        speed_bound_ = 0;
        for_each([&](ObstacleId id, const Obstacle<V>& obstacle) {
            if (length_squared(obstacle.velocity) > 0) {
                speed_bound_ = detail::greater(speed_bound_, glm::length(obstacle.velocity));
                move_by(id, obstacle.velocity * dt);
            }
        });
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
    /// perhaps some that are a little further.
    void for_each_near(const V& point, Scalar<V> range,
                       std::invocable<ObstacleId, const Obstacle<V>&> auto visit,
                       Scalar<V> time = 0) const {
        VEER_ASSERT(!(range < 0), "the range of a query must be 0 or more");
        if (detail::is_in_bounds(point)) {
            const auto area = Bounds::around(point, range + speed_bound_ * time);
            query([&](const Bounds& box) { return box.gap_to(area) <= 0; }, visit);
        }
    }

    /// The surface nearest to `point`, if one is within `range`. Inside, its distance is negative.
    [[nodiscard]] std::optional<Hit<V>> nearest(const V& point, Scalar<V> range = unlimited) const {
        std::optional<Hit<V>> best;
        const auto could_win = [&](const Bounds& box) {
            return box.gap_to({point, point}) <= detail::greater(Scalar<V>(0), range);
        };
        if (detail::is_in_bounds(point)) {
            query(could_win, [&](ObstacleId id, const Obstacle<V>& obstacle) {
                const auto [normal, distance] = nearest_surface(obstacle.shape, point);
                if (distance < range) {
                    range = distance;
                    best = {id, distance, point - normal * distance, normal};
                }
            });
        }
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
        query([&](const Bounds& box) { return crosses(ray, box.grown(ray.radius)); },
              [&](ObstacleId id, const Obstacle<V>& obstacle) {
                  const Scalar<V> distance = free_distance(obstacle.shape, ray);
                  if (distance < ray.length) {
                      ray.length = distance;
                      const V center = ray.origin + ray.direction * distance;
                      // A thin ray ends on the surface, where a thin wall has no side: step back.
                      const V before = center - ray.direction * (distance / 1024);
                      const V normal =
                          nearest_surface(obstacle.shape, ray.radius > 0 ? center : before).normal;
                      first = {id, distance, center - normal * ray.radius, normal};
                  }
              });
        return first;
    }

private:
    using Tree = detail::BoundsTree<V>;
    using Index = typename Tree::Index;
    using Bounds = detail::Bounds<V>;

    struct Entry {
        Obstacle<V> obstacle{};
        Index leaf = Tree::none;
        std::uint32_t generation = 0;
        bool in_use = false;
    };

    [[nodiscard]] static bool has_valid_size(const Shape<V>& shape) {
        const auto valid = [](const auto& held) {
            if constexpr (requires { held.radius; }) {
                return held.radius >= 0;
            } else if constexpr (requires { held.half_size; }) {
                return Bounds{V(0), V(unlimited)}.contains({held.half_size, held.half_size});
            } else {
                return true;
            }
        };
        return std::visit(valid, shape);
    }

    [[nodiscard]] static bool crosses(const Ray<V>& ray, const Bounds& box) {
        Scalar<V> enter = 0;
        Scalar<V> leave = ray.length;
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            const Scalar<V> low = box.low[axis] - ray.origin[axis];
            const Scalar<V> high = box.high[axis] - ray.origin[axis];
            const Scalar<V> rate = ray.direction[axis];
            if (std::abs(rate) > Scalar<V>(1e-12)) {
                enter = detail::greater(enter, (rate > 0 ? low : high) / rate);
                leave = detail::lesser(leave, (rate > 0 ? high : low) / rate);
            } else if (low > 0 || high < 0) {
                return false;
            }
        }
        return enter <= leave;
    }

    [[nodiscard]] ObstacleId id_of(Index index) const {
        return {index, entries_[index].generation};
    }

    [[nodiscard]] bool is_valid(ObstacleId id) const {
        const bool live = find(id) != nullptr;
        VEER_ASSERT(live, "ObstacleId must name an obstacle that has not been removed");
        return live;
    }

    void query(std::predicate<const Bounds&> auto wanted,
               std::invocable<ObstacleId, const Obstacle<V>&> auto visit) const {
        const auto visit_index = [&](Index index) {
            visit(id_of(index), entries_[index].obstacle);
        };
        for (const Index index : planes_) {
            visit_index(index);
        }
        tree_.query(wanted, visit_index);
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
        bool finite = true;
        detail::for_each_anchor<V>(entry.obstacle.shape, [&](const V& anchor) {
            finite = finite && detail::is_in_bounds(anchor);
        });
        const std::optional<Bounds> box = detail::bounds(entry.obstacle.shape);
        finite = finite && (!box || Bounds::around(V(0), unlimited).contains(*box));
        const bool moved = entry.leaf != Tree::none;
        if (finite && box && moved && tree_.box_of(entry.leaf).contains(*box)) {
            return;
        }
        unlist(index);
        if (finite && box) {
            // What has moved once will move again: leave it room.
            entry.leaf = tree_.insert(box->grown(moved ? box->girth() / 16 : 0), index);
        } else if (finite && std::holds_alternative<Plane<V>>(entry.obstacle.shape)) {
            planes_.push_back(index);
        }
    }

    std::vector<Entry> entries_;
    std::vector<Index> vacant_;
    std::vector<Index> planes_;
    Tree tree_;
    std::size_t movers_ = 0;
    Scalar<V> speed_bound_ = 0; ///< No obstacle is faster.
};

template <Vector V>
inline constexpr bool detail::is_world<Obstacles<V>> = true;

} // namespace veer
