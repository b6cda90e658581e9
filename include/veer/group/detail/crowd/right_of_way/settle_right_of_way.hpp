#pragma once

#include <veer/group/detail/crowd/right_of_way/corridor_swap.hpp>

namespace veer::detail {

/// Moves `value` toward `target` by `share` of the way. It snaps to 0 once it is too small to
/// count.
template <std::floating_point T>
VEER_DETAIL_INLINE void fade(T& value, T target, T share) {
    value += (target - value) * lesser(T(1), share);
    value = value < T(1e-2) && value > target ? 0 : value;
}

/// An agent that is pushed inherits the pusher's rank, so that those behind it make way too.
template <Vector V>
VEER_DETAIL_INLINE void inherit_rank(const CrowdAgent<V>& agent, const Sensed<V>& sensed) {
    using T = Scalar<V>;
    RightOfWay<T>& right = agent.state.right_of_way;
    right.inherited_for -= sensed.elapsed;
    if (right.inherited_for <= 0 || sensed.pusher_rank >= right.inherited) {
        right.inherited = sensed.pusher_rank;
        right.inherited_for = tuning<T>.push_memory;
    }
}

/// Near a wall, an agent that is pushed back yields: it drops its delay and its speed, and so lets
/// the whole of the other side through. If it cannot move, it backs off. Otherwise its delay grows
/// while it is held up.
template <Vector V>
VEER_DETAIL_INLINE void yield_or_claim(const CrowdAgent<V>& agent, const Sensed<V>& sensed,
                                       const Polar<V>& preferred) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    RightOfWay<T>& right = agent.state.right_of_way;
    const T dt = sensed.elapsed;
    const bool going = preferred.length > agent.standing_speed;
    const T onward = detail::dot(vehicle.velocity, preferred.direction);
    const T lost = going ? clamp(1 - onward / preferred.length, T(0), T(1)) : T(0);
    fade(right.held_up, lost, dt * (1 / tuning<T>.hold_up_smoothing));

    const bool in_passage = sensed.passage_width < agent.size * (tuning<T>.wall_range + 1);
    const bool pushed = right.inherited > 0;
    const bool pressed = pushed && sensed.near_wall;
    // An agent that is carried off at speed has room to get by, unless it is in a passage.
    const bool carried_off = !in_passage &&
                             vehicle.speed() >= vehicle.max_speed * tuning<T>.carried_speed &&
                             uses(Rule::slip_by_if_carried);
    const bool yields = (pressed && !carried_off && onward < 0 && uses(Rule::yield)) ||
                        agent.state.mode == AgentMode::deferring;
    const bool wedged = pressed && vehicle.speed() < vehicle.max_speed * tuning<T>.wedged_speed &&
                        uses(Rule::back_off);
    const T rise = dt * (1 / tuning<T>.yield_rise_time);
    const T fall = dt * (1 / tuning<T>.yield_fall_time);
    fade(right.yielding, yields ? T(1) : T(0), yields ? rise : fall);
    // It keeps backing off only while the push lasts, or it would shove those behind it far.
    fade(right.backing, wedged ? T(1) : T(0), pushed && !wedged ? fall : rise);
    if (yields) {
        fade(right.delay, T(0), fall);
    } else if (going && in_passage && uses(Rule::further_in_goes_first)) {
        right.delay += dt; // The agent that is further in has more to back out of.
    } else if (right.held_up > tuning<T>.least_hold_up) {
        right.delay += dt * lost;
    } else {
        fade(right.delay, T(0), dt * (1 / tuning<T>.delay_memory));
    }
}

/// Whether an agent that is near, and short of its goal, wants to go the other way.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE bool is_opposed(const CrowdAgent<V>& agent, const V& heading) {
    using T = Scalar<V>;
    return agent.any_near([&](const OtherBody<V>& body) {
        return detail::dot(body.intent.heading, heading) < 0 &&
               body.intent.remaining > agent.size &&
               detail::length(body.offset) < agent.size * tuning<T>.deferring_range;
    });
}

/// An agent that pushes and gets nowhere gives up its claim, and lets the other side try.
template <Vector V>
VEER_DETAIL_INLINE void take_turns(const CrowdAgent<V>& agent, const Sensed<V>& sensed,
                                   const V& heading) {
    using T = Scalar<V>;
    CrowdState<V>& state = agent.state;
    RightOfWay<T>& right = state.right_of_way;
    if (state.mode_time >= tuning<T>.deferring_time) {
        state.leave(AgentMode::deferring);
    }
    const T stuck_for = state.progress.stuck.seconds;
    right.attempt_began = right.inherited > 0 ? stuck_for : lesser(right.attempt_began, stuck_for);
    // The wait is random, so that two agents do not give up together, or repeat a failure.
    if (right.held_up > 1 - tuning<T>.least_hold_up && !state.waiting() &&
        state.mode != AgentMode::resting &&
        stuck_for - right.attempt_began >
            tuning<T>.attempt_time * (T(0.5) + agent.tie_break(right.attempts))) {
        right.attempt_began = stuck_for;
        right.delay = 0;
        ++right.attempts;
        if (sensed.near_wall &&
            (!uses(Rule::defer_only_if_opposed) || is_opposed(agent, heading))) {
            state.enter(AgentMode::deferring);
        }
    }
}

/// The third phase. It updates the agent's claim to go first, and how far it gives way. As in PIBT
/// (Okumura and others, 2022) a claim grows with delay, and is inherited by whoever is pushed.
/// precedence.hpp compares the claims of two agents.
template <Vector V>
VEER_DETAIL_INLINE void settle_right_of_way(const CrowdAgent<V>& agent, const Sensed<V>& sensed,
                                            const Plan<V>& plan) {
    CrowdState<V>& state = agent.state;
    if (state.escaping()) [[unlikely]] {
        state.right_of_way = {};
        return;
    }
    inherit_rank(agent, sensed);
    if (uses(Rule::take_turns)) {
        take_turns(agent, sensed, plan.preferred.direction);
    }
    yield_or_claim(agent, sensed, plan.preferred);
    swap_in_corridor(agent, sensed, plan);
    if (state.mode == AgentMode::resting) {
        state.right_of_way.held_up = 1;
    }
}

/// Its priority plus its delay, or the rank that it has inherited. A rank under its priority tells
/// the others that it waits.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> rank_of(const CrowdAgent<V>& agent, Scalar<V> remaining,
                                                   bool waits) {
    using T = Scalar<V>;
    const RightOfWay<T>& right = agent.state.right_of_way;
    const T scale = tuning<T>.delay_per_priority;
    const T own = waits ? -tuning<T>.claim_time
                        : lesser(right.delay, scale - 1) * agent.remoteness(remaining);
    const T handed_on =
        right.inherited * scale - tuning<T>.inheritance_loss * (1 + agent.tie_break());
    const bool inherits = handed_on > 0 && uses(Rule::inherit_rank);
    return agent.vehicle.priority + (inherits ? greater(own, handed_on) : own) / scale;
}

/// Away from the bodies and walls within a radius of it; at most 1 long.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE V way_to_room(const CrowdAgent<V>& agent) {
    using T = Scalar<V>;
    V way(0);
    const auto leave = [&](const V& away, T gap) {
        way += away * (clamp(1 - gap / agent.size, T(0), T(1)) / (1 - tuning<T>.cramped_gap));
    };
    agent.for_each_near(V(0), [&](const OtherBody<V>& body) {
        const Polar<V> place = to_polar(body.offset);
        leave(-place.direction, place.length - body.spacing);
    });
    for (const WallPiece<V>& piece : agent.walls.pieces()) {
        leave(piece.surface.normal, piece.surface.distance - agent.vehicle.radius);
    }
    return truncate(way, T(1));
}

/// What is left of `preferred` once it has given way. A body with a turning circle gives way by
/// shunting, in its own time.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Polar<V> after_giving_way(const CrowdAgent<V>& agent,
                                                           const Polar<V>& preferred) {
    const RightOfWay<Scalar<V>>& right = agent.state.right_of_way;
    if (!can_pivot(agent.vehicle)) {
        return preferred;
    }
    if (right.backing == 0) {
        return {preferred.direction, preferred.length * (1 - right.yielding)};
    }
    // At full strength it goes backward at its preferred speed.
    const Scalar<V> speed = preferred.length * (1 - greater(right.yielding, 2 * right.backing));
    return to_polar(preferred.direction * speed +
                    way_to_room(agent) * (agent.vehicle.max_speed * right.backing));
}

} // namespace veer::detail
