#pragma once

#include <veer/behaviors/detail/walls/route_sight.hpp>
#include <veer/behaviors/detail/walls/way_out.hpp>
#include <veer/group/detail/crowd/agent.hpp>

namespace veer::detail {

/// Whatever its behaviour wants, an agent first gets out of the walls that it is in.
template <Vector V>
VEER_DETAIL_RARE void leave_walls(const CrowdAgent<V>& agent, Steering<V>& steering) {
    CrowdState<V>& state = agent.state;
    // It must not stand in the wall to let another agent by.
    state.right_of_way.courteous_for = 0;
    state.leave(AgentMode::pushing_through);
    if (const std::optional<WayOut<V>> way = way_out_of(*agent.level, agent.vehicle, agent.dt)) {
        steering.linear = way->velocity - agent.vehicle.velocity;
        steering.weight = 1;
        steering.goal_distance = steering.goal.journey = unlimited;
        steering.manoeuvre = {};
        steering.route.halted = true;
        // The way out of a wedge may first lead deeper in, which the walls would not allow.
        state.trapped_in_walls = state.trapped_in_walls || state.progress.distrusts();
        if (way->through_walls || (state.trapped_in_walls && uses(Rule::break_out_of_walls))) {
            agent.walls.clear();
        }
    }
}

/// Gathers the walls that matter in this step. It also turns `steering` toward the part of its
/// route that is in sight, unless an inner layer has done so.
template <Vector V>
VEER_DETAIL_INLINE void sense_walls(const CrowdAgent<V>& agent, Steering<V>& steering,
                                    bool decides) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    const bool guides = steering.route.state == RouteState::unchecked;
    if (guides || agent.level) {
        const T radius = vehicle.radius + agent.size * wall_gap<T>;
        const T reach =
            radius + greater(agent.safe.horizon(), guides ? extent_of(steering.route) : T(0));
        const T to_decide = decides ? agent.size * tuning<T>.wall_range - vehicle.radius : T(0);
        agent.walls.keep_only(agent.level, vehicle, greater(reach, to_decide), agent.dt);
        if (guides) {
            RouteSight<V>{vehicle, agent.walls, radius}.guide(steering);
        }
    } else {
        agent.walls.clear();
    }
    agent.state.route_lost = steering.route.state == RouteState::lost;
    if (agent.walls.nearest() < vehicle.radius * sunk_in<T> && uses(Rule::leave_walls))
        [[unlikely]] {
        leave_walls(agent, steering);
    } else {
        agent.state.trapped_in_walls = false;
    }
}

/// The least width between two walls that face each other across the agent.
template <Vector V>
[[nodiscard]] Scalar<V> passage_width(const CrowdAgent<V>& agent) {
    using T = Scalar<V>;
    const std::span<const WallPiece<V>> pieces = agent.walls.pieces();
    T width = unlimited;
    for (std::size_t index = 1; index < pieces.size(); ++index) {
        const Surface<V>& one = pieces[index].surface;
        for (const WallPiece<V>& other : pieces.first(index)) {
            const bool facing =
                detail::dot(one.normal, other.surface.normal) < -tuning<T>.same_way_cos;
            width = facing ? lesser(width, one.distance + other.surface.distance) : width;
        }
    }
    return width;
}

/// From 0 to 1: how squarely any wall lies to the left of its heading.
template <Vector V>
[[nodiscard]] Scalar<V> wall_on_left(const CrowdAgent<V>& agent) {
    const V left = left_of(agent.vehicle, agent.state.intent.heading);
    Scalar<V> most = 0;
    for (const WallPiece<V>& piece : agent.walls.pieces()) {
        most = greater(most, -detail::dot(piece.surface.normal, left));
    }
    return most;
}

} // namespace veer::detail
