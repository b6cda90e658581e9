#pragma once

#include <veer/group/detail/crowd/velocity/follow_decision.hpp>

namespace veer::detail {

/// A body that cannot sidestep brakes over many times its width. So it keeps out of the whole way
/// that each other agent needs to stop in, and within the half of its range that it can see across.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE Scalar<V> room_to_stop(const CrowdAgent<V>& agent, const V& course) {
    using T = Scalar<V>;
    const T seen = agent.range > 0 ? agent.range / 2 - agent.vehicle.radius : T(unlimited);
    Ray<V> ray{V(0), course, greater(seen, agent.size), agent.vehicle.radius};
    agent.for_each_near(V(0), [&](const OtherBody<V>& body) {
        if (!body.standing && body.avoids()) {
            const T time = agent.dt + braking_time(detail::length(body.velocity),
                                                   body.braking * braking_share<T>, agent.dt);
            ray.length = free_distance(
                Capsule<V>{body.offset, body.offset + body.velocity * time, body.radius}, ray);
        }
    });
    return ray.length;
}

/// Fills the agent's `walls` with the level and the bodies that its turns may sweep.
template <Vector V>
void gather_for_turns(const CrowdAgent<V>& agent) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    agent.walls.begin(vehicle, turning_horizon(vehicle) + vehicle.radius,
                      tuning<T>.driving_horizon);
    agent.walls.expect(Surroundings<V>::usual_bodies);
    if (agent.level) {
        agent.walls.add(*agent.level);
    }
    // It may use its margin to shunt in.
    const T driving_gap = agent.state.manoeuvring.shunting() ? 0 : tuning<T>.driving_gap;
    const T margin = agent.size * (can_stop(vehicle) ? driving_gap : tuning<T>.flying_gap);
    agent.for_each_near(V(0), [&](const OtherBody<V>& body) {
        const T gap = detail::length(body.offset) - body.radius - vehicle.radius;
        const T radius = body.radius + clamp(gap / 2, T(0), margin);
        agent.walls.add_body({vehicle.position + body.offset, radius},
                             body.standing ? V(0) : body.velocity);
    });
}

/// A body with a turning circle cannot take just any velocity. So it steers for its preferred
/// velocity, and sweeps its turns among the others as they move.
template <Vector V>
VEER_DETAIL_RARE void drive(const CrowdAgent<V>& agent, Steering<V>& steering) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    const Decision<V>& decision = agent.state.decision;
    // With the walls in view it needs no help from an inner layer that knows only those.
    if (agent.level && !steering.manoeuvre.planned) {
        steering.manoeuvre = {};
    }
    const V preferred = decision.follows ? asked_velocity(vehicle, steering) : decision.preferred;
    steering.linear = preferred - vehicle.velocity;
    steering.weight = 1;
    steering.other_weight = 0;
    gather_for_turns(agent);
    agent.state.manoeuvring.steer(
        {.vehicle = vehicle, .nearby = agent.walls, .dt = agent.dt, .heeds_movers = true},
        steering);
    if (!can_stop(vehicle)) {
        return;
    }
    Manoeuvre<V>& manoeuvre = steering.manoeuvre;
    const V travel = vehicle.forward * (manoeuvre.speed < 0 ? T(-1) : T(1));
    const V course = normalize_or(vehicle.next_velocity(steering, agent.dt), travel);
    agent.safe.add(course, room_to_stop(agent, course));
    const T most = agent.safe.most_along(travel) * tuning<T>.driving_speed;
    if (most < std::abs(manoeuvre.speed)) {
        manoeuvre.speed = limited(manoeuvre.speed, most);
        manoeuvre.chosen = true;
    }
}

} // namespace veer::detail
