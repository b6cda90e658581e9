#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/consult.hpp>

namespace veer {

/// A behaviour with lower limits than the vehicle's, so that one vehicle can stroll and sprint.
/// The behaviour plans within them: a limited Arrive brakes earlier.
///
///     veer::Priority deer{veer::Flee{wolf, 8.0f}, veer::Limited{veer::Wander<V>{}, 1.0f}};
template <detail::Member B, std::floating_point T = float>
struct Limited {
    B behavior;
    /// In the vehicle's units. Neither can raise the vehicle's own.
    T max_speed = unlimited;
    T max_force = unlimited;

    template <Vector V>
    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        return limit(behavior, vehicle, dt);
    }

    template <Vector V>
    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        return limit(behavior, vehicle, dt);
    }

private:
    template <Vector V>
    [[nodiscard]] Steering<V> limit(detail::Member auto& inner, const Vehicle<V>& vehicle,
                                    Scalar<V> dt) const {
        using S = Scalar<V>;
        VEER_ASSERT(max_speed >= 0, "Limited::max_speed must be 0 or more");
        VEER_ASSERT(max_force >= 0, "Limited::max_force must be 0 or more");
        Vehicle<V> weaker = detail::stand_in_for(vehicle);
        weaker.max_speed = detail::clamp(static_cast<S>(max_speed), detail::stall_speed(vehicle),
                                         vehicle.max_speed);
        weaker.max_force = detail::clamp(static_cast<S>(max_force), S(0), vehicle.max_force);
        Steering<V> steering = detail::consult_finite(inner, weaker, dt);
        if (!(steering.weight > 0)) {
            return steering;
        }
        V error = truncate(vehicle.desired_velocity(steering), weaker.max_speed) - vehicle.velocity;
        if (weaker.max_force < vehicle.max_force) {
            // Less weight lowers the force, and leaves the desired velocity for avoidance to read.
            // A vehicle that responds within the step takes no notice of weight.
            const S most = weaker.max_acceleration() * detail::greater(vehicle.response_time, dt);
            const S asked = detail::length(error) * steering.weight;
            if (vehicle.response_time < dt) {
                error = truncate(error, most);
            } else if (asked > most) {
                steering.weight *= most / asked;
                steering.other_weight *= most / asked;
            }
        }
        steering.linear = error * steering.weight;
        return steering;
    }
};

/// The limits are kept as doubles if the first is one, else as floats.
template <detail::Member B, detail::Number S, detail::Number... Force>
Limited(B, S, Force...) -> Limited<B, std::conditional_t<std::same_as<S, double>, double, float>>;

template <detail::Member B>
Limited(B) -> Limited<B>;

} // namespace veer
