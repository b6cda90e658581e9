#pragma once

#include <veer/core/random.hpp>
#include <veer/group/detail/crowd/plan.hpp>
#include <veer/group/detail/crowd/safety/body_limits.hpp>

// A heap is many bodies that the game has put inside each other, as when it spawns them on one
// spot. The usual rules would hold its inner members still, and cost the square of their number.
namespace veer::detail {

inline namespace VEER_DETAIL_SIMD {

/// A mask of the bodies that the agent does not overlap, and that do not say they are in a heap.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE typename Snapshot<V>::L
outside_heap(const CrowdAgent<V>& agent, const BodyBlock<V>& bodies,
             const NeighborBlock<V>& block) {
    using T = Scalar<V>;
    return bodies.in_range & (remaining_of(agent, block) < Intent<V>::leaving_heap) &
           (typename Snapshot<V>::L(-agent.size * tuning<T>.heap_overlap) < bodies.gap);
}

/// In a heap, only the bodies outside it set hard limits.
template <Vector V>
VEER_DETAIL_RARE void keep_off_outsiders(const CrowdAgent<V>& agent) {
    const BodyLimits<V> limits{agent};
    agent.snapshot.search_blocks(agent.vehicle.position, limits.reach(), agent.slot, agent.layers,
                                 [&](const NeighborBlock<V>& block) {
                                     BodyBlock<V> bodies(agent, block);
                                     bodies.in_range = outside_heap(agent, bodies, block);
                                     limits.add(bodies, block.velocity);
                                 });
}

/// Finds the way out of a heap, unless the agent no longer overlaps anyone. Each other member
/// repels it by one over their distance, which in 2D spreads a heap evenly.
template <Vector V>
VEER_DETAIL_RARE void sense_heap(const CrowdAgent<V>& agent, Sensed<V>& sensed) {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    const Vehicle<V>& vehicle = agent.vehicle;
    const T near_gap =
        BodyLimits<V>{agent}.widest_gap + 2 * vehicle.max_speed * tuning<T>.decision_interval;
    SimdVectorSum<V> members;
    SimdVectorSum<V> squeeze;
    SimdSum<L> weights;
    SimdSum<L> on_its_spot;
    L deepest;
    bool outsider_near = false;
    const auto add = [&](const NeighborBlock<V>& block) {
        const BodyBlock<V> bodies(agent, block);
        const L outside = outside_heap(agent, bodies, block);
        const L nearness = lesser(bodies.per_distance, L(1 / agent.size));
        const L weight = where(bodies.in_range, nearness) - where(outside, nearness);
        members.add(bodies.toward * weight);
        weights.add(weight);
        squeeze.add(bodies.toward *
                    within_unit(bodies.gap * (-1 / (agent.size * tuning<T>.heap_overlap))));
        on_its_spot.add(where(bodies.distance < agent.size * same_spot<T>, weight));
        deepest = greater(deepest, where(bodies.in_range, L{} - bodies.gap));
        outsider_near = outsider_near || (outside & (bodies.gap < near_gap)).any();
    };
    agent.snapshot.search_blocks(vehicle.position, agent.range, agent.slot, agent.layers, add);
    sensed.in_heap = greatest(deepest) > agent.size * tuning<T>.contact_tolerance / 2;
    if (!sensed.in_heap) {
        return;
    }
    // Geometry gives no direction between bodies on one spot, so each draws its own.
    Random random{agent.index};
    const V drawn = random.direction<V>() * root(random.between(T(0), T(1)));
    const V way = (drawn * on_its_spot.total() - members.total() / tuning<T>.heap_imbalance) /
                  (weights.total() + tiny<T>);
    // Deep overlaps also push it directly. Otherwise a heap would collapse into a corner.
    sensed.out_of_heap =
        truncate(way - truncate(squeeze.total(), T(1)) / T(2), T(1)) * vehicle.max_speed;
    agent.state.deep_in_heap = !outsider_near;
    agent.safe.clear();
    keep_off_outsiders(agent);
}

} // namespace VEER_DETAIL_SIMD

} // namespace veer::detail
