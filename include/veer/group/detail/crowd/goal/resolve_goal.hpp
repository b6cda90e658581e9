#pragma once

#include <veer/core/detail/steering/goal_seeking.hpp>
#include <veer/group/detail/crowd/goal/fast_bodies.hpp>
#include <veer/group/detail/crowd/goal/herding.hpp>
#include <veer/group/detail/crowd/goal/progress.hpp>
#include <veer/group/detail/crowd/goal/queuing.hpp>
#include <veer/group/detail/crowd/goal/standing_bodies.hpp>
#include <veer/group/detail/crowd/velocity/follow_decision.hpp>

namespace veer::detail {

/// Whether the game has moved the goal. `given` is the offset to it, even if it is inside a wall.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool is_new_goal(const CrowdAgent<V>& agent, const V& given) {
    using T = Scalar<V>;
    return length_squared(agent.vehicle.position + given - agent.state.goal.position) >
           square(agent.size * tuning<T>.personal_space);
}

/// Enters or leaves the modes that concern the goal: queuing, parked and resting.
template <Vector V>
VEER_DETAIL_INLINE void update_mode(const CrowdAgent<V>& agent, const Sensed<V>& sensed,
                                    const Plan<V>& plan, const Waypoints<V>& route) {
    CrowdState<V>& state = agent.state;
    state.mode_time += sensed.elapsed;
    state.goal.age += sensed.elapsed;
    if (state.escaping()) {
        state.enter(AgentMode::travelling); // Each decision looks for the cause again.
    }
    const V given = plan.goal.offset - route.goal_shift;
    const bool new_goal = is_new_goal(agent, given);
    if (new_goal) {
        state.goal = {.position = agent.vehicle.position + given,
                      .ring_place = state.goal.ring_place};
        stop_waiting(state);
    }
    queue_for_goal(agent, plan.goal, sensed.elapsed);
    const Scalar<V> remaining =
        given == plan.goal.offset ? plan.goal.journey : detail::length(given);
    watch_progress(agent, {given, remaining, new_goal, plan.asked, route.halted}, sensed.elapsed);
}

/// The velocity that it prefers in its mode.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V velocity_in_mode(const CrowdAgent<V>& agent,
                                                    const Plan<V>& plan) {
    switch (agent.state.mode) {
    case AgentMode::queuing:
        return truncate(plan.asked, closing_speed(agent, plan.goal));
    case AgentMode::pushing_through:
        return agent.state.intent.heading * agent.vehicle.max_speed;
    case AgentMode::parked:
    case AgentMode::standing_aside:
    case AgentMode::resting:
        return V(0);
    default:
        return agent.state.goal.ring_place == V(0) ? plan.asked
                                                   : walk_round_ring(agent, plan.goal, plan.asked);
    }
}

/// Changes the preferred velocity for the bodies and walls that will not make way.
template <Vector V>
VEER_DETAIL_INLINE void allow_for_immovables(const CrowdAgent<V>& agent, const Sensed<V>& sensed,
                                             Plan<V>& plan) {
    CrowdState<V>& state = agent.state;
    Polar<V>& preferred = plan.preferred;
    Bypass<Scalar<V>>& bypass = state.bypass;
    bypass.distrusts = bypass.distrusts || (state.progress.distrusts() && uses(Rule::distrust));
    if (preferred.length > agent.standing_speed && !state.waiting() &&
        (sensed.standing_near || bypass.side != 0 || bypass.distrusts) &&
        uses(Rule::go_round_standing)) {
        go_round_standing(agent, sensed, plan);
    } else {
        bypass = {};
    }
    if (sensed.fast_near && uses(Rule::mind_fast_bodies)) [[unlikely]] {
        preferred = to_polar(mind_fast_bodies(agent, preferred.direction * preferred.length));
    }
    if ((agent.walls.any_moving() || sensed.escaping_near) && uses(Rule::herd)) [[unlikely]] {
        plan.herding = find_herding(agent, sensed);
        preferred = to_polar(
            plan.herding.allow(preferred.direction * preferred.length, agent.vehicle.max_speed));
        if (plan.herding.speed > 0) {
            state.enter(AgentMode::herded);
        }
    }
}

/// The second phase. It turns what the behaviour asks for into a preferred velocity.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Plan<V>
resolve_goal(const CrowdAgent<V>& agent, const Sensed<V>& sensed, const Steering<V>& steering) {
    const Goal<V> goal = goal_of(steering, agent.vehicle);
    Plan<V> plan{steering.weight > 0 && is_in_bounds(goal.offset) ? goal : Goal<V>{0},
                 asked_velocity(agent.vehicle, steering)};
    update_mode(agent, sensed, plan, steering.route);
    if (sensed.in_heap) [[unlikely]] {
        agent.state.enter(AgentMode::leaving_heap);
        plan.preferred = to_polar(sensed.out_of_heap);
        return plan;
    }
    plan.preferred = to_polar(velocity_in_mode(agent, plan));
    plan.preferred.length = lesser(plan.preferred.length, agent.vehicle.max_speed);
    allow_for_immovables(agent, sensed, plan);
    return plan;
}

} // namespace veer::detail
