#pragma once

#include <veer/core/vector.hpp>

namespace veer {

/// Where a journey ends. Arrive, Seek and FollowPath fill it in; a crowd reads it.
template <Vector V>
struct Goal {
    /// The length of the way that is left, round every bend. `unlimited` means that there is no
    /// goal, or none that is known beyond `Steering::goal_distance`.
    Scalar<V> journey = unlimited;
    /// From the vehicle to the goal. On a journey with no end, such as an orbit, it may be a place
    /// on the way, which avoidance makes for while it goes round something.
    V offset = V(0);
    /// Anywhere at this distance from the goal will do.
    Scalar<V> radius = 0;
    /// How the goal moves, if that is known.
    V velocity = V(0);
};

} // namespace veer
