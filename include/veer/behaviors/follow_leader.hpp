#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

#include <optional>

namespace veer {

/// Trails a leader and keeps out of its way. Set `leader` each frame. For several followers, wrap
/// it in AvoidAgents or blend it with Separation.
template <Vector V>
struct FollowLeader {
    using T = Scalar<V>;

    /// Only its position, velocity, forward and radius are read.
    Vehicle<V> leader{};
    /// How far behind, between centres. Unset, it is twice their two radii.
    std::optional<T> distance = std::nullopt;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) const {
        VEER_ASSERT(distance.value_or(0) >= 0, "FollowLeader::distance must be 0 or more");
        const T touch = detail::body_size(vehicle) + leader.radius;
        const V line =
            leader.speed() > detail::resting_speed(vehicle) ? leader.course() : leader.forward;
        const V offset = vehicle.position - leader.position;
        const T ahead = detail::dot(offset, line);
        const T behind = distance.value_or(2 * touch);
        if (!(ahead > -touch && touch > 0)) {
            return detail::arrive(vehicle, -line * behind - offset, dt, T(0), leader.velocity);
        }
        // From in front it goes back down a lane beside the leader's, and gets into that lane
        // first.
        const V side = detail::side_of(offset, line, perpendicular(line));
        constexpr T lane_width = T(1.6); // Half of it, in the distance at which the two touch.
        const T lane = touch * lane_width;
        const T clear =
            detail::clamp((detail::dot(offset, side) - touch) / (lane - touch), T(0), T(1));
        const T merged = detail::greater(T(0), -ahead / touch);
        const V goal = side * (lane * (1 - merged)) +
                       line * (ahead - (ahead + behind) * detail::greater(clear, merged));
        return detail::arrive(vehicle, goal - offset, dt, T(0), leader.velocity * merged);
    }
};

template <Vector V, detail::Number... Settings>
FollowLeader(Vehicle<V>, Settings...) -> FollowLeader<V>;

} // namespace veer
