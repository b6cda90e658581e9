#pragma once

#include <veer/group/detail/crowd/goal/ring.hpp>

namespace veer::detail {

/// Whether others leave it no room at its goal. On a ring, this also picks its place.
template <Vector V>
[[nodiscard]] bool is_goal_taken(const CrowdAgent<V>& agent, const Goal<V>& goal) {
    using T = Scalar<V>;
    GoalMemory<V>& memory = agent.state.goal;
    const bool parked = agent.state.mode == AgentMode::parked;
    const V nearest = normalize_or(-goal.offset, agent.vehicle.forward);
    const T spare =
        room_at(agent, goal.offset + nearest * goal.radius, agent.state.waiting()).spare;
    memory.standoff = agent.size * tuning<T>.personal_space - spare;
    bool taken = spare < 0;
    if (goal.radius > 0 && uses(Rule::spread_round_ring)) {
        // Unless the nearest is free it keeps to its choice, or it would dither between two.
        const bool keeps = taken && memory.ring_place != V(0);
        const std::optional<V> free =
            free_place_on_ring(agent, goal, keeps ? memory.ring_place : nearest);
        memory.ring_place = free && *free != nearest ? *free : V(0);
        taken = !free;
    } else if (!taken && (parked || memory.struggle > tuning<T>.struggle_time) &&
               uses(Rule::wait_behind_pile)) {
        taken = is_behind_waiter(agent, goal.offset, parked);
    }
    // A hold-up on the way, such as at a gate, is no reason to stop.
    return taken &&
           (goal.journey < agent.goal_range || !uses(Rule::wait_only_at_group) ||
            has_joined_group(agent, goal.offset, agent.size * (parked ? tuning<T>.parked_gap : 1)));
}

template <Vector V>
void stop_waiting(CrowdState<V>& state) {
    state.leave(AgentMode::queuing);
    state.leave(AgentMode::parked);
}

template <Vector V>
void look_at_goal(const CrowdAgent<V>& agent, const Goal<V>& goal) {
    using T = Scalar<V>;
    CrowdState<V>& state = agent.state;
    // Nobody holds a goal that moves.
    const bool fixed = state.goal.age > tuning<T>.goal_settling_time &&
                       detail::length(goal.velocity) <= resting_speed(agent.vehicle);
    // Each look that finds the goal taken enters the mode again, so this is how long it was free.
    const T free_for = state.mode_time;
    if (is_goal_taken(agent, goal) && fixed && uses(Rule::wait_for_goal)) {
        const bool stands = state.mode == AgentMode::parked || state.mode == AgentMode::resting;
        state.enter(stands ? AgentMode::parked : AgentMode::queuing);
    } else if (!fixed || free_for >= tuning<T>.goal_release_time) {
        stop_waiting(state);
    }
    state.goal.until_look = tuning<T>.look_interval;
}

/// The speed at which a queuing agent closes up, so as not to press on whoever has its goal.
template <Vector V>
[[nodiscard]] Scalar<V> closing_speed(const CrowdAgent<V>& agent, const Goal<V>& goal) {
    using T = Scalar<V>;
    return stopping_speed(goal.journey - agent.state.goal.standoff, sure_braking(agent.vehicle),
                          tuning<T>.reaction_time);
}

/// Moves the agent between travelling, queuing and parked.
template <Vector V>
VEER_DETAIL_INLINE void queue_for_goal(const CrowdAgent<V>& agent, const Goal<V>& goal,
                                       Scalar<V> elapsed) {
    using T = Scalar<V>;
    CrowdState<V>& state = agent.state;
    GoalMemory<V>& memory = state.goal;
    const T held_up = state.right_of_way.held_up;
    const bool arrived = !(goal.journey > arrival_tolerance(agent.vehicle));
    const bool near_goal = goal.journey < agent.goal_range;
    const T strain = state.waiting() ? 0 : held_up;
    memory.struggle = greater(
        T(0), memory.struggle +
                  (near_goal && !arrived ? strain : -tuning<T>.struggle_recovery) * elapsed);
    memory.until_look -= elapsed;

    const bool concerned = state.waiting() || near_goal || held_up > tuning<T>.least_hold_up;
    // With bends yet to come, the agents in its way are not the ones round its goal.
    const bool in_sight =
        square(greater(T(0), goal.journey - 2 * agent.size)) < length_squared(goal.offset);
    if (arrived || !concerned || !in_sight) {
        stop_waiting(state);
        memory.ring_place = V(0);
    } else if (memory.until_look <= 0) {
        look_at_goal(agent, goal);
    }
    // A queuing agent does not shoulder its way through the others.
    if (state.mode == AgentMode::queuing && (held_up > tuning<T>.parking_hold_up ||
                                             closing_speed(agent, goal) <= agent.standing_speed)) {
        state.enter(AgentMode::parked);
    }
}

} // namespace veer::detail
