#pragma once

#include <veer/group/detail/crowd/agent.hpp>

namespace veer::detail {

/// What an agent is trying to do.
template <Vector V>
struct Attempt {
    /// From the agent to the goal that the game gave, and the length of the way there.
    V goal;
    Scalar<V> remaining;
    bool new_goal;
    V velocity;
    /// Whether it would go on, but a wall holds it back.
    bool halted;
};

/// Each new route looks like progress. But an agent that circles walks much further than any of its
/// routes was long, and gets no nearer.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool is_circling(const CrowdAgent<V>& agent,
                                                  const Attempt<V>& attempt, Scalar<V> walked) {
    using T = Scalar<V>;
    Circling<T>& circling = agent.state.progress.circling;
    if (const T to_goal = detail::length(attempt.goal); to_goal < circling.nearest - agent.size) {
        circling = {to_goal};
    }
    circling.longest_route =
        greater(circling.longest_route, greater(attempt.remaining, agent.size));
    circling.walked += walked;
    return circling.walked > tuning<T>.circling_laps * circling.longest_route &&
           uses(Rule::notice_circling);
}

/// While other agents pass, a stuck agent is probably only waiting its turn.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE bool do_others_pass(const CrowdAgent<V>& agent) {
    return !agent.state.route_lost && agent.any_near([&](const OtherBody<V>& body) {
        return body.avoids() &&
               detail::dot(body.velocity, body.intent.heading) > agent.vehicle.max_speed / 2;
    });
}

template <Vector V>
[[nodiscard]] std::uint64_t level_stamp(const CrowdAgent<V>& agent) {
    return agent.level ? agent.level->stamp(Internal{}) : 0;
}

/// Agents in a jam give up one by one, and each that does makes room for the rest.
template <Vector V>
VEER_DETAIL_RARE void consider_resting(const CrowdAgent<V>& agent) {
    using T = Scalar<V>;
    CrowdState<V>& state = agent.state;
    // An agent that already stands still against what stops it may stay as it is.
    const bool fidgets = state.route_lost || agent.vehicle.speed() > resting_speed(agent.vehicle);
    if (fidgets && state.progress.stuck.seconds >
                       tuning<T>.give_up_time + tuning<T>.give_up_spread * agent.tie_break()) {
        state.enter(state.waiting() ? AgentMode::parked : AgentMode::resting);
        state.progress.level_stamp = level_stamp(agent);
    }
}

/// Whether no wall or body is close in its way.
template <Vector V>
[[nodiscard]] bool is_way_open(const CrowdAgent<V>& agent, const Attempt<V>& attempt) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    const Ray<V> way{V(0), normalize_or(attempt.velocity),
                     lesser(attempt.remaining, agent.size * tuning<T>.open_way)};
    return agent.walls.clearance({vehicle.position, way.direction, way.length, vehicle.radius}) >=
               way.length &&
           !agent.any_near([&](const OtherBody<V>& body) {
               return free_distance(Sphere<V>{body.offset, body.spacing}, way) < way.length;
           });
}

/// A resting agent tries again when the level changes, or the way looks open. It is still blocked
/// until that gets it somewhere, and each false hope makes it wait longer.
template <Vector V>
VEER_DETAIL_RARE void consider_retrying(const CrowdAgent<V>& agent, const Attempt<V>& attempt) {
    using T = Scalar<V>;
    CrowdState<V>& state = agent.state;
    Progress<V>& progress = state.progress;
    const bool looks_open =
        state.mode_time > tuning<T>.retry_time * square(static_cast<T>(progress.retries)) &&
        !state.route_lost && is_way_open(agent, attempt);
    if (looks_open ||
        (state.mode_time > tuning<T>.least_rest && level_stamp(agent) != progress.level_stamp)) {
        progress.retries += looks_open ? 1 : 0;
        progress.stuck.seconds = tuning<T>.blocked_time + agent.dt;
        state.enter(AgentMode::travelling);
    }
}

/// Runs the agent's stuck detector, and moves it into and out of resting. As the detector's time
/// grows, the agent takes turns, distrusts the others, reports that it is blocked, and rests.
template <Vector V>
VEER_DETAIL_INLINE void watch_progress(const CrowdAgent<V>& agent, const Attempt<V>& attempt,
                                       Scalar<V> elapsed) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    CrowdState<V>& state = agent.state;
    Progress<V>& progress = state.progress;
    const bool parked = state.mode == AgentMode::parked;
    const bool has_goal = attempt.remaining < T(unlimited);
    const bool arrived = !(attempt.remaining > arrival_tolerance(vehicle));
    const T speed =
        state.route_lost || attempt.halted ? vehicle.max_speed : detail::length(attempt.velocity);
    const bool wants_to_move = !parked && !arrived && speed > resting_speed(vehicle);
    const bool has_just_parked = progress.trying && parked;
    progress.trying = wants_to_move && (has_goal || attempt.halted);

    bool circles = false;
    if (has_goal && !arrived && !attempt.new_goal) {
        // To park, and then set off again, counts as a lap too.
        const T walked = progress.trying ? vehicle.speed() * elapsed : 0;
        circles =
            is_circling(agent, attempt, has_just_parked ? progress.circling.longest_route : walked);
    } else {
        progress.circling = {};
    }
    const T growth = attempt.remaining - std::exchange(progress.last_remaining, attempt.remaining);
    const bool new_route =
        growth > agent.size * tuning<T>.new_route_jump + vehicle.max_speed * elapsed;
    if (!circles && ((attempt.new_goal && has_goal) || new_route || progress.stuck.seconds < 0)) {
        progress.stuck.restart(vehicle.position, attempt.remaining);
        progress.retries = 0;
        state.leave(AgentMode::resting);
    }
    if (state.mode == AgentMode::resting && progress.trying) [[unlikely]] {
        consider_retrying(agent, attempt);
        return;
    }
    state.leave(AgentMode::resting);

    // A short pause does not clear the record, or an agent that dithers would never give up.
    T rate = circles ? 0 : -tuning<T>.forgetting_rate;
    if (wants_to_move) {
        rate = progress.distrusts() && do_others_pass(agent) ? tuning<T>.waiting_rate : 1;
    }
    const T margin =
        lesser(agent.size * tuning<T>.progress_margin, speed * tuning<T>.progress_time);
    const T remaining = circles ? progress.stuck.least_remaining : attempt.remaining;
    if (progress.stuck.update({vehicle.position, margin, rate * elapsed, remaining})) {
        progress.retries = 0;
    } else if (progress.blocked() && uses(Rule::rest)) [[unlikely]] {
        consider_resting(agent);
    }
}

} // namespace veer::detail
