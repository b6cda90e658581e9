#pragma once

#include <veer/core/detail/body/limits.hpp>

// The body model: all that behaviours and avoidance may ask about a body.
namespace veer::detail {

// How it can move. BodyAbilities explains each of these.

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool can_sidestep(const Vehicle<V>& vehicle) {
    return abilities_of(body_type(vehicle)).sidesteps;
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool follows_nose(const Vehicle<V>& vehicle) {
    return abilities_of(body_type(vehicle)).follows_nose;
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool can_pivot(const Vehicle<V>& vehicle) {
    return abilities_of(body_type(vehicle)).pivots;
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool can_stop(const Vehicle<V>& vehicle) {
    return abilities_of(body_type(vehicle)).stops;
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool turns_to_brake(const Vehicle<V>& vehicle) {
    return abilities_of(body_type(vehicle)).turns_to_brake;
}

// How far it needs to stop: `stopping_distance`, with one of these decelerations and delays.

/// Seconds to turn on the spot by `angle`, and stop turning.
template <Vector V>
[[nodiscard]] Scalar<V> time_to_turn(const Vehicle<V>& vehicle, Scalar<V> angle) {
    using T = Scalar<V>;
    const Agility<T> agility = angular_agility(vehicle);
    const T acceleration = greater(T(1e-6), agility.acceleration);
    const T peak = greater(T(1e-6), lesser(agility.rate, root(angle * acceleration)));
    return angle / peak + peak / acceleration;
}

/// The hardest that it can brake. The other decelerations are all shares of this one.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> full_braking(const Vehicle<V>& vehicle) {
    return vehicle.max_acceleration();
}

/// For planning a stop at a goal.
template <Vector V>
[[nodiscard]] inline Agility<Scalar<V>> braking_agility(const Vehicle<V>& vehicle) {
    return {vehicle.max_speed, full_braking(vehicle), vehicle.response_time};
}

/// Seconds before it can start to brake, at worst.
template <Vector V>
[[nodiscard]] Scalar<V> brake_delay(const Vehicle<V>& vehicle) {
    return turns_to_brake(vehicle) ? time_to_turn(vehicle, pi<Scalar<V>>) : 0;
}

/// Seconds before a change of mind takes effect.
template <Vector V>
[[nodiscard]] Scalar<V> response_lag(const Vehicle<V>& vehicle, Scalar<V> dt) {
    return greater(vehicle.response_time, dt) + brake_delay(vehicle);
}

/// Seconds in which it corrects a small error of velocity. If a ship burned faster than it turns,
/// the remaining error would always lie to one side, and it would spin.
template <Vector V>
[[nodiscard]] Scalar<V> correction_time(const Vehicle<V>& vehicle) {
    constexpr Scalar<V> small_turn = Scalar<V>(0.5); // Radians.
    return turns_to_brake(vehicle)
               ? greater(vehicle.response_time, time_to_turn(vehicle, small_turn))
               : vehicle.response_time;
}

/// The deceleration to plan with. Wheels may be spending most of their grip on a corner.
template <Vector V>
[[nodiscard]] Scalar<V> sure_braking(const Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    constexpr T share_in_a_bend = T(0.4); // Of its whole force.
    return full_braking(vehicle) * (follows_nose(vehicle) ? share_in_a_bend : braking_share<T>);
}

/// The deceleration of an `emergency_stop`. It is more than `sure_braking` only for a body that
/// straightens its wheels for that.
template <Vector V>
[[nodiscard]] Scalar<V> emergency_braking(const Vehicle<V>& vehicle) {
    return can_pivot(vehicle) ? sure_braking(vehicle)
                              : full_braking(vehicle) * braking_share<Scalar<V>>;
}

/// What other agents are told: `full_braking`, lowered to allow for the `brake_delay`.
template <Vector V>
[[nodiscard]] Scalar<V> mean_braking(const Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    const T acceleration = full_braking(vehicle);
    if (!turns_to_brake(vehicle)) {
        return acceleration;
    }
    const T speed = greater(resting_speed(vehicle), to_polar(vehicle.velocity).length);
    return acceleration *
           (speed / greater(tiny<T>, speed + 2 * acceleration * brake_delay(vehicle)));
}

// What it sweeps as it turns. TurnSweep casts the body along these arcs.

/// The radius of its tightest turn at `speed`, by its wheels, its turn rate and its grip.
template <Vector V>
[[nodiscard]] Scalar<V> turn_radius_at(const Vehicle<V>& vehicle, Scalar<V> speed) {
    using T = Scalar<V>;
    // A body that cannot turn at all has a circle whose square is still finite.
    constexpr T widest = T(1e12);
    const auto ratio = [](T above, T below) {
        return above < below * widest ? above / below : above > 0 ? widest : T(0);
    };
    const T by_grip = ratio(speed * speed, vehicle.max_acceleration() * braking_share<T>);
    const T by_rate = ratio(speed, at_most_unlimited(vehicle.max_turn_rate));
    return clamp(vehicle.min_turn_radius, greater(by_grip, by_rate), widest);
}

/// The least speed that a flyer keeps; 0 for any other body.
template <Vector V>
[[nodiscard]] Scalar<V> stall_speed(const Vehicle<V>& vehicle) {
    return can_stop(vehicle) ? 0 : vehicle.min_speed;
}

template <Vector V>
[[nodiscard]] Scalar<V> reverse_speed(const Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    return can_stop(vehicle) ? clamp(vehicle.max_reverse_speed, T(0), vehicle.max_speed) : 0;
}

/// The radius of the tightest turn that it can make; 0 if it can turn on the spot.
template <Vector V>
[[nodiscard]] Scalar<V> least_turn_radius(const Vehicle<V>& vehicle) {
    return can_pivot(vehicle) ? 0 : turn_radius_at(vehicle, stall_speed(vehicle));
}

/// The share of its force that a follower plans to spend on cornering, and on braking for it.
template <std::floating_point T>
inline constexpr T cornering_share = T(0.7);

/// The speed at which it takes a bend of `radius`.
template <Vector V>
[[nodiscard]] Scalar<V> cornering_speed(const Vehicle<V>& vehicle, Scalar<V> radius) {
    using T = Scalar<V>;
    return lesser(root(vehicle.max_acceleration() * cornering_share<T>) * root(radius),
                  at_most_unlimited(vehicle.max_turn_rate) * radius);
}

/// The radius of the circle on which a flyer waits for a goal that is `stop_radius` wide.
template <Vector V>
[[nodiscard]] Scalar<V> holding_radius(const Vehicle<V>& vehicle, Scalar<V> stop_radius) {
    // In least turning radii, so that it can correct either way.
    constexpr Scalar<V> widening = Scalar<V>(1.25);
    return greater(least_turn_radius(vehicle) * widening, stop_radius);
}

} // namespace veer::detail
