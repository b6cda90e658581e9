#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/goal_seeking.hpp>

namespace veer {
namespace detail {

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

} // namespace detail

/// Holds a station beside a leader, like a wingman. Set `leader` each frame.
template <Vector V>
struct OffsetPursuit {
    /// Only its position, velocity, orientation and angular velocity are read.
    Vehicle<V> leader{};
    /// Ahead of the leader, to its left and, in 3D, above it.
    V offset = V(0);

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        return detail::keep_station(vehicle, leader, offset, dt);
    }
};

template <Vector V>
OffsetPursuit(Vehicle<V>, V) -> OffsetPursuit<V>;

} // namespace veer
