#pragma once

#include <veer/group/detail/crowd/sense/heap.hpp>
#include <veer/group/detail/crowd/sense/sense_walls.hpp>
#include <veer/group/detail/crowd/velocity/neighbor_cost.hpp>

namespace veer::detail {

inline namespace VEER_DETAIL_SIMD {

/// Whether a block holds a passive body that is faster than the agent.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool has_fast_body(const CrowdAgent<V>& agent,
                                                    const BodyBlock<V>& bodies,
                                                    const NeighborBlock<V>& block) {
    using L = typename Snapshot<V>::L;
    const L fast_squared = square(agent.vehicle.max_speed + agent.standing_speed);
    const L faster = bodies.in_range & (fast_squared < dot(block.velocity, block.velocity));
    return faster.any() && (faster & (remaining_of(agent, block) < L{})).any();
}

/// One pass over the neighbours finds both their cost and their hard limits. It stops early if the
/// agent is in a heap.
template <Vector V>
VEER_DETAIL_KERNEL(inline)
void survey_neighbors(const CrowdAgent<V>& agent, bool queues, Sensed<V>& sensed) {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    const Snapshot<V>& snapshot = agent.snapshot;
    const BodyLimits<V> limits{agent};
    NeighborCost<V> cost{agent, sensed, queues, sensed.near_wall ? wall_on_left(agent) : T(0)};
    int overlaps = 0;
    bool fast_near = false;
    const auto take = [&](typename Snapshot<V>::Batch batch,
                          const V& center) VEER_DETAIL_INLINE_LAMBDA {
        // Most neighbours add nothing, so the rest are picked out for a second look.
        std::size_t picked = 0;
        const auto pick = [&](const NeighborBlock<V>& block) VEER_DETAIL_INLINE_LAMBDA {
            const BodyBlock<V> bodies(agent, block);
            const unsigned wanted =
                bodies.in_range.bits() & (cost.may_matter(bodies, block.velocity) |
                                          limits.may_limit(bodies, block.velocity));
            if (const L deep =
                    bodies.in_range & (bodies.gap < -agent.size * tuning<T>.heap_overlap);
                deep.any() && uses(Rule::leave_heap)) [[unlikely]] {
                const bool on_one_spot =
                    (deep & (bodies.distance < agent.size * same_spot<T>)).any();
                overlaps += on_one_spot ? tuning<T>.heap_size : std::popcount(deep.bits());
            }
            fast_near = fast_near || has_fast_body(agent, bodies, block);
            picked += copy_set_bits<L::width>(batch.first + picked, block.slot_ids, wanted);
        };
        const auto weigh = [&](const NeighborBlock<V>& block) VEER_DETAIL_INLINE_LAMBDA {
            const AgentBlock<V> others(agent, block);
            cost.add(others);
            limits.add(others, block.velocity);
        };
        batch.count = overlaps < tuning<T>.heap_size ? batch.count : 0;
        snapshot.for_each_block(batch, center, pick);
        batch.count = overlaps < tuning<T>.heap_size ? picked : 0;
        snapshot.for_each_block(batch, center, weigh);
    };
    snapshot.search(agent.vehicle.position, agent.range, agent.slot, agent.layers, take);
    if (overlaps >= tuning<T>.heap_size) [[unlikely]] {
        sense_heap(agent, sensed);
        return;
    }
    cost.report(sensed);
    sensed.fast_near = fast_near;
}

/// All that a decision needs to know of the walls and bodies round the agent.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Sensed<V> sense_neighbors(const CrowdAgent<V>& agent,
                                                           const Steering<V>& steering) {
    using T = Scalar<V>;
    const CrowdState<V>& state = agent.state;
    const bool passes_goal = state.mode == AgentMode::pushing_through;
    Sensed<V> sensed{.elapsed = greater(state.decision.age, agent.dt),
                     .holds_for = passes_goal ? T(unlimited)
                                              : clamp(steering.goal_distance, T(0), T(unlimited)),
                     .near_wall = !agent.walls.pieces().empty(),
                     .passage_width = passage_width(agent)};
    // The last few of a heap may be pressed into a corner, where the usual rules do better.
    if (state.mode == AgentMode::leaving_heap && !state.progress.distrusts()) [[unlikely]] {
        sense_heap(agent, sensed);
    }
    if (!sensed.in_heap) [[likely]] {
        const bool on_route = steering.route.state != RouteState::none && !state.waiting();
        survey_neighbors(agent, (sensed.near_wall || on_route) && uses(Rule::follow_queue), sensed);
    }
    return sensed;
}

/// Between decisions it senses only the bodies that are near enough to set a hard limit.
template <Vector V>
VEER_DETAIL_INLINE void sense_contacts(const CrowdAgent<V>& agent) {
    if (agent.state.mode != AgentMode::leaving_heap) [[likely]] {
        BodyLimits<V>{agent}.run();
    } else if (!agent.state.deep_in_heap) {
        keep_off_outsiders(agent);
    }
}

} // namespace VEER_DETAIL_SIMD

} // namespace veer::detail
