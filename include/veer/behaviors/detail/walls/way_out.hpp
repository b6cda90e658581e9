#pragma once

#include <veer/core/detail/body/stopping.hpp>
#include <veer/core/detail/math/spread_direction.hpp>
#include <veer/world/obstacles.hpp>

namespace veer::detail {

/// In radii from a body's centre. A wall that is nearer is one that the body must get out of.
template <std::floating_point T>
inline constexpr T sunk_in = T(0.9);

template <Vector V>
struct WayOut {
    V velocity;
    /// Whether its centre must pass through a solid, so that walls must not hold it back.
    bool through_walls;
};

/// The way to the nearest place where a body that overlaps the level fits. The nearest surface
/// does not tell that: it may be a seam between two tiles, or one side of a slot.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE std::optional<WayOut<V>>
way_out_of(const Obstacles<V>& level, const Vehicle<V>& vehicle, Scalar<V> dt) {
    using T = Scalar<V>;
    const T size = body_size(vehicle);
    const std::optional<Hit<V>> deepest = level.nearest(vehicle.position, vehicle.radius);
    if (!deepest) {
        return std::nullopt;
    }
    constexpr T furthest = 64;         // Radii beyond the nearest surface.
    constexpr T least_stride = T(0.1); // Of a radius and the way so far.
    bool inside = deepest->distance <= 0;
    const T limit = size * furthest - deepest->distance;
    T least = limit;
    V best(0);
    const auto try_way = [&](const V& direction) {
        // A body whose centre is in the open stays on its own side of every wall.
        const auto wall = inside ? std::nullopt : level.cast({vehicle.position, direction, least});
        T distance = vehicle.radius - deepest->distance;
        while (distance < (wall ? wall->distance : least)) {
            const auto hit = level.nearest(vehicle.position + direction * distance,
                                           vehicle.radius * (1 + sunk_in<T>) / 2);
            if (!hit) {
                least = distance;
                best = direction;
                return;
            }
            distance += greater(vehicle.radius - hit->distance, (size + distance) * least_stride);
        }
    };
    const auto try_all_ways = [&] {
        try_way(deepest->normal);
        constexpr std::size_t directions = Vector2<V> ? 32 : 64;
        for (std::size_t index = 0; index < directions; ++index) {
            try_way(spread_direction<V>(index, directions));
        }
    };
    try_all_ways();
    if (!(least < limit) && !inside && deepest->distance < vehicle.radius / 2) {
        inside = true; // It lies across a thin wall, and has no room on its own side.
        try_all_ways();
    }
    if (!(least < limit)) {
        return std::nullopt;
    }
    const T speed =
        stopping_speed(least + size / 2, sure_braking(vehicle), response_lag(vehicle, dt));
    return WayOut<V>{truncate(best * speed + level.find(deepest->id)->velocity, vehicle.max_speed),
                     inside};
}

} // namespace veer::detail
