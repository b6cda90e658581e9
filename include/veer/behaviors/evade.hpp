#pragma once

#include <veer/core/behavior.hpp>

namespace veer {

/// Runs from where a moving threat will be, and steps off the line of one that it cannot outrun.
/// Set `position` and `velocity` each frame.
template <Vector V>
struct Evade {
    V position = V(0);
    V velocity = V(0);
    /// Further from the threat than this, it has no opinion.
    Scalar<V> panic_radius = unlimited;
    /// Seconds. It predicts no further ahead than this.
    Scalar<V> max_prediction = 1;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> /*dt*/) const {
        using T = Scalar<V>;
        VEER_ASSERT(panic_radius >= 0, "Evade::panic_radius must be 0 or more");
        VEER_ASSERT(max_prediction >= 0, "Evade::max_prediction must be 0 or more");
        const V offset = vehicle.position - position;
        if (!(length_squared(offset) <= panic_radius * panic_radius)) {
            return {};
        }
        V away = normalize_or(offset, vehicle.forward);
        const auto [line, threat_speed] = to_polar(velocity);
        const T ahead = detail::dot(offset, line);
        if (ahead > 0 && vehicle.max_speed > 0) {
            // Never predict the threat past the vehicle, which would then run toward it.
            const T time =
                detail::lesser(max_prediction, ahead / (threat_speed + vehicle.max_speed));
            const V own_side = detail::side_of(vehicle.velocity, line, perpendicular(line));
            const V aside = detail::side_of(offset, line, own_side);
            // The widest miss is at tan(angle) = sqrt(ratio^2 - 1) to the threat's line. Start a
            // little before the speeds are equal, since the vehicle must first get up to speed.
            const T ratio = threat_speed / vehicle.max_speed;
            constexpr T onset = T(0.75); // The squared ratio of speeds at which it starts to dodge.
            const T dodge = detail::root(ratio * ratio - onset) * detail::dot(away, line);
            away = normalize_or(normalize_or(offset - velocity * time, away) + aside * dodge, away);
        }
        return steer_to_velocity(vehicle, away * vehicle.max_speed);
    }
};

template <Vector V, detail::Number... Settings>
Evade(V, V, Settings...) -> Evade<V>;

} // namespace veer
