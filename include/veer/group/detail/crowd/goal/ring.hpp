#pragma once

#include <veer/group/detail/crowd/goal/claims.hpp>

#include <optional>

// A goal with a radius is a ring, on which any place will do.
namespace veer::detail {

/// The free place on the ring that is nearest to `out`. Both are directions from its centre. If
/// only the gaps together would hold the agent, it is the widest gap, and the others must shift.
template <Vector V>
[[nodiscard]] std::optional<V> free_place_on_ring(const CrowdAgent<V>& agent, const Goal<V>& goal,
                                                  const V& out) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = agent.vehicle;
    const V left = left_of(vehicle, out);
    const T half_round = pi<T> * goal.radius;
    const auto samples = static_cast<int>(
        clamp(tuning<T>.ring_samples * half_round / agent.size, T(1), tuning<T>.most_ring_samples));
    V widest = out;
    T most_room = -agent.size;
    T free_length = 0;
    for (int sample = -1; sample < 2 * samples - 1; ++sample) {
        const int steps = (sample % 2 == 0 ? 1 : -1) * ((sample + 2) / 2);
        const V way = swung(out, left, pi<T> * static_cast<T>(steps) / static_cast<T>(samples));
        const V place = goal.offset + way * goal.radius;
        if (agent.level && agent.level->nearest(vehicle.position + place, vehicle.radius)) {
            continue;
        }
        const auto [spare, movable] = room_at(agent, place, true);
        const T room = movable ? spare : -agent.size;
        if (room >= 0) {
            return way;
        }
        free_length += room > -agent.size ? half_round / static_cast<T>(samples) : 0;
        widest = room > most_room ? way : widest;
        most_room = greater(most_room, room);
    }
    // An agent that has struggled for long gives up, or a full ring would never come to rest.
    const bool squeezes_in = free_length > tuning<T>.ring_room * agent.size &&
                             agent.state.goal.struggle <= tuning<T>.struggle_time &&
                             uses(Rule::squeeze_into_ring);
    return squeezes_in ? std::optional(widest) : std::nullopt;
}

/// Turns `velocity` to go round outside the agents on the ring, and in at the agent's place.
template <Vector V>
[[nodiscard]] V walk_round_ring(const CrowdAgent<V>& agent, const Goal<V>& goal,
                                const V& velocity) {
    using T = Scalar<V>;
    const V& place = agent.state.goal.ring_place;
    const auto [out, distance] = to_polar(-goal.offset, place);
    const V side = side_of(place, out, perpendicular(out));
    const T angle = arctangent(detail::dot(place, side), detail::dot(place, out));
    if (angle * goal.radius < agent.size * tuning<T>.ring_turn_in) {
        return velocity;
    }
    const T width = 2 * agent.size * (1 + tuning<T>.personal_space);
    const T outer = goal.radius + width;
    const T in_sight = arctangent(root(distance * distance - outer * outer), outer);
    const T radius = goal.radius + lesser(width, 2 * angle * goal.radius);
    const V aim = goal.offset + swung(out, side, lesser(angle, in_sight + width / outer)) * radius;
    return goal.velocity + normalize_or(aim) * detail::length(velocity - goal.velocity);
}

/// From the agent to where it means to stand.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V place_to_stand(const CrowdAgent<V>& agent, const Goal<V>& goal) {
    if (!(goal.radius > 0)) {
        return goal.offset;
    }
    const V& place = agent.state.goal.ring_place;
    return goal.offset +
           goal.radius *
               (place != V(0) ? place : normalize_or(-goal.offset, agent.vehicle.forward));
}

} // namespace veer::detail
