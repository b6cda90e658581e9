#pragma once

#include <veer/group/detail/agent_lanes.hpp>
#include <veer/group/detail/right_of_way.hpp>

namespace veer::detail {
inline namespace VEER_DETAIL_SIMD {

/// The rule of right of way between a vehicle and each of a block of neighbours: in a queue the
/// one ahead goes first, and otherwise the one of higher rank.
template <Vector V>
struct Precedence {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;

    /// From -1, the vehicle goes first, to 1, it gives way.
    L value;
    /// What that makes of the cost of a collision.
    L factor;

    VEER_DETAIL_INLINE Precedence(const CrowdView<V>& view, const AgentLanes<V>& others) {
        using Constants = CrowdConstants<T>;
        const L one = T(1);
        const Intent<V>& own = view.own;
        const T priority = view.vehicle.priority;
        const L priority_gap = lesser(one, absolute(others.extra_priority));

        // Between two who have not been delayed, neither has much of a claim, and both sidestep.
        const L other_rank = own.shown() ? others.rank : others.extra_priority + priority;
        const L own_rank = own.shown() ? own.rank : priority;
        const L delay =
            greater(other_rank, own_rank) -
            lesser(lesser(other_rank, own_rank), positive(others.extra_priority) + priority);
        const L claim =
            lesser(one, priority_gap + delay * (seconds_per_priority<T> / Constants::claim_time));
        const L by_rank = where(own_rank < other_rank, claim) - where(other_rank < own_rank, claim);

        const LV heading = LV::all(own.heading);
        const L in_queue =
            where(L(view.size) < lesser(others.journey, L(own.journey)),
                  within_unit(dot(others.heading, heading) * (1 / Constants::queue_alignment)));
        const L by_place =
            dot(others.toward, others.heading + heading) * T(0.5) * in_queue * (one - priority_gap);

        value = by_place + by_rank * (one - absolute(by_place));
        value = value + where(others.passive, one - value);
        const L least = (one - priority_gap) * Constants::leading_factor;
        factor = where(others.in_range, one + positive(value) * (Constants::yielding_factor - 1) -
                                            positive(L{} - value) * (one - least));
    }
};

} // namespace VEER_DETAIL_SIMD
} // namespace veer::detail
