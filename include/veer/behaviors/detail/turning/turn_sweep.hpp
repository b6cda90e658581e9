#pragma once

#include <veer/behaviors/detail/walls/surroundings.hpp>
#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/stopping.hpp>
#include <veer/detail/function_ref.hpp>

namespace veer::detail {

/// How far ahead a car or a flyer must see to slow down and turn away; 0 for any other body.
template <Vector V>
[[nodiscard]] Scalar<V> turning_horizon(const Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    if (can_pivot(vehicle)) {
        return 0;
    }
    const T radius = least_turn_radius(vehicle);
    const T excess = root(square(vehicle.speed()) - square(cornering_speed(vehicle, radius)));
    constexpr T to_back_round = 2; // In turning radii, as is the next.
    constexpr T to_loop = 4;
    const T turning = radius * (reverse_speed(vehicle) > 0 ? to_back_round : to_loop);
    return lesser(T(1e12), 2 * body_size(vehicle) + turning +
                               stopping_distance(excess, sure_braking(vehicle), T(0)));
}

/// Sweeps the body of a car or a flyer along its turns.
template <Vector V>
struct TurnSweep {
    using T = Scalar<V>;

    const Vehicle<V>& vehicle;
    /// Gathered out to its turning horizon.
    const Surroundings<V>& nearby;
    T dt;
    /// Whether it foresees what moves fast. If not, that is left to the choice of direction.
    bool heeds_movers = !can_stop(vehicle);
    /// The game's own cast, if any: how far a ray gets.
    FunctionRef<T, const Ray<V>&> cast{};

    /// How far it gets along `plan`, up to `limit`. It follows the tangents of the turn, which
    /// begin along its travel and keep to the outside, where it would touch.
    [[nodiscard]] T room(const TurnPlan<V>& plan, T limit, T margin = 0) const {
        const T least_radius = least_turn_radius(vehicle);
        constexpr T least_stride = T(0.15); // Radians of the turn in one straight cast.
        constexpr T most_stride = T(0.4);
        const T stride =
            clamp(root(body_size(vehicle) / (least_radius + tiny<T>)), least_stride, most_stride);
        const T slow = greater(stall_speed(vehicle), cornering_speed(vehicle, least_radius));
        Ray<V> ray{vehicle.position, vehicle.forward * plan.gear, 0, clearance_radius() + margin};
        V side = plan.side;
        T speed = greater(stall_speed(vehicle), detail::dot(vehicle.velocity, ray.direction));
        const T top =
            lesser(plan.speed, plan.gear > 0 ? vehicle.max_speed : reverse_speed(vehicle));
        T travelled = 0;
        T time = 0;
        // The turn begins a step late.
        T carried = speed * dt;
        for (T left = plan.angle;;) {
            const T angle = lesser(stride, left);
            const T half_arc = turn_radius_at(vehicle, speed) * angle / 2;
            // While its speed changes it takes the straight in parts.
            const T target =
                greater(stall_speed(vehicle), lesser(top, slow / clamp(left, T(1e-3), T(1))));
            const bool steady = !heeds_movers || speed == target;
            constexpr T most_parts = 8;
            const T straight = carried + (steady ? limit : greater(limit / most_parts, travelled));
            ray.length = lesser(limit - travelled, angle > 0 ? carried + half_arc : straight);
            const T next =
                clamp(target, root(square(speed) - 2 * sure_braking(vehicle) * ray.length),
                      root(square(speed) + vehicle.max_acceleration() * ray.length));
            const T mean = greater(T(1e-9), (speed + next) / 2);
            const T free = sweep(ray, time, mean);
            if (free < ray.length) {
                return travelled + free;
            }
            if (ray.length >= limit - travelled) {
                return limit;
            }
            travelled += ray.length;
            time = lesser(T(1e6), time + ray.length / mean);
            speed = next;
            ray.origin += ray.direction * ray.length;
            const V before = ray.direction;
            ray.direction = swung(before, side, angle);
            side = swung(side, -before, angle);
            carried = half_arc;
            left -= angle;
        }
    }

    /// Whether it could keep to `manoeuvre` for as long as it takes to stop.
    [[nodiscard]] bool allows(const Manoeuvre<V>& manoeuvre) const {
        const auto [side, curvature] = to_polar(manoeuvre.curvature, level_left(vehicle));
        const T needed = can_stop(vehicle)
                             ? manoeuvre_tolerance(vehicle) +
                                   stopping_distance(vehicle.speed(), full_braking(vehicle), dt)
                             : turning_horizon(vehicle);
        const T angle = lesser(pi<T>, curvature * needed);
        return room({manoeuvre.speed < 0 ? T(-1) : T(1), side, angle, std::abs(manoeuvre.speed)},
                    needed) >= needed;
    }

    [[nodiscard]] T speed_to_stop_in(T distance) const {
        return stopping_speed(distance, sure_braking(vehicle), 2 * response_lag(vehicle, dt));
    }

    /// The most at which it could still stop in a straight line.
    [[nodiscard]] T safe_speed(T gear) const {
        constexpr T gap_share = T(1) / 32; // Of a radius.
        const Ray<V> ray{vehicle.position, vehicle.forward * gear, nearby.range(),
                         vehicle.radius + body_size(vehicle) * gap_share};
        const T free = can_stop(vehicle) ? among_casts(ray, nearby.sweep(ray)) : ray.length;
        return free < ray.length ? speed_to_stop_in(free) : T(unlimited);
    }

private:
    /// One that cannot back off leaves more.
    [[nodiscard]] T clearance_radius() const {
        const T size = body_size(vehicle);
        return vehicle.radius + stall_speed(vehicle) * dt +
               (reverse_speed(vehicle) > 0 ? manoeuvre_tolerance(vehicle) : size / 2);
    }

    [[nodiscard]] T sweep(const Ray<V>& ray, T time, T speed) const {
        return among_casts(ray, heeds_movers ? nearby.sweep(ray, time, speed) : nearby.sweep(ray));
    }

    [[nodiscard]] T among_casts(Ray<V> ray, T length) const {
        ray.length = length;
        return cast ? cast(ray) : length;
    }
};

} // namespace veer::detail
