#pragma once

#include <veer/group/detail/crowd/goal/ring.hpp>
#include <veer/group/detail/crowd/right_of_way/settle_right_of_way.hpp>
#include <veer/group/detail/crowd/safety/wall_limits.hpp>

namespace veer::detail {

/// Seconds until the next decision. A long interval would make a crowd sway in a tight spot.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V>
decision_interval(const CrowdAgent<V>& agent, const Sensed<V>& sensed, const Plan<V>& plan) {
    using T = Scalar<V>;
    const bool tight = !agent.safe.empty() || sensed.near_wall || sensed.pusher_rank > 0 ||
                       plan.goal.journey < agent.goal_range;
    return greater(agent.dt, tight && !sensed.in_heap ? tuning<T>.tight_decision_interval
                                                      : tuning<T>.decision_interval);
}

/// The pull back up to the preferred speed, for a velocity that has been turned aside.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V speed_pull(const V& velocity, const Polar<V>& preferred) {
    using T = Scalar<V>;
    const T onward = detail::dot(velocity, preferred.direction);
    const T speed = detail::length(velocity);
    if (!(onward > 0 && speed > 0 && speed < preferred.length && uses(Rule::keep_speed))) {
        return V(0);
    }
    return velocity * (tuning<T>.speed_weight * onward * (1 / speed - 1 / preferred.length));
}

/// The cheapest velocity that keeps off the walls and is within `ring`, from the cheapest of all.
template <Vector V>
[[nodiscard]] V keep_off_walls(const CrowdAgent<V>& agent, V velocity, const VelocityCost<V>& cost,
                               const V& course, const HalfPlane<V>& ring) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    const T time = greater(tuning<T>.reaction_time, agent.dt);
    const T radius = vehicle.radius * (1 + tuning<T>.wall_space);
    constexpr std::size_t most_planes = 8;
    std::array<HalfPlane<V>, most_planes> planes{};
    std::size_t count = 0;
    const auto add = [&](const HalfPlane<V>& plane) {
        const auto stricter = [](const auto& a, const auto& b) { return a.most < b.most; };
        if (count < most_planes) {
            planes[count++] = plane;
        } else {
            HalfPlane<V>& laxest = *std::max_element(planes.begin(), planes.end(), stricter);
            laxest = stricter(plane, laxest) ? plane : laxest;
        }
    };
    for_each_wall_plane(agent, course, vehicle.max_speed * time,
                        [&](const WallPiece<V>& piece, const Surface<V>& plane) {
                            // Only a wall that is too near pushes it away. Otherwise an agent would
                            // never settle.
                            const T distance =
                                greater(plane.distance, lesser(radius, piece.surface.distance));
                            add({-plane.normal, (distance - radius) / time -
                                                    detail::dot(piece.velocity, plane.normal)});
                        });
    if (ring.toward != V(0)) {
        add(ring);
    }
    const auto response = [&](const V& push) { return cost.response_to(push); };
    for (int pass = 0; pass < tuning<T>.solver_passes &&
                       project_once(velocity, std::span(planes.data(), count), response) > 0;
         ++pass) {
    }
    return velocity;
}

/// The last velocity, moved toward the least cost by one step of Newton's method. It follows a
/// change of `preferred` at once, so that an agent alone moves just as its behaviour would.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V descend(const CrowdAgent<V>& agent, const VelocityCost<V>& cost,
                                           const Polar<V>& preferred, Scalar<V> interval) {
    using T = Scalar<V>;
    const CrowdState<V>& state = agent.state;
    const V& last = state.intent.velocity;
    const V& before = state.decision.preferred;
    const V change = preferred.direction * preferred.length - before;
    const T share = interval / (interval + tuning<T>.relaxation_time);
    return last + cost.response_to(
                      change + (before - last + speed_pull(last, preferred) + cost.force) * share);
}

/// Stores a choice, for the steps until the next decision and for the other agents to see.
template <Vector V>
VEER_DETAIL_INLINE void record_decision(const CrowdAgent<V>& agent, const Plan<V>& plan,
                                        const V& preferred, const V& chosen, Scalar<V> interval) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    CrowdState<V>& state = agent.state;
    Intent<V>& intent = state.intent;
    const Decision<V>& last = state.decision;
    const V present = intent.velocity + (last.follows ? plan.asked - last.preferred : V(0));
    state.decision = {.preferred = preferred,
                      // If decisions are frequent, the body's own response is smoothing enough.
                      .easing = interval >= tuning<T>.decision_interval
                                    ? (chosen - present) * (1 / interval)
                                    : V(0),
                      // Agents start out of step and keep what was left, so that frames cost alike.
                      .left = intent.shown() ? lesser(last.left, agent.dt) + interval
                                             : greater(agent.dt, interval * agent.tie_break()),
                      .follows = !state.escaping() && length_squared(preferred - plan.asked) <
                                                          square(resting_speed(vehicle))};

    const bool waits = state.waiting() || state.mode == AgentMode::resting;
    const T remaining = state.mode == AgentMode::pushing_through ? T(unlimited) : plan.goal.journey;
    intent.velocity = chosen;
    intent.rank = rank_of(agent, remaining, waits);
    intent.remaining = waits ? T(unlimited) : remaining;
    intent.heading = plan.preferred.direction;
    intent.place = vehicle.position + place_to_stand(agent, plan.goal);
    if (state.escaping()) [[unlikely]] {
        const bool herded = state.mode == AgentMode::herded;
        intent.rank = vehicle.priority + 1;
        intent.remaining = herded ? Intent<V>::herded : Intent<V>::leaving_heap;
        intent.heading = herded ? plan.herding.direction : normalize_or(chosen);
    }
}

/// The fourth phase. It chooses the velocity of least cost that keeps off the walls.
template <Vector V>
VEER_DETAIL_INLINE void choose_velocity(const CrowdAgent<V>& agent, const Sensed<V>& sensed,
                                        const Plan<V>& plan) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    const bool at_goal = plan.goal.journey < agent.size && !sensed.in_heap;
    const T interval = decision_interval(agent, sensed, plan);
    Polar<V> preferred = after_giving_way(agent, plan.preferred);
    if (at_goal && sensed.near_wall && uses(Rule::slide_at_goal)) [[unlikely]] {
        // To press toward a goal that touches a wall would make the agent bounce there for ever.
        preferred = to_polar(
            keep_off_walls<V>(agent, preferred.direction * preferred.length, {}, V(0), {V(0), 0}));
    }
    const V wanted = preferred.direction * preferred.length;
    V velocity = sensed.in_heap ? wanted : descend(agent, sensed.cost, preferred, interval);

    const bool on_ring = at_goal && plan.goal.radius > 0 && uses(Rule::stay_outside_ring);
    if (sensed.near_wall || on_ring) {
        const V inward = on_ring ? normalize_or(plan.goal.offset, -vehicle.forward) : V(0);
        velocity = keep_off_walls(agent, velocity, sensed.cost, agent.state.intent.velocity,
                                  {inward, greater(T(0), detail::dot(inward, wanted))});
    }
    if (plan.herding.direction != V(0)) [[unlikely]] {
        velocity = plan.herding.allow(velocity, vehicle.max_speed);
    }
    // An agent that means to stand does not creep. Nor may a velocity decay into the slow
    // denormals.
    const T least = tiny<T> + (plan.preferred.length > 0 ? T(0) : square(resting_speed(vehicle)));
    const T squared = length_squared(velocity);
    const bool kept = squared > least && squared < square(T(unlimited));
    record_decision(agent, plan, wanted, kept ? truncate(velocity, vehicle.max_speed) : V(0),
                    interval);
}

} // namespace veer::detail
