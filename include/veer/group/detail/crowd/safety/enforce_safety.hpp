#pragma once

#include <veer/group/detail/crowd/safety/wall_limits.hpp>
#include <veer/group/detail/crowd/velocity/driving.hpp>

namespace veer::detail {

/// In a long frame, it must not get half way to a body that is out of range.
template <Vector V>
VEER_DETAIL_INLINE void add_range_limit(const CrowdAgent<V>& agent, const V& velocity) {
    const Scalar<V> unseen = agent.range / 2 - agent.vehicle.radius;
    const Scalar<V> horizon = agent.safe.horizon();
    if (horizon > unseen && horizon - agent.vehicle.max_speed * agent.dt < unseen &&
        uses(Rule::stay_within_range)) {
        agent.safe.add(normalize_or(velocity), unseen);
    }
}

/// Steers for the intended velocity, slid along whatever has not made way yet.
template <Vector V>
VEER_DETAIL_INLINE void slide_along_limits(const CrowdAgent<V>& agent, Steering<V>& steering) {
    const Vehicle<V>& vehicle = agent.vehicle;
    if (turns_to_brake(vehicle)) [[unlikely]] {
        agent.safe.add(vehicle.course(), room_to_stop(agent, vehicle.course()));
    }
    V velocity = steering.intent.velocity;
    if (!agent.safe.empty()) {
        velocity = truncate(agent.safe.slide(velocity), vehicle.max_speed);
    }
    steering.linear = velocity - vehicle.velocity;
    steering.weight = 1;
    steering.other_weight = 0;
}

/// Changes a step that would leave too little room to stop.
template <Vector V>
VEER_DETAIL_INLINE void correct_step(const CrowdAgent<V>& agent, Steering<V>& steering) {
    const Vehicle<V>& vehicle = agent.vehicle;
    const V step = vehicle.next_velocity(steering, agent.dt);
    if (agent.safe.allows(step)) {
        return;
    }
    if (can_sidestep(vehicle)) {
        const V velocity = agent.safe.project(step, vehicle, agent.dt);
        const Steering<V> corrected = steer_at_once(vehicle, velocity, agent.dt);
        steering.linear = corrected.linear;
        steering.weight = corrected.weight;
        if (uses(Rule::last_resort)) {
            steering.intent.speed_cap = agent.safe.speed_cap(velocity);
        }
        return;
    }
    const Steering<V> brake = emergency_stop(vehicle, vehicle.desired_velocity(steering), agent.dt);
    steering.linear = brake.linear;
    steering.weight = brake.weight;
    if (follows_nose(vehicle)) {
        steering.manoeuvre = {};
        steering.turn = brake.turn;
        steering.turn_weight = brake.turn_weight;
    }
}

/// The last phase. It turns the intent in `steering` into a step that the agent can brake from.
/// The limits that other bodies set were found when it sensed them.
template <Vector V>
VEER_DETAIL_INLINE void enforce_safety(const CrowdAgent<V>& agent, Steering<V>& steering) {
    add_range_limit(agent, steering.intent.velocity);
    add_wall_limits(agent);
    if (can_pivot(agent.vehicle)) [[likely]] {
        slide_along_limits(agent, steering);
    } else {
        drive(agent, steering);
    }
    if (!agent.safe.empty() && can_stop(agent.vehicle)) {
        correct_step(agent, steering);
    }
    // The others take an agent that is far from its `origin` for one that still moves.
    if (agent.dt > Scalar<V>(longest_tick / 2)) [[unlikely]] {
        steering.intent.origin += agent.vehicle.next_velocity(steering, agent.dt) * agent.dt;
    }
}

/// An agent with no `max_speed` avoids nothing. If a force moves it, it would coast into things.
template <Vector V>
VEER_DETAIL_RARE void brake_if_rooted(Steering<V>& steering, const Vehicle<V>& vehicle,
                                      Scalar<V> dt) {
    if (dt > 0 && vehicle.max_speed == 0 && is_computable(vehicle)) {
        const Steering<V> brake = steer_at_once(vehicle, V(0), dt);
        steering.linear = brake.linear;
        steering.weight = brake.weight;
    }
}

} // namespace veer::detail
