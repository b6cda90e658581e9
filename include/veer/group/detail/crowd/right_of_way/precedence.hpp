#pragma once

#include <veer/group/detail/crowd/sense/neighbor_blocks.hpp>

namespace veer::detail {

inline namespace VEER_DETAIL_SIMD {

/// Who goes first, between an agent and each of a block of neighbours. In a queue it is the one
/// ahead, and otherwise the one of higher rank.
template <Vector V>
struct Precedence {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;

    /// From -1, the agent goes first, to 1, it gives way.
    L gives_way;
    /// The multiplier on the cost of a collision.
    L factor;

    VEER_DETAIL_INLINE Precedence(const CrowdAgent<V>& agent, const AgentBlock<V>& others) {
        const L one = T(1);
        const Intent<V>& own = agent.state.intent;
        const T priority = agent.vehicle.priority;
        const L priority_gap = lesser(one, absolute(others.extra_priority));

        // If neither has been delayed, neither has much of a claim, and both sidestep.
        const L other_rank = own.shown() ? others.rank : others.extra_priority + priority;
        const L own_rank = own.shown() ? own.rank : priority;
        // How far the ranks differ, beyond what the priorities explain.
        const L delay =
            greater(other_rank, own_rank) -
            lesser(lesser(other_rank, own_rank), positive(others.extra_priority) + priority);
        const L claim = lesser(
            one, priority_gap + delay * (tuning<T>.delay_per_priority / tuning<T>.claim_time));
        const L by_rank = where(own_rank < other_rank, claim) - where(other_rank < own_rank, claim);

        const LV heading = LV::all(own.heading);
        const L in_queue =
            where(L(agent.size) < lesser(others.remaining, L(own.remaining)),
                  within_unit(dot(others.heading, heading) * (1 / tuning<T>.queue_alignment)));
        const L ahead = dot(others.toward, others.heading + heading) * T(0.5);
        const L by_place = uses(Rule::queue_order) ? ahead * in_queue * (one - priority_gap) : L{};

        gives_way = by_place + by_rank * (one - absolute(by_place));
        gives_way = gives_way + where(others.passive, one - gives_way);
        const L leading = (one - priority_gap) * tuning<T>.leading_factor;
        factor =
            where(others.in_range, one + positive(gives_way) * (tuning<T>.yielding_factor - 1) -
                                       positive(L{} - gives_way) * (one - leading));
    }
};

} // namespace VEER_DETAIL_SIMD

} // namespace veer::detail
