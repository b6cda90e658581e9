#pragma once

#include <veer/core/detail/body/stopping.hpp>
#include <veer/world/convex_shapes.hpp>

namespace veer::detail {

/// `stop`, moved back behind the edge by which the way there first leaves a region. Beyond a notch
/// the nearest edge is the far one, which would draw the vehicle across.
template <Vector V>
[[nodiscard]] V before_first_exit(const Vehicle<V>& vehicle, const V& stop,
                                  std::invocable<V> auto edge_at, Scalar<V> inset) {
    using T = Scalar<V>;
    const auto [course, length] = to_polar(stop - vehicle.position);
    constexpr T most_strides = 12;
    const T least_stride = greater(body_size(vehicle), length / most_strides);
    for (T along = 0; along < length;) {
        const Surface<V> edge = edge_at(vehicle.position + course * along);
        const T depth = edge.distance + inset;
        const T outward = detail::dot(course, edge.normal);
        if (depth > 0 && outward > 0) {
            return stop - edge.normal * (depth + outward * (length - along));
        }
        along += greater(least_stride, -depth);
    }
    return stop;
}

/// Turns a vehicle back if it is bound out of a region, the harder the further. `edge_at(point)`
/// gives the region's Surface.
template <Vector V>
[[nodiscard]] Steering<V> keep_inside(const Vehicle<V>& vehicle, std::invocable<V> auto edge_at,
                                      Scalar<V> inset, bool convex, Scalar<V> look_ahead,
                                      Scalar<V> dt) {
    using T = Scalar<V>;
    const T size = body_size(vehicle);
    const T lag = look_ahead + response_lag(vehicle, dt);
    const V stop =
        vehicle.position +
        vehicle.course() * stopping_distance(vehicle.speed(), sure_braking(vehicle), lag);
    // At a corner, stepping in from one edge can leave it over another.
    V inside = convex ? stop : before_first_exit(vehicle, stop, edge_at, inset);
    for (glm::length_t step = 0; step < dimensions<V>; ++step) {
        const Surface<V> edge = edge_at(inside);
        if (edge.distance + inset <= negligible_length(vehicle)) {
            break;
        }
        inside -= edge.normal * (edge.distance + inset);
    }
    const auto [inward, depth] = to_polar(inside - stop);
    if (!(depth > 0 && size > 0)) {
        return {};
    }
    const V along = reject(vehicle.velocity, inward);
    const V velocity =
        truncate(along + inward * (vehicle.max_speed * clamp(depth / size, T(0.5), T(1))),
                 vehicle.max_speed);
    constexpr T most_weight = T(64);
    constexpr T linear_gain = 6;  // Weight for each radius of depth,
    constexpr T square_gain = 40; // and for each radius squared.
    return steer_to_velocity(vehicle, velocity) *
           lesser(most_weight, (linear_gain + square_gain * depth / size) * depth / size);
}

} // namespace veer::detail
