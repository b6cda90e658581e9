#pragma once

#include <veer/group/detail/crowd/agent.hpp>

// Who has the better claim to a place. Places are offsets from the agent.
namespace veer::detail {

template <Vector V>
struct RoomAtPlace {
    /// Beyond what the agent needs; negative if the place is taken.
    Scalar<V> spare;
    /// Whether every body in the way avoids, and so can be squeezed aside.
    bool movable;
};

/// Of two agents that want one place, the nearer has it. That is a strict order, so no ring of
/// agents can wait for each other. Agents that are still on their way count only with
/// `heed_movers`.
template <Vector V>
[[nodiscard]] RoomAtPlace<V> room_at(const CrowdAgent<V>& agent, const V& place, bool heed_movers) {
    using T = Scalar<V>;
    const T step = agent.size * tuning<T>.personal_space;
    const T waived = step - agent.size * tuning<T>.goal_gap;
    const T distance = detail::length(place);
    RoomAtPlace<V> room{agent.size, true};
    agent.for_each_near(place, [&](const OtherBody<V>& body) {
        V held = body.offset;
        bool claims = !body.avoids() && body.standing;
        if (body.avoids() && body.intent.remaining < T(unlimited)) {
            held += body.to_place;
            // Its route may be longer than the straight line, and its intent a decision old.
            const T to_go =
                greater(detail::length(body.to_place), body.intent.remaining - agent.size);
            const T lead = std::floor(distance / step) - std::floor(to_go / step);
            const bool there =
                to_go < 2 * body.spacing && (body.standing || distance < body.spacing);
            claims = (lead == 0 ? body.has_lower_index : lead > 0) && (heed_movers || there);
        }
        if (claims) {
            const T spare = detail::distance(held, place) - body.spacing + waived;
            room.spare = lesser(room.spare, spare);
            room.movable = room.movable && (spare >= 0 || body.avoids());
        }
    });
    return room;
}

/// Whether it must stay behind a waiting agent, although nobody has claimed `place`. Of two that
/// wait, the nearer to its goal goes first. Among agents at their goals, a waiting agent is not
/// pushed aside. Otherwise a packed group would never settle.
template <Vector V>
[[nodiscard]] bool is_behind_waiter(const CrowdAgent<V>& agent, const V& place, bool parked) {
    using T = Scalar<V>;
    const Ray<V> way{V(0), normalize_or(place), detail::length(place)};
    bool behind_nearer = false;
    bool behind_stranger = false;
    bool in_pile = false;
    agent.for_each_near(place / T(2), [&](const OtherBody<V>& body) {
        in_pile = in_pile || (body.avoids() && body.intent.remaining < agent.size);
        const T to_go = detail::distance(body.offset, place);
        // Until the agent has parked, only a body that stands on the place counts.
        const bool between = parked && to_go < way.length &&
                             free_distance(Sphere<V>{body.offset, body.spacing}, way) < way.length;
        if (body.waiting() && (to_go < body.spacing || between)) {
            const bool rival = detail::distance(body.offset + body.to_place, place) < agent.size;
            behind_nearer = behind_nearer || detail::length(body.to_place) < way.length;
            behind_stranger = behind_stranger || !rival;
        }
    });
    return (behind_nearer && (parked || in_pile)) || (behind_stranger && in_pile);
}

/// Whether it has come up against the group round `goal`: it is within `gap` of a body that is
/// nearer to the goal. Far from the goal, that body must also have finished walking.
template <Vector V>
[[nodiscard]] bool has_joined_group(const CrowdAgent<V>& agent, const V& goal, Scalar<V> gap) {
    const bool close = length_squared(goal) < square(agent.goal_range);
    return agent.any_near([&](const OtherBody<V>& body) {
        const bool done =
            body.avoids() ? body.waiting() || body.intent.remaining < body.radius : body.standing;
        return (close || done) && detail::length(body.offset) < body.spacing + gap &&
               length_squared(goal - body.offset) < length_squared(goal);
    });
}

} // namespace veer::detail
