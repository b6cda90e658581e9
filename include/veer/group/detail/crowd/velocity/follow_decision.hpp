#pragma once

#include <veer/group/detail/crowd/agent.hpp>

namespace veer::detail {

/// The velocity that a behaviour asks for. With no opinion it is rest, or each nudge would send the
/// agent coasting off for ever.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V asked_velocity(const Vehicle<V>& vehicle,
                                                  const Steering<V>& steering) {
    return steering.weight > 0 ? truncate(vehicle.desired_velocity(steering), vehicle.max_speed)
                               : V(0);
}

/// Sets the intent of `steering` for this step, from the last decision.
template <Vector V>
VEER_DETAIL_INLINE void follow_decision(const CrowdAgent<V>& agent, Steering<V>& steering) {
    const Vehicle<V>& vehicle = agent.vehicle;
    Intent<V>& intent = agent.state.intent;
    Decision<V>& decision = agent.state.decision;
    decision.age += agent.dt;
    decision.left -= agent.dt;
    intent.time = next_time(intent.time, agent.snapshot.time(), agent.dt);
    const V change =
        decision.follows ? asked_velocity(vehicle, steering) - decision.preferred : V(0);
    steering.intent = intent;
    steering.intent.origin = vehicle.position;
    steering.intent.velocity =
        truncate(intent.velocity - decision.easing * decision.left + change, vehicle.max_speed);
}

} // namespace veer::detail
