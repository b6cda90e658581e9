#pragma once

#include <veer/group/detail/crowd/goal/resolve_goal.hpp>
#include <veer/group/detail/crowd/safety/enforce_safety.hpp>
#include <veer/group/detail/crowd/sense/sense_neighbors.hpp>
#include <veer/group/detail/crowd/velocity/choose_velocity.hpp>

// One step of one agent in a crowd. Each phase has a folder here. docs/architecture.md has a
// picture.
namespace veer::detail {

/// An agent decides by the clock. A new order also ends a wait at once, or the game would take the
/// order for carried out.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool is_time_to_decide(const CrowdAgent<V>& agent,
                                                        const Steering<V>& steering) {
    return agent.state.decision.left < agent.dt ||
           (agent.state.waiting() && is_new_goal(agent, goal_of(steering, agent.vehicle).offset -
                                                            steering.route.goal_shift));
}

/// The phases that run only at a decision.
template <Vector V>
VEER_DETAIL_RARE void decide(const CrowdAgent<V>& agent, const Steering<V>& steering) {
    const Sensed<V> sensed = sense_neighbors(agent, steering);
    const Plan<V> plan = resolve_goal(agent, sensed, steering);
    settle_right_of_way(agent, sensed, plan);
    choose_velocity(agent, sensed, plan);
}

/// Changes `steering` from what the agent's behaviour asks for into what the agent does.
template <Vector V>
VEER_DETAIL_RARE void step_agent(const CrowdAgent<V>& agent, Steering<V>& steering) {
    const bool decides = is_time_to_decide(agent, steering);
    sense_walls(agent, steering, decides);
    if (decides) {
        decide(agent, steering);
    } else {
        sense_contacts(agent);
    }
    follow_decision(agent, steering);
    enforce_safety(agent, steering);
}

} // namespace veer::detail
