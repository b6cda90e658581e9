#pragma once

#include <veer/core/behavior.hpp>

#include <optional>

namespace veer {

/// Turns to face a point, with no opinion on where to go: blended with Seek, it strafes.
template <Vector V>
struct Face {
    V target = V(0);
    /// If set, even to zero, it turns with the line of sight as both move, instead of trailing it.
    std::optional<V> target_velocity = std::nullopt;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        const Scalar<V> too_close = detail::negligible_length(vehicle);
        const V offset = target - vehicle.position;
        const Rotation<V> rotation = detail::rotation_to_face(vehicle, offset, too_close);
        const auto [direction, distance] = to_polar(offset);
        if (!target_velocity || !detail::is_in_bounds(*target_velocity) ||
            !(distance > too_close)) {
            return steer_to_rotate(vehicle, rotation, dt);
        }
        // It closes on the line of sight as seen from a frame that turns with that line.
        const auto agility = detail::angular_agility(vehicle);
        const Rotation<V> sweep = detail::limited(
            detail::cross(direction, *target_velocity - vehicle.velocity) / distance, agility.rate);
        const Rotation<V> lead = vehicle.angular_velocity - sweep;
        return {.turn = agility.close(rotation, lead, dt) - lead, .turn_weight = 1};
    }
};

template <Vector V, std::same_as<V>... Velocity>
Face(V, Velocity...) -> Face<V>;

} // namespace veer
