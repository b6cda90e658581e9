#pragma once

#include <veer/behaviors/detail/turning/manoeuvring.hpp>
#include <veer/context/detail/commitment.hpp>
#include <veer/context/detail/wall_follower.hpp>

namespace veer::detail {

/// What ContextSteering carries from one step to the next.
template <Vector V>
struct ContextState {
    WallFollower<V> follower{};
    Commitment<Scalar<V>> commitment{};
    /// The velocity last chosen to miss something that moves, while `dodging`.
    V dodge = V(0);
    bool dodging = false;
    /// Whether its goal is in a solid, and whether it has got as near to that as it can.
    bool goal_barred = false;
    bool stopped_short = false;
    bool route_lost = false;
    Manoeuvring<V> manoeuvring{};
    /// Whether a ship has begun to turn round and brake.
    bool flipping = false;

    [[nodiscard]] bool blocked() const { return follower.blocked || stopped_short; }
};

} // namespace veer::detail
