#pragma once

#include <veer/group/detail/crowd/agent.hpp>

namespace veer::detail {

/// Visits a plane that each wall within `reach` lies behind, for an agent that goes along
/// `velocity`. The plane at a wall's nearest point would slow a body that is about to pass a corner
/// or a seam. So this prefers the plane at the point that the body will pass closest to.
template <Vector V>
void for_each_wall_plane(const CrowdAgent<V>& agent, const V& velocity, Scalar<V> reach,
                         std::invocable<const WallPiece<V>&, const Surface<V>&> auto visit) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    if (agent.walls.nearest() - vehicle.radius > reach) {
        return;
    }
    const V course = normalize_or(velocity);
    for (const WallPiece<V>& piece : agent.walls.pieces()) {
        Surface<V> plane = piece.surface;
        if (plane.distance - vehicle.radius > reach) {
            continue;
        }
        const T ahead = lesser(reach, -detail::dot(plane.normal, course) * plane.distance);
        if (ahead > 0 && uses(Rule::look_past_corners)) {
            Surface<V> later = piece.surface_from(vehicle.position + course * ahead);
            const bool outside = later.distance > vehicle.radius / 2;
            later.distance -= detail::dot(later.normal, course) * ahead;
            plane = outside && later.distance >= vehicle.radius ? later : plane;
        }
        visit(piece, plane);
    }
}

/// The speed toward `plane` at which the agent would touch the wall in this step.
template <Vector V>
[[nodiscard]] Scalar<V> touching_speed(const CrowdAgent<V>& agent, const WallPiece<V>& piece,
                                       const Surface<V>& plane) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    const T radius = vehicle.radius * (1 - tuning<T>.contact_tolerance);
    const T speed = greater(T(0), plane.distance - radius) / agent.dt;
    if (-detail::dot(vehicle.velocity, plane.normal) > speed && speed > 0) [[unlikely]] {
        // A body that skims a corner crosses the plane, and yet touches nothing.
        const Ray<V> step{vehicle.position, vehicle.course(), vehicle.speed() * agent.dt, radius};
        return piece.cast_from_vehicle(step) < step.length ? speed : T(unlimited);
    }
    return speed;
}

template <Vector V>
VEER_DETAIL_INLINE void add_wall_limits(const CrowdAgent<V>& agent) {
    for_each_wall_plane(agent, agent.vehicle.velocity, agent.safe.horizon(),
                        [&](const WallPiece<V>& piece, const Surface<V>& plane) {
                            agent.safe.add(-plane.normal, plane.distance - agent.vehicle.radius,
                                           detail::dot(piece.velocity, plane.normal),
                                           touching_speed(agent, piece, plane));
                        });
}

} // namespace veer::detail
