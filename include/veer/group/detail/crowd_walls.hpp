#pragma once

#include <veer/behaviors/detail/walls/surroundings.hpp>
#include <veer/group/detail/crowd_constants.hpp>
#include <veer/group/detail/safe_velocity.hpp>
#include <veer/group/detail/velocity_cost.hpp>

namespace veer::detail {

/// What the walls round an agent allow it.
template <Vector V>
struct CrowdWalls {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;
    using Piece = typename Surroundings<V>::Piece;

    const Vehicle<V>& vehicle;
    const Surroundings<V>& walls;

    /// The least width between two walls that face each other across the vehicle.
    [[nodiscard]] T passage_width() const {
        const std::span<const Piece> pieces = walls.pieces();
        T width = unlimited;
        for (std::size_t index = 1; index < pieces.size(); ++index) {
            const Surface<V>& one = pieces[index].surface;
            for (const Piece& other : pieces.first(index)) {
                constexpr T facing_cos = T(-0.5); // 120 degrees.
                const bool facing = detail::dot(one.normal, other.surface.normal) < facing_cos;
                width = facing ? lesser(width, one.distance + other.surface.distance) : width;
            }
        }
        return width;
    }

    /// From 0 to 1: how squarely any wall lies to the left of `heading`.
    [[nodiscard]] T on_left_of(const V& heading) const {
        if (walls.pieces().empty()) {
            return 0;
        }
        const V left = left_of(vehicle, heading);
        T most = 0;
        for (const Piece& piece : walls.pieces()) {
            most = greater(most, -detail::dot(piece.surface.normal, left));
        }
        return most;
    }

    /// The soft limits, for a vehicle that goes along `velocity`.
    void bound(VelocityBounds<V>& bounds, const V& velocity, T dt) const {
        const T time = greater(Constants::reaction_time, dt);
        constexpr T wall_share = T(1) / 4; // Of its personal space.
        const T radius = vehicle.radius * (1 + Constants::personal_space * wall_share);
        for_each_plane(
            velocity, vehicle.max_speed * time, [&](const Piece& piece, const Surface<V>& plane) {
                // Only a wall that is too near pushes it away. A plane that turns with
                // its course would keep an agent at rest from ever settling.
                const T distance = greater(plane.distance, lesser(radius, piece.surface.distance));
                bounds.add(plane.normal,
                           detail::dot(piece.velocity, plane.normal) + (radius - distance) / time);
            });
    }

    /// The hard limits.
    void bound(SafeVelocities<V>& safe, T dt) const {
        for_each_plane(vehicle.velocity, safe.horizon(vehicle),
                       [&](const Piece& piece, const Surface<V>& plane) {
                           safe.add(-plane.normal, plane.distance - vehicle.radius,
                                    detail::dot(piece.velocity, plane.normal),
                                    touching_speed(piece, plane, dt));
                       });
    }

private:
    /// The speed toward `plane` at which the vehicle would touch the piece in this step.
    [[nodiscard]] T touching_speed(const Piece& piece, const Surface<V>& plane, T dt) const {
        const T radius = vehicle.radius * (1 - contact_tolerance<T>);
        const T speed = greater(T(0), plane.distance - radius) / dt;
        if (-detail::dot(vehicle.velocity, plane.normal) > speed && speed > 0) [[unlikely]] {
            // A body that skims a corner crosses the plane, and yet touches nothing.
            const Ray<V> step{vehicle.position, vehicle.course(), vehicle.speed() * dt, radius};
            return piece.cast_from_vehicle(step) < step.length ? speed : T(unlimited);
        }
        return speed;
    }

    /// Visits a plane that each piece within `reach` lies behind. The plane at its nearest point
    /// would slow a body that is about to pass a corner or a seam, so if it can, this takes the
    /// one at the point that the body will pass closest to.
    void for_each_plane(const V& velocity, T reach,
                        std::invocable<const Piece&, const Surface<V>&> auto visit) const {
        if (walls.nearest() - vehicle.radius > reach) {
            return;
        }
        const V course = normalize_or(velocity);
        for (const Piece& piece : walls.pieces()) {
            Surface<V> plane = piece.surface;
            if (plane.distance - vehicle.radius > reach) {
                continue;
            }
            const T ahead = lesser(reach, -detail::dot(plane.normal, course) * plane.distance);
            if (ahead > 0) {
                Surface<V> later = piece.surface_from(vehicle.position + course * ahead);
                const bool outside = later.distance > vehicle.radius / 2;
                later.distance -= detail::dot(later.normal, course) * ahead;
                plane = outside && later.distance >= vehicle.radius ? later : plane;
            }
            visit(piece, plane);
        }
    }
};

} // namespace veer::detail
