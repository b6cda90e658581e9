#pragma once

#include <veer/behaviors/detail/walls/wall_piece.hpp>
#include <veer/core/vehicle.hpp>
#include <veer/detail/scratch_list.hpp>
#include <veer/world/obstacles.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace veer::detail {

/// The convex pieces near one vehicle, gathered once a step and then cast against many times.
template <Vector V>
class Surroundings {
public:
    using T = Scalar<V>;
    using Piece = WallPiece<V>;

    /// What a vehicle keeps from step to step, only to save time.
    struct Memory {
        std::vector<Piece> overflow;
        NearList<V> near_list;
    };

    explicit Surroundings(Memory& memory)
        : pieces_(memory.overflow), near_list_(&memory.near_list) {}

    /// Pieces to make room for, for the neighbours of one vehicle.
    static constexpr std::size_t usual_bodies = 48;

    void clear() {
        pieces_.clear();
        range_ = time_ = 0;
        nearest_ = unlimited;
        any_moving_ = false;
        source_ = nullptr;
    }

    /// Starts afresh. It will keep what is within `range` of the vehicle, or may be in `time`
    /// seconds.
    void begin(const Vehicle<V>& vehicle, T range, T time) {
        clear();
        origin_ = vehicle.position;
        // Of top speed. What is slower is gone round, not waited for.
        constexpr T wall_share = T(0.4);
        wall_speed_ = vehicle.max_speed * wall_share;
        range_ = range;
        time_ = time;
    }

    /// The same as `begin` and then `add`. It is quicker if it already holds these obstacles, and
    /// no others, to that range.
    VEER_DETAIL_INLINE void keep_only(Ref<Obstacles<V>> obstacles, const Vehicle<V>& vehicle,
                                      T range, T time) {
        if (obstacles && source_ == &*obstacles && range <= range_ && time <= time_ &&
            !any_moving_ && pieces_.size() <= usual_most) {
            if (nearest_ > range) {
                pieces_.clear();
            }
            pieces_.keep_if([&](const Piece& piece) { return piece.surface.distance <= range; });
            range_ = range;
            time_ = time;
            return;
        }
        begin(vehicle, range, time);
        if (obstacles) {
            add(*obstacles);
        }
    }

    /// Makes room for `count` more, so that a later step need not allocate.
    void expect(std::size_t count) { pieces_.reserve(pieces_.size() + count); }

    [[nodiscard]] T range() const { return range_; }
    /// No piece is nearer than this to the vehicle's centre.
    [[nodiscard]] T nearest() const { return nearest_; }
    [[nodiscard]] bool any_moving() const { return any_moving_; }
    [[nodiscard]] T time() const { return time_; }
    [[nodiscard]] std::span<const Piece> pieces() const {
        return {pieces_.begin(), pieces_.size()};
    }

    void add(const Obstacles<V>& obstacles) {
        const auto take = [&](const Solid<V>& solid, const V& velocity) VEER_DETAIL_INLINE_LAMBDA {
            // Most levels are made of these two.
            if (const auto* box = std::get_if<Box<V>>(&solid.shape)) {
                add_piece(*box, velocity);
            } else if (const auto* ball = std::get_if<Sphere<V>>(&solid.shape)) {
                add_piece(*ball, velocity);
            } else {
                add(solid, velocity);
            }
        };
        const bool first = pieces_.size() == 0;
        obstacles.for_each_solid_near(Internal{}, *near_list_, origin_, range_, time_, take);
        source_ = first ? &obstacles : nullptr;
    }

    VEER_DETAIL_RARE void add(const Solid<V>& solid, const V& velocity) {
        if constexpr (Vector2<V>) {
            if (!solid.edges.empty()) {
                if (!add_way_out(solid.surface_from(origin_), velocity)) {
                    solid.for_each_edge_near(
                        origin_, range_ + detail::length(velocity) * time_,
                        [&](const Segment<V>& edge) { add_piece(edge, velocity); });
                }
                return;
            }
        }
        add(solid.shape, velocity);
    }

    void add(const Shape<V>& shape, const V& velocity) {
        std::visit([&](const auto& held) { add_piece(held, velocity); }, shape);
    }

    template <std::convertible_to<ConvexShape<V>> S>
    VEER_DETAIL_INLINE void add_piece(const S& shape, const V& velocity) {
        source_ = nullptr;
        const Surface<V> surface = nearest_surface(shape, origin_);
        if (is_unset(velocity)) [[likely]] {
            pieces_.emplace_back_if(surface.distance <= range_, shape, V(0), surface, false, true);
            nearest_ = lesser(nearest_, surface.distance);
            return;
        }
        const T speed = to_polar(velocity).length;
        if (surface.distance <= range_ + speed * time_) {
            pieces_.emplace_back(shape, velocity, surface, speed > 0, speed <= wall_speed_);
            nearest_ = lesser(nearest_, surface.distance);
            any_moving_ = any_moving_ || speed > 0;
        }
    }

    /// Adds a ball that is never taken for a wall while it moves, since it may change its mind.
    void add_body(const Sphere<V>& body, const V& velocity) {
        const T usual = std::exchange(wall_speed_, T(0));
        add_piece(body, velocity);
        wall_speed_ = usual;
    }

    void add_piece(const Segment<V>& segment, const V& velocity) {
        add_piece(Capsule<V>{segment.a, segment.b, 0}, velocity);
    }

    template <Vector2 Flat>
    void add_piece(const Polygon<Flat>& polygon, const V& velocity) {
        if (add_way_out(nearest_surface(polygon, origin_), velocity)) {
            return;
        }
        for (std::size_t index = 0; index < polygon.points.size(); ++index) {
            add_piece(polygon.edge(index), velocity);
        }
    }

    /// How far a ray from the vehicle gets among the walls.
    [[nodiscard]] T clearance(Ray<V> ray) const {
        for (const Piece& piece : pieces_) {
            if (piece.wall) {
                ray.length = piece.cast_from_vehicle(ray);
            }
        }
        return ray.length;
    }

    /// The point at which a ray from anywhere first touches a wall.
    [[nodiscard]] std::optional<V> contact(const Ray<V>& whole) const {
        // Field by field: a copy of what was just written in parts is slow.
        Ray<V> ray{whole.origin, whole.direction, whole.length, whole.radius};
        const Piece* first = nullptr;
        for (const Piece& piece : pieces_) {
            if (!piece.wall || stays_clear(piece, ray)) {
                continue;
            }
            const T distance = piece.cast(ray);
            first = distance < ray.length ? &piece : first;
            ray.length = distance;
        }
        if (first == nullptr) {
            return std::nullopt;
        }
        const V center = ray.origin + ray.direction * ray.length;
        const Surface<V> surface = first->surface_from(center);
        return center - surface.normal * surface.distance;
    }

    /// How far a ray from anywhere gets among the walls.
    [[nodiscard]] T sweep(Ray<V> ray) const {
        for (const Piece& piece : pieces_) {
            if (piece.wall && !stays_clear(piece, ray)) {
                ray.length = piece.cast(ray);
            }
        }
        return ray.length;
    }

    /// The same among all pieces as they move, for a body that sets off in `time` seconds at
    /// `speed`, which is above 0.
    [[nodiscard]] T sweep(Ray<V> ray, T time, T speed) const {
        for (const Piece& piece : pieces_) {
            const auto [direction, rate] = to_polar(ray.direction - piece.velocity / speed);
            const Ray<V> relative{ray.origin - piece.velocity * time, direction, ray.length * rate,
                                  ray.radius};
            const T distance =
                stays_clear(piece, relative) ? relative.length : piece.cast(relative);
            ray.length = distance < relative.length ? distance / rate : ray.length;
        }
        return ray.length;
    }

    /// Seconds until a body of `radius` at `velocity` meets a piece that moves; at most `time()`.
    [[nodiscard]] T time_to_mover(const V& velocity, T radius) const {
        T soonest = time_;
        for (const Piece& piece : pieces_) {
            if (piece.moving) {
                const auto [direction, closing] = to_polar(velocity - piece.velocity);
                const Ray<V> relative{origin_, direction, closing * soonest, radius};
                const T distance = piece.cast_from_vehicle(relative);
                soonest = distance < relative.length ? distance / closing : soonest;
            }
        }
        return soonest;
    }

    [[nodiscard]] bool any_within(const V& point, T radius) const {
        return std::any_of(pieces_.begin(), pieces_.end(), [&](const Piece& piece) {
            return piece.surface_from(point).distance < radius;
        });
    }

    /// Whether a piece lies within `radius` of `point`, and toward `side` of it.
    [[nodiscard]] bool any_beside(const V& point, const V& side, T radius) const {
        return std::any_of(pieces_.begin(), pieces_.end(), [&](const Piece& piece) {
            const Surface<V> surface = piece.surface_from(point);
            return surface.distance < radius && detail::dot(surface.normal, side) < 0;
        });
    }

    /// The way out of whatever a body of `radius` overlaps, as long as the overlap is deep.
    [[nodiscard]] V way_out(T radius) const {
        V push(0);
        if (nearest_ >= radius) {
            return push;
        }
        for (const Piece& piece : pieces_) {
            push += piece.surface.normal * greater(T(0), radius - piece.surface.distance);
        }
        return push;
    }

    /// The velocity at which to step from the first mover that would hit a body standing at
    /// `point`; else zero. From one that is too broad to get round, it backs away.
    [[nodiscard]] V dodge_from(const V& point, T radius, T max_speed) const {
        V way(0);
        T soonest = time_;
        for (const Piece& piece : pieces_) {
            if (!piece.moving) {
                continue;
            }
            const auto [line, speed] = to_polar(piece.velocity);
            const Ray<V> ray{point, -line, speed * soonest, radius};
            if (const T distance = piece.cast(ray); distance < ray.length) {
                soonest = distance / speed;
                way = side_of(piece.surface.normal, line, perpendicular(line)) * max_speed;
                const Ray<V> later{point + way * time_, -line, speed * time_, radius};
                way = piece.cast(later) < later.length ? truncate(piece.velocity, max_speed) : way;
            }
        }
        return way;
    }

private:
    static constexpr std::size_t usual_most = 32;

    /// From inside a polygon its edges would be a cage, so only the way out is added. Returns
    /// whether the vehicle is inside.
    bool add_way_out(const Surface<V>& surface, const V& velocity) {
        if (surface.distance <= 0) {
            add_piece(Plane<V>{origin_ - surface.normal * surface.distance, surface.normal},
                      velocity);
        }
        return surface.distance <= 0;
    }

    /// Whether a ray from anywhere ends short of the tangent plane at the piece's nearest point.
    [[nodiscard]] bool stays_clear(const Piece& piece, const Ray<V>& ray) const {
        const V& normal = piece.surface.normal;
        const T gap =
            piece.surface.distance + detail::dot(normal, ray.origin - origin_) - ray.radius;
        return gap > greater(T(0), -detail::dot(normal, ray.direction) * ray.length);
    }

    ScratchList<Piece, usual_most> pieces_;
    NearList<V>* near_list_;
    const Obstacles<V>* source_ = nullptr; ///< Where every piece came from; else null.
    V origin_ = V(0);
    T range_ = 0;
    T time_ = 0;
    T wall_speed_ = 0;
    T nearest_ = unlimited;
    bool any_moving_ = false;
};

} // namespace veer::detail
