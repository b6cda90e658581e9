#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

namespace veer {

/// Goes to a point and stops there, braking as late as the vehicle's limits allow.
template <Vector V>
struct Arrive {
    V target = V(0);
    /// It stops this far short of the target.
    Scalar<V> stop_radius = 0;
    /// Above `stop_radius`, the classic ramp replaces the braking plan: speed falls in proportion
    /// to distance from here in. Too small a radius for the vehicle's force overshoots.
    Scalar<V> slowing_radius = 0;
    /// Set it if the target moves. It then keeps pace, instead of trailing.
    V target_velocity = V(0);

    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> dt) const {
        VEER_ASSERT(stop_radius >= 0, "Arrive::stop_radius must be 0 or more");
        VEER_ASSERT(slowing_radius >= 0, "Arrive::slowing_radius must be 0 or more");
        const V offset = target - vehicle.position;
        if (slowing_radius <= stop_radius || !detail::can_stop(vehicle)) {
            return detail::arrive(vehicle, offset, dt, stop_radius, target_velocity);
        }
        const Polar<V> goal = to_polar(offset);
        const Scalar<V> rest = detail::greater(Scalar<V>(0), goal.length - stop_radius);
        // No step may carry it past the goal, however steep the ramp.
        const Scalar<V> steepness =
            vehicle.max_speed /
            detail::greater(slowing_radius - stop_radius, vehicle.max_speed * dt);
        const Scalar<V> speed = detail::speed_to_reach(
            vehicle, goal, detail::lesser(vehicle.max_speed, rest * steepness));
        V velocity = goal.direction * speed;
        if (!detail::is_unset(target_velocity) && length_squared(target_velocity) > 0)
            [[unlikely]] {
            velocity = truncate(velocity + target_velocity, vehicle.max_speed);
        }
        return detail::steer_to_goal(vehicle, velocity,
                                     {rest, offset, stop_radius, target_velocity});
    }

    /// Whether the vehicle is there, to a tenth of its radius, and has the target's velocity, to 5%
    /// of its top speed. A flyer is there once it is circling.
    [[nodiscard]] bool arrived(const Vehicle<V>& vehicle) const {
        return detail::has_arrived(vehicle, target, stop_radius, target_velocity);
    }
};

template <Vector V, std::copyable... Settings>
Arrive(V, Settings...) -> Arrive<V>;

} // namespace veer
