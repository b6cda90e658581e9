#pragma once

#include <veer/core/assert.hpp>
#include <veer/core/detail/body/braking.hpp>
#include <veer/core/steering.hpp>

// What a Vehicle's settings say that its body can do.
namespace veer {

template <Vector V>
struct Vehicle;

namespace detail {

/// Beyond `unlimited` a number is bad data, which is put up with. Short of that it is a mistake.
template <Vector V>
void check_limits([[maybe_unused]] const Vehicle<V>& vehicle) {
    VEER_ASSERT(is_in_bounds(vehicle.position) ||
                    !is_in_bounds(vehicle.position, Scalar<V>(unlimited)),
                "Vehicle::position must be within 1e17 of the origin");
    VEER_ASSERT(is_in_bounds(vehicle.velocity, Scalar<V>(1e9)) ||
                    !is_in_bounds(vehicle.velocity, Scalar<V>(unlimited)),
                "Vehicle::velocity must be under 1e9");
}

template <Vector V>
void check_body([[maybe_unused]] const Vehicle<V>& vehicle) {
    VEER_ASSERT(vehicle.min_turn_radius >= 0, "Vehicle::min_turn_radius must be 0 or more");
    VEER_ASSERT(vehicle.max_reverse_speed >= 0, "Vehicle::max_reverse_speed must be 0 or more");
    VEER_ASSERT(vehicle.min_speed == 0 ||
                    (vehicle.min_speed > 0 && vehicle.min_speed <= vehicle.max_speed),
                "Vehicle::min_speed must be from 0 to max_speed");
    VEER_ASSERT(!(vehicle.min_speed > 0 && vehicle.max_reverse_speed > 0),
                "Vehicle::max_reverse_speed must be 0 if there is a min_speed");
    VEER_ASSERT(vehicle.forward_only || !(vehicle.min_turn_radius > 0 ||
                                          vehicle.max_reverse_speed > 0 || vehicle.min_speed > 0),
                "Vehicle::min_turn_radius, max_reverse_speed and min_speed need forward_only");
    VEER_ASSERT(!(vehicle.forward_only && vehicle.thrust_only),
                "Vehicle::thrust_only and forward_only cannot both be set");
}

template <Vector V>
[[nodiscard]] inline bool can_step(const Vehicle<V>& vehicle, Scalar<V> dt) {
    VEER_ASSERT(dt >= 0, "dt must be 0 or more");
    VEER_ASSERT(vehicle.mass > 0, "Vehicle::mass must be above 0");
    VEER_ASSERT(vehicle.max_speed >= 0, "Vehicle::max_speed must be 0 or more");
    VEER_ASSERT(vehicle.max_force >= 0, "Vehicle::max_force must be 0 or more");
    VEER_ASSERT(vehicle.radius >= 0, "Vehicle::radius must be 0 or more");
    VEER_ASSERT(vehicle.response_time >= 0, "Vehicle::response_time must be 0 or more");
    VEER_ASSERT(vehicle.max_turn_rate >= 0, "Vehicle::max_turn_rate must be 0 or more");
    VEER_ASSERT(vehicle.max_turn_acceleration >= 0,
                "Vehicle::max_turn_acceleration must be 0 or more");
    check_body(vehicle);
    check_limits(vehicle);
    return dt > 0 && is_finite(dt) && vehicle.mass > 0;
}

/// A unit vector to the vehicle's left of `direction`: in 3D, about its up.
template <Vector V>
[[nodiscard]] V left_of([[maybe_unused]] const Vehicle<V>& vehicle, const V& direction) {
    if constexpr (Vector2<V>) {
        return perpendicular(direction);
    } else {
        return normalize_or(detail::cross(vehicle.up, direction), perpendicular(direction));
    }
}

/// Whether its position and velocity are fit to compute with.
template <Vector V>
[[nodiscard]] inline bool is_computable(const Vehicle<V>& vehicle) {
    return is_in_bounds(vehicle.position) && is_in_bounds(vehicle.velocity, Scalar<V>(1e9));
}

template <Vector V>
[[nodiscard]] inline Agility<Scalar<V>> linear_agility(const Vehicle<V>& vehicle) {
    return {vehicle.max_speed, vehicle.max_acceleration(), vehicle.response_time};
}

template <Vector V>
[[nodiscard]] inline Agility<Scalar<V>> angular_agility(const Vehicle<V>& vehicle) {
    return {at_most_unlimited(vehicle.max_turn_rate),
            at_most_unlimited(vehicle.max_turn_acceleration), vehicle.response_time};
}

/// The length that tolerances follow: the radius, or for a point, a short time's travel.
template <Vector V>
[[nodiscard]] Scalar<V> body_size(const Vehicle<V>& vehicle) {
    constexpr Scalar<V> short_time = Scalar<V>(0.1); // Seconds.
    return vehicle.radius > 0 ? vehicle.radius : vehicle.max_speed * short_time;
}

/// Below this speed the direction of a velocity is noise, and is not worth facing.
template <Vector V>
[[nodiscard]] inline Scalar<V> resting_speed(const Vehicle<V>& vehicle) {
    constexpr Scalar<V> share = Scalar<V>(0.01); // Of top speed.
    return vehicle.max_speed * share;
}

/// The speed under which it counts as having arrived.
template <Vector V>
[[nodiscard]] Scalar<V> settled_speed(const Vehicle<V>& vehicle) {
    return 5 * resting_speed(vehicle);
}

/// How near to its goal it counts as having arrived.
template <Vector V>
[[nodiscard]] Scalar<V> arrival_tolerance(const Vehicle<V>& vehicle) {
    return body_size(vehicle) / 10;
}

/// A length that is not worth a manoeuvre.
template <Vector V>
[[nodiscard]] Scalar<V> manoeuvre_tolerance(const Vehicle<V>& vehicle) {
    return body_size(vehicle) / 16;
}

/// A length that counts as none.
template <Vector V>
[[nodiscard]] Scalar<V> negligible_length(const Vehicle<V>& vehicle) {
    return body_size(vehicle) / 100;
}

/// The rotation that brings `forward` along `vector`; none for one shorter than `least`.
template <Vector V>
[[nodiscard]] Rotation<V> rotation_to_face(const Vehicle<V>& vehicle, const V& vector,
                                           Scalar<V> least) {
    const auto [direction, length] = to_polar(vector);
    return length > least ? rotation_between(vehicle.forward, direction, vehicle.left())
                          : Rotation<V>(0);
}

/// A body that turns to follow its preference has this share of its response time for the turn,
/// since the behaviour's lag comes on top of it.
template <std::floating_point T>
inline constexpr T turning_lag_share = T(0.25);

/// The unit vector that a 3D vehicle turns about so as to stay level.
template <Vector3 V>
[[nodiscard]] V level_axis(const Vehicle<V>& vehicle) {
    return normalize_or(vehicle.world_up, vehicle.up);
}

/// The part of `vector` that is level: in 2D, all of it.
template <Vector V>
[[nodiscard]] V level_part([[maybe_unused]] const Vehicle<V>& vehicle, const V& vector) {
    if constexpr (Vector2<V>) {
        return vector;
    } else {
        return reject(vector, level_axis(vehicle));
    }
}

/// Its left, as if it did not bank.
template <Vector V>
[[nodiscard]] V level_left(const Vehicle<V>& vehicle) {
    if constexpr (Vector2<V>) {
        return vehicle.left();
    } else {
        return normalize_or(detail::cross(level_axis(vehicle), vehicle.forward), vehicle.left());
    }
}

/// Whether it can go any way at once, whichever way it faces.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool is_walker(const Vehicle<V>& vehicle) {
    return !vehicle.forward_only && !vehicle.thrust_only;
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool is_ship(const Vehicle<V>& vehicle) {
    return vehicle.thrust_only && !vehicle.forward_only;
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool is_flyer(const Vehicle<V>& vehicle) {
    return vehicle.forward_only && vehicle.min_speed > 0;
}

/// Whether it is a car or a flyer, which cannot turn on the spot as a tank can.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool has_turning_circle(const Vehicle<V>& vehicle) {
    return vehicle.forward_only && (vehicle.min_turn_radius > 0 || vehicle.min_speed > 0);
}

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
    return is_flyer(vehicle) ? vehicle.min_speed : 0;
}

template <Vector V>
[[nodiscard]] Scalar<V> reverse_speed(const Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    return is_flyer(vehicle) ? 0 : clamp(vehicle.max_reverse_speed, T(0), vehicle.max_speed);
}

/// The radius of the tightest turn that it can make; 0 if it can turn on the spot.
template <Vector V>
[[nodiscard]] Scalar<V> least_turn_radius(const Vehicle<V>& vehicle) {
    return has_turning_circle(vehicle) ? turn_radius_at(vehicle, stall_speed(vehicle)) : 0;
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

/// Seconds to turn on the spot by `angle`, and stop turning.
template <Vector V>
[[nodiscard]] Scalar<V> time_to_turn(const Vehicle<V>& vehicle, Scalar<V> angle) {
    using T = Scalar<V>;
    const Agility<T> agility = angular_agility(vehicle);
    const T acceleration = greater(T(1e-6), agility.acceleration);
    const T peak = greater(T(1e-6), lesser(agility.rate, root(angle * acceleration)));
    return angle / peak + peak / acceleration;
}

/// The radius of the circle on which a flyer waits for a goal that is `stop_radius` wide.
template <Vector V>
[[nodiscard]] Scalar<V> holding_radius(const Vehicle<V>& vehicle, Scalar<V> stop_radius) {
    // In least turning radii, so that it can correct either way.
    constexpr Scalar<V> widening = Scalar<V>(1.25);
    return greater(least_turn_radius(vehicle) * widening, stop_radius);
}

/// A step of a body that is no plain walker.
template <Vector V>
struct BodyStep {
    V velocity;
    Rotation<V> spin;
    /// Where its wheels are turned: toward the centre of the turn, and one over its radius long.
    V curvature = V(0);
};

/// The angular velocity after a step in which `error`, of `weight`, is steered for.
template <Vector V>
[[nodiscard]] Rotation<V> spin_toward(const Vehicle<V>& vehicle, const Agility<Scalar<V>>& agility,
                                      const Rotation<V>& error, Scalar<V> weight, Scalar<V> dt) {
    return limited(vehicle.angular_velocity + agility.change(error, weight, dt), agility.rate);
}

/// The change of angular velocity that would bring `forward` along `vector`.
template <Vector V>
[[nodiscard]] Rotation<V> error_to_face(const Vehicle<V>& vehicle,
                                        const Agility<Scalar<V>>& agility, const V& vector,
                                        Scalar<V> least, Scalar<V> dt) {
    const Rotation<V>& spin = vehicle.angular_velocity;
    return agility.close(rotation_to_face(vehicle, vector, least), spin, dt) - spin;
}

} // namespace detail
} // namespace veer
