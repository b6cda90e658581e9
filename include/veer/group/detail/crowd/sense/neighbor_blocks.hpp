#pragma once

#include <veer/group/detail/crowd/agent.hpp>

// A block of neighbours as one agent sees them. Each is one element of the SIMD values.
namespace veer::detail {

inline namespace VEER_DETAIL_SIMD {

/// Where they are.
template <Vector V>
struct BodyBlock {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;

    L in_range; ///< A mask.
    LV toward;  ///< The unit vector from the agent.
    L distance;
    L per_distance;
    L radius;
    L gap;
    /// Their priority, less the agent's.
    L extra_priority;
    L braking;

    VEER_DETAIL_INLINE BodyBlock(const CrowdAgent<V>& agent, const NeighborBlock<V>& block) {
        const auto [radii, priorities, brakings, spare] = agent.snapshot.trait_columns(block);
        const L length = root(dot(block.offset, block.offset));
        in_range = length < agent.range;
        distance = lesser(length, L(agent.range)) + agent.size * T(1e-6);
        per_distance = L(T(1)) / distance;
        toward = where(in_range, block.offset) * per_distance;
        radius = radii;
        gap = distance - (radius + agent.vehicle.radius);
        extra_priority = priorities - agent.vehicle.priority;
        braking = brakings;
    }
};

/// The same, and what they mean to do.
template <Vector V>
struct AgentBlock : BodyBlock<V> {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;

    LV velocity;
    L speed;
    /// The part of its intended velocity that each does not have yet.
    LV unmet;
    LV heading;
    L rank;
    L remaining;
    /// A mask of those that do not avoid. At the agent's first step, nobody has shown that yet.
    L passive;

    VEER_DETAIL_INLINE AgentBlock(const CrowdAgent<V>& agent, const NeighborBlock<V>& block)
        : BodyBlock<V>(agent, block), velocity(block.velocity),
          speed(root(dot(velocity, velocity))) {
        const auto [x, y, z, ranks] = agent.snapshot.template intent_columns<0>(block);
        const auto [heading_x, heading_y, heading_z, distances] =
            agent.snapshot.template intent_columns<1>(block);
        heading = {heading_x, heading_y, heading_z};
        rank = ranks;
        remaining = distances;
        unmet = where(L(Intent<V>::not_avoiding) < remaining, LV{x, y, z} - velocity);
        passive = remaining < (agent.state.intent.shown() ? T(0) : -T(unlimited));
    }
};

/// The `remaining` of each neighbour's Intent.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE typename Snapshot<V>::L
remaining_of(const CrowdAgent<V>& agent, const NeighborBlock<V>& block) {
    return agent.snapshot.template intent_columns<1>(block).back();
}

template <std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE L within_unit(const L& values) {
    return lesser(L(1.0F), positive(values));
}

template <std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE L absolute(const L& values) {
    return greater(values, L{} - values);
}

} // namespace VEER_DETAIL_SIMD

} // namespace veer::detail
