#pragma once

#include <veer/group/detail/crowd/plan.hpp>

namespace veer::detail {

/// Whether an oncoming agent, close ahead, is bound for a place short of the agent's own goal.
template <Vector V>
[[nodiscard]] bool meets_agent_to_pass(const CrowdAgent<V>& agent, const V& heading,
                                       Scalar<V> remaining) {
    using T = Scalar<V>;
    return agent.any_near([&](const OtherBody<V>& body) {
        const T ahead = detail::dot(body.offset, heading);
        const bool oncoming = ahead > 0 && detail::length(body.offset) < 2 * body.spacing &&
                              detail::dot(body.intent.heading, heading) < -tuning<T>.same_way_cos &&
                              body.intent.remaining > agent.size;
        return oncoming && ahead - body.intent.remaining < remaining;
    });
}

/// Whether an agent that is not well ahead yet must pass this one's goal to reach its own.
template <Vector V>
[[nodiscard]] bool has_agent_to_let_in(const CrowdAgent<V>& agent, const Goal<V>& goal) {
    return agent.any_near([&](const OtherBody<V>& body) {
        const Scalar<V> to_goal = detail::distance(body.offset, goal.offset);
        const Scalar<V> beyond = detail::distance(body.offset + body.to_place, goal.offset);
        return to_goal > detail::length(goal.offset) - 2 * body.spacing &&
               body.intent.remaining > to_goal + greater(body.spacing, beyond - body.spacing);
    });
}

/// Agents whose goals are in a narrow corridor cannot change places there. So one walks on past its
/// goal, and pushes the others out to where there is room. They go back in with the furthest first.
template <Vector V>
VEER_DETAIL_INLINE void swap_in_corridor(const CrowdAgent<V>& agent, const Sensed<V>& sensed,
                                         const Plan<V>& plan) {
    using T = Scalar<V>;
    CrowdState<V>& state = agent.state;
    const Goal<V>& goal = plan.goal;
    T& courteous_for = state.right_of_way.courteous_for;
    courteous_for = greater(T(0), courteous_for - sensed.elapsed);
    const bool gave_way = state.right_of_way.yielding > tuning<T>.gave_way_share ||
                          state.mode == AgentMode::deferring;
    // A goal that moves will leave the corridor by itself.
    const bool goal_moves = length_squared(goal.velocity) > square(resting_speed(agent.vehicle));
    if (gave_way || goal_moves || state.mode_time >= tuning<T>.push_through_time) {
        state.leave(AgentMode::pushing_through);
    }
    state.leave(AgentMode::standing_aside);
    if (goal_moves || state.waiting() || state.mode == AgentMode::resting) {
        return;
    }
    if (sensed.passage_width < agent.size * tuning<T>.single_file_width) {
        const V& heading = plan.preferred.direction;
        const bool pushing = state.mode == AgentMode::pushing_through;
        const T remaining = pushing ? detail::dot(goal.offset, heading) : goal.journey;
        // An agent that is all but at its goal would push back the way that it came.
        const bool on_its_way =
            pushing || (remaining > agent.size && plan.preferred.length > agent.standing_speed);
        if (!gave_way && on_its_way && remaining < agent.goal_range &&
            meets_agent_to_pass(agent, heading, remaining) && uses(Rule::push_through)) {
            state.enter(AgentMode::pushing_through);
        }
        const bool goal_in_sight = goal.journey < detail::length(goal.offset) + agent.size;
        if (state.mode == AgentMode::pushing_through || (gave_way && goal_in_sight)) {
            courteous_for = tuning<T>.stand_aside_time;
        }
    } else if (courteous_for > 0 && state.mode == AgentMode::travelling &&
               has_agent_to_let_in(agent, goal) && uses(Rule::stand_aside)) {
        state.enter(AgentMode::standing_aside);
    }
}

} // namespace veer::detail
