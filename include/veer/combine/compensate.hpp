#pragma once

#include <veer/combine/detail/disturbance.hpp>

#include <utility>

namespace veer {

/// Learns the drag, friction, wind or gravity that the game's physics adds, from what each step
/// really did, and has the vehicle cancel it. Give each vehicle its own, make it the outermost
/// behaviour, and call it once a step.
///
///     veer::Compensate brain{veer::Arrive{goal}};
///     engine.apply_force(body.force(brain(body, dt), dt));
template <detail::Member B>
struct Compensate {
    B behavior;

    /// Plain data, which a game may save and restore. What is inside is Veer's own.
    using State = detail::Disturbance;
    State state{};

    template <Vector V>
    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        if (!(dt > 0 && vehicle.mass > 0 && detail::is_computable(vehicle))) {
            return detail::consult(behavior, vehicle, dt);
        }
        state.observe(vehicle);
        Steering<V> steering = detail::consult(behavior, state.what_is_left_of(vehicle), dt);
        // With no opinion it coasts, or falls, as it would without this.
        if (steering.weight > 0) {
            steering.outside_acceleration = V(state.estimate);
        }
        state.expect(vehicle, steering, dt);
        return steering;
    }
};

template <detail::Member B>
Compensate(B) -> Compensate<B>;

} // namespace veer
