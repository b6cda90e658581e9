#pragma once

#include <veer/behaviors/detail/station.hpp>
#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

namespace veer {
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
