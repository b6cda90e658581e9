#pragma once

#include <veer/context/detail/wish.hpp>
#include <veer/context/interests.hpp>
#include <veer/core/detail/goal_seeking.hpp>
#include <veer/world/obstacles.hpp>

namespace veer::detail {

/// If the goal of `wish`, at `distance`, leaves no room for the vehicle, this steers for the
/// nearest thing that does.
template <Vector V>
[[nodiscard]] std::optional<Steering<V>> next_best_goal(const Wish<V>& wish, Scalar<V> distance,
                                                        const Obstacles<V>& obstacles,
                                                        const Vehicle<V>& vehicle, Scalar<V> dt) {
    using T = Scalar<V>;
    if (!(distance < T(unlimited)) || length_squared(wish.direction) == 0) {
        return std::nullopt;
    }
    V offset = wish.direction * distance;
    constexpr T fit = T(0.95); // In radii: a goal may just touch a wall.
    const auto hit = obstacles.nearest(vehicle.position + offset, vehicle.radius * fit);
    if (!hit || length_squared(obstacles.find(hit->id)->velocity) > 0) {
        return std::nullopt;
    }
    constexpr T gap_share = T(1) / 4; // Of a radius, left to the solid.
    const T standoff = vehicle.radius + body_size(vehicle) * gap_share;
    if (hit->distance > 0) {
        offset += hit->normal * (standoff - hit->distance);
    } else {
        // From inside, the nearest way out may be on the far side. It stops where it comes to it.
        const Ray<V> ray{vehicle.position, wish.direction, distance, standoff};
        offset = wish.direction * obstacles.solid(Internal{}, hit->id).cast(ray);
    }
    Vehicle<V> paced = vehicle;
    paced.max_speed = lesser(vehicle.max_speed, wish.speed);
    return arrive(paced, offset, dt) * wish.weight;
}

} // namespace veer::detail
