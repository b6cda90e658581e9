#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

namespace veer {

/// Closes in or backs off to stay at a distance from a target, like an archer.
template <Vector V>
struct KeepDistance {
    V target = V(0);
    /// Between centres.
    Scalar<V> distance = 1;
    /// It is content within this much of `distance`, either way.
    Scalar<V> tolerance = 0;
    /// Set it if the target moves.
    V target_velocity = V(0);

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        VEER_ASSERT(distance >= 0, "KeepDistance::distance must be 0 or more");
        VEER_ASSERT(tolerance >= 0, "KeepDistance::tolerance must be 0 or more");
        const auto [toward, present] = to_polar(target - vehicle.position, -vehicle.forward);
        const Scalar<V> excess = present - distance;
        const Scalar<V> error = excess - detail::limited(excess, tolerance);
        const Scalar<V> receding =
            std::abs(excess) >= tolerance ? detail::dot(target_velocity, toward) : 0;
        Steering<V> steering =
            detail::arrive(vehicle, toward * error, dt, Scalar<V>(0), toward * receding);
        if (!detail::needs_own_approach(vehicle)) {
            // Any place on the ring will do, if the nearest is barred or taken.
            steering.goal.offset = toward * present;
            steering.goal.radius = present - error;
        }
        return steering;
    }
};

template <Vector V, std::copyable... Settings>
KeepDistance(V, Settings...) -> KeepDistance<V>;

} // namespace veer
