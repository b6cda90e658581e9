#pragma once

#include <veer/group/detail/crowd/step.hpp>

// A game owns its Vehicles, so this has to find out which agent one is. Only AvoidAgents and
// Navigate use it.
namespace veer::detail {

/// Returns the vehicle's slot in the snapshot. It also prefetches the behaviour of an agent that
/// comes soon after, guessing that behaviours are in one array.
template <Vector V, std::destructible Behavior>
[[nodiscard]] VEER_DETAIL_INLINE std::uint32_t
match_slot(const Snapshot<V>& snapshot, Scalar<V> range, const Vehicle<V>& vehicle,
           const Behavior& behavior) {
    const std::uint32_t slot = own_slot(snapshot, vehicle, range);
    snapshot.prefetch_peer(&behavior, sizeof(behavior), slot);
    return slot;
}

/// A step that also posts the intent to the Neighbors, if the game does not pass it on. A guess
/// from `goal_distance` will do on open ground, but agents need their ranks to take turns at a
/// door.
template <Vector V>
VEER_DETAIL_INLINE void step_and_post(const CrowdAgent<V>& agent, Steering<V>& steering) {
    const bool posts =
        !agent.vehicle.intent.given() && agent.state.intent.shown() &&
        (!has_only_goal_distance(agent.vehicle) || (agent.level && agent.level->size() > 0));
    step_agent(agent, steering);
    if (posts) {
        agent.snapshot.mailbox().post(agent.index, steering.intent);
    }
}

} // namespace veer::detail
