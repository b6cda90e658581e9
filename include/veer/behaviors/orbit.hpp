#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/stopping.hpp>

namespace veer {

/// Circles a target, as fast as its limits allow on that circle.
template <Vector V>
struct Orbit {
    using T = Scalar<V>;

    V target = V(0);
    T radius = 1;
    /// The share of that speed. Positive goes from +x toward +y, or in 3D by the right-hand rule
    /// about `axis`; negative goes the other way.
    T pace = 1;
    /// Set it if the target moves.
    V target_velocity = V(0);
    /// 3D only: the normal of the circle's plane.
    detail::In3D<V, V> axis = detail::in_3d<V>(detail::unit_axis<V>(1));

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) const {
        VEER_ASSERT(radius >= 0, "Orbit::radius must be 0 or more");
        const V offset = vehicle.position - target;
        if (!detail::is_in_bounds(target_velocity)) {
            return {};
        }
        V outward(0);
        V onward(0);
        if constexpr (Vector2<V>) {
            outward = normalize_or(offset, vehicle.forward);
            onward = perpendicular(outward);
        } else {
            const V normal = normalize_or(axis, detail::unit_axis<V>(1));
            outward = detail::side_of(offset, normal, perpendicular(normal));
            onward = detail::cross(normal, outward);
        }
        const auto agility = detail::braking_agility(vehicle);
        const V closing = agility.close(outward * radius - offset,
                                        reject(vehicle.velocity - target_velocity, onward), dt);
        const T lag = detail::response_lag(vehicle, dt);
        T speed = detail::root(detail::square(vehicle.max_speed) - length_squared(closing)) -
                  to_polar(target_velocity).length;
        speed = detail::greater(T(0), speed);
        constexpr T cornering = T(0.7); // The share of its force that it turns with.
        speed = detail::lesser(speed, detail::root(agility.acceleration * radius * cornering));
        constexpr T turning = T(0.9); // The share of its turn rate that it plans on.
        speed = detail::lesser(speed, radius * (detail::follows_nose(vehicle)
                                                    ? vehicle.max_turn_rate * turning
                                                    : 1 / (2 * lag + T(1e-6))));
        speed *= detail::limited(pace, T(1));
        // The velocity lags behind what is asked for, so ask for the turn that much early.
        const T bend =
            radius > 0 ? speed * speed / radius * (detail::follows_nose(vehicle) ? dt : lag) : 0;
        Steering<V> steering = steer_to_velocity(
            vehicle, truncate(target_velocity + onward * speed + closing - outward * bend,
                              vehicle.max_speed));
        // If something is in its way, it makes for a place further round, not for the nearest.
        constexpr T lead_cos = T(0.8); // 37 degrees round.
        constexpr T lead_sin = T(0.6);
        const T sense = pace < 0 ? T(-1) : T(1);
        steering.goal.offset = (outward * lead_cos + onward * (lead_sin * sense)) * radius - offset;
        steering.goal_distance = to_polar(steering.goal.offset).length;
        return steering;
    }
};

template <Vector V, std::copyable... Settings>
Orbit(V, Settings...) -> Orbit<V>;

} // namespace veer
