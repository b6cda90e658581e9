#pragma once

#include <veer/core/detail/steering/goal_seeking.hpp>

// A place beside a leader.
namespace veer::detail {

/// The point at `offset` (ahead, left, up) from a vehicle.
template <Vector V>
[[nodiscard]] V point_beside(const Vehicle<V>& leader, const V& offset) {
    V point = leader.position + leader.forward * offset.x + leader.left() * offset.y;
    if constexpr (Vector3<V>) {
        point += leader.up * offset.z;
    }
    return point;
}

/// Takes up the point at `offset` from `leader`, and moves with it.
template <Vector V>
[[nodiscard]] Steering<V> keep_station(const Vehicle<V>& vehicle, const Vehicle<V>& leader,
                                       const V& offset, Scalar<V> dt) {
    const V station = point_beside(leader, offset);
    const V velocity =
        leader.velocity + swing_of(station - leader.position, leader.angular_velocity);
    return arrive(vehicle, station - vehicle.position, dt, Scalar<V>(0), velocity);
}

} // namespace veer::detail
