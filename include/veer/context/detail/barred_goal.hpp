#pragma once

#include <veer/behaviors/detail/walls/route_sight.hpp>
#include <veer/context/detail/preference.hpp>
#include <veer/context/interests.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>
#include <veer/world/obstacles.hpp>

namespace veer::detail {

/// The distance from a solid at which it stops, if it cannot have its goal.
template <Vector V>
[[nodiscard]] Scalar<V> wall_standoff(const Vehicle<V>& vehicle) {
    return vehicle.radius + body_size(vehicle) / 4;
}

/// Arrives at `offset`, with the weight of `preference` and no faster.
template <Vector V>
[[nodiscard]] Steering<V> arrive_as_preferred(const Preference<V>& preference, const V& offset,
                                              const Vehicle<V>& vehicle, Scalar<V> dt) {
    Vehicle<V> paced = vehicle;
    paced.max_speed = lesser(vehicle.max_speed, preference.speed);
    return arrive(paced, offset, dt) * preference.weight;
}

/// For a goal that is a ring whose nearest place is in a solid or, from inside, behind one: the
/// offset to the nearest place on it that the vehicle can go straight to.
template <Vector V>
[[nodiscard]] std::optional<V> open_place_on_ring(const Goal<V>& goal, const Obstacles<V>& level,
                                                  const Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    if (!(goal.radius > 0 && goal.journey > 0 && is_in_bounds(goal.offset))) {
        return std::nullopt;
    }
    const Polar<V> from_center = to_polar(-goal.offset, vehicle.forward);
    const V& out = from_center.direction;
    const T fit = vehicle.radius * goal_fit<T>;
    const auto wall_before = [&](const V& place) {
        const auto [direction, length] = to_polar(place);
        return level.cast({vehicle.position, direction, length, fit});
    };
    const V nearest = goal.offset + out * goal.radius;
    const auto wall = from_center.length < goal.radius
                          ? wall_before(nearest)
                          : level.nearest(vehicle.position + nearest, fit);
    if (!wall) {
        return std::nullopt;
    }
    // A tie goes to the side that it is already moving to.
    const V first_side =
        side_of(vehicle.velocity + wall->normal * vehicle.max_speed, out, left_of(vehicle, out));
    const auto place_at = [&](T angle) {
        return goal.offset + swung(out, first_side, angle) * goal.radius;
    };
    const auto is_open = [&](T angle) {
        return !level.nearest(vehicle.position + place_at(angle), wall_standoff(vehicle)) &&
               !wall_before(place_at(angle));
    };
    constexpr int samples = 16; // On each side.
    constexpr int halvings = 6;
    for (int sample = 1; sample <= samples; ++sample) {
        for (const T step : {pi<T> / samples, -pi<T> / samples}) {
            T open = step * static_cast<T>(sample);
            if (is_open(open)) {
                T barred = open - step;
                for (int halving = 0; halving < halvings; ++halving) {
                    const T middle = (open + barred) / 2;
                    (is_open(middle) ? open : barred) = middle;
                }
                return place_at(open);
            }
        }
    }
    return std::nullopt;
}

/// If the goal at `offset` leaves no room for the vehicle, this steers for the nearest place that
/// does.
template <Vector V>
[[nodiscard]] std::optional<Steering<V>> next_best_goal(const Preference<V>& preference, V offset,
                                                        const Obstacles<V>& obstacles,
                                                        const Vehicle<V>& vehicle, Scalar<V> dt) {
    using T = Scalar<V>;
    const auto [direction, distance] = to_polar(offset);
    if (!(distance > 0 && distance < T(unlimited) / 2)) {
        return std::nullopt;
    }
    const auto hit = obstacles.nearest(vehicle.position + offset, vehicle.radius * goal_fit<T>);
    if (!hit || length_squared(obstacles.find(hit->id)->velocity) > 0) {
        return std::nullopt;
    }
    const T standoff = wall_standoff(vehicle);
    if (hit->distance > 0) {
        offset += hit->normal * (standoff - hit->distance);
    } else {
        // From inside, the nearest way out may be on the far side. It stops where it comes to it.
        const Ray<V> ray{vehicle.position, direction, distance, standoff};
        offset = direction * obstacles.solid(Internal{}, hit->id).cast(ray);
    }
    return arrive_as_preferred(preference, offset, vehicle, dt);
}

} // namespace veer::detail
