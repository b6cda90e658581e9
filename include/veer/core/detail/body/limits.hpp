#pragma once

#include <veer/core/detail/body/body_type.hpp>
#include <veer/core/detail/body/braking.hpp>
#include <veer/core/steering.hpp>

// What a Vehicle's settings mean for any type of body.
namespace veer::detail {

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

} // namespace veer::detail
