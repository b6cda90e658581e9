#pragma once

#include <veer/core/assert.hpp>
#include <veer/core/braking.hpp>
#include <veer/core/steering.hpp>

// How a Vehicle turns a Steering into motion.
namespace veer {

template <Vector V>
struct Vehicle;

namespace detail {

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
    return dt > 0 && is_finite(dt) && vehicle.mass > 0;
}

template <Vector V>
[[nodiscard]] inline Agility<Scalar<V>> linear_agility(const Vehicle<V>& vehicle) {
    return {vehicle.max_speed, vehicle.max_acceleration(), vehicle.response_time};
}

template <Vector V>
[[nodiscard]] inline Agility<Scalar<V>> angular_agility(const Vehicle<V>& vehicle) {
    return {vehicle.max_turn_rate, vehicle.max_turn_acceleration, vehicle.response_time};
}

/// The length that tolerances follow: the radius, or for a point, a short time's travel.
template <Vector V>
[[nodiscard]] Scalar<V> body_size(const Vehicle<V>& vehicle) {
    return vehicle.radius > 0 ? vehicle.radius : vehicle.max_speed * Scalar<V>(0.1);
}

/// Below this speed the direction of a velocity is noise, and is not worth facing.
template <Vector V>
[[nodiscard]] inline Scalar<V> resting_speed(const Vehicle<V>& vehicle) {
    return vehicle.max_speed * Scalar<V>(0.01);
}

/// The rotation that brings `forward` along `vector`; none for one shorter than `least`.
template <Vector V>
[[nodiscard]] Rotation<V> rotation_to_face(const Vehicle<V>& vehicle, const V& vector,
                                           Scalar<V> least) {
    const auto [direction, length] = polar(vector);
    return length > least ? rotation_between(vehicle.forward, direction, vehicle.left())
                          : Rotation<V>(0);
}

/// The turn rate that the limits allow. A car's grip must also bend its path.
template <Vector V>
[[nodiscard]] Scalar<V> turn_rate_limit(const Vehicle<V>& vehicle) {
    const Scalar<V> grip = vehicle.max_acceleration() * braking_share<Scalar<V>>;
    const Scalar<V> speed = vehicle.speed();
    return vehicle.forward_only && speed * vehicle.max_turn_rate > grip ? grip / speed
                                                                        : vehicle.max_turn_rate;
}

/// The angular velocity after a steered step.
template <Vector V>
[[nodiscard]] Rotation<V> spin_after(const Vehicle<V>& vehicle, const Steering<V>& steering,
                                     Scalar<V> dt) {
    auto agility = angular_agility(vehicle);
    agility.rate = turn_rate_limit(vehicle);
    const Rotation<V>& spin = vehicle.angular_velocity;
    const auto error_to_face = [&](const V& velocity) -> Rotation<V> {
        const auto rotation = rotation_to_face(vehicle, velocity, resting_speed(vehicle));
        return agility.close(rotation, spin, dt) - spin;
    };

    Rotation<V> error = steering.turn;
    Scalar<V> weight = steering.turn_weight;
    const V wish = vehicle.desired_velocity(steering);
    if (vehicle.forward_only && steering.weight > 0 && glm::length(wish) > resting_speed(vehicle)) {
        // The wheel takes no lag of its own, or the behaviour's lag would come on top of it.
        agility.response_time = 0;
        error += error_to_face(wish) * steering.weight;
        weight += steering.weight;
    } else if (!(weight > 0)) {
        error = vehicle.auto_face && !vehicle.forward_only ? error_to_face(vehicle.velocity) : -spin;
        weight = 1;
    }
    return limited(spin + agility.change(error, weight, dt), agility.rate);
}

/// A car's velocity after a step that ends with it facing `forward`.
template <Vector V>
[[nodiscard]] V driven_velocity(const Vehicle<V>& vehicle, const Steering<V>& steering,
                                const V& forward, Scalar<V> top_speed, Scalar<V> dt) {
    using T = Scalar<V>;
    const auto [wish, wished_speed] = polar(vehicle.desired_velocity(steering), forward);
    // Half speed for a U-turn, full speed dead ahead.
    const T target_speed = wished_speed * (3 + glm::dot(wish, forward)) / 4;
    const T speed = glm::dot(vehicle.velocity, forward);

    // Cornering has first call on the force; the throttle and the brake get the rest.
    const T budget = vehicle.max_acceleration() * dt;
    const T spare = root(square(budget) - length_squared(reject(vehicle.velocity, forward)));
    const T error = (target_speed - speed) * steering.weight;
    const T change = limited(linear_agility(vehicle).change(error, steering.weight, dt), spare);
    const V rolling = forward * greater(T(0), speed + change);
    return truncate(vehicle.velocity + truncate(rolling - vehicle.velocity, budget), top_speed);
}

template <Vector V>
[[nodiscard]] inline V free_velocity(const Vehicle<V>& vehicle, const Steering<V>& steering,
                                     Scalar<V> top_speed, Scalar<V> dt) {
    const V change = linear_agility(vehicle).change(steering.linear, steering.weight, dt);
    return truncate(vehicle.velocity + change, top_speed);
}

template <Vector V>
[[nodiscard]] V velocity_after(const Vehicle<V>& vehicle, const Steering<V>& steering,
                               Scalar<V> top_speed, Scalar<V> dt) {
    if (!vehicle.forward_only) {
        return free_velocity(vehicle, steering, top_speed, dt);
    }
    const V forward = rotate(vehicle.forward, spin_after(vehicle, steering, dt) * dt);
    return driven_velocity(vehicle, steering, normalize_or(forward), top_speed, dt);
}

template <Vector V>
void spin_body(Vehicle<V>& vehicle, const Rotation<V>& spin, Scalar<V> dt) {
    vehicle.angular_velocity = spin;
    vehicle.forward = normalize_or(rotate(vehicle.forward, spin * dt), unit_axis<V>(0));
    if constexpr (Vector3<V>) {
        vehicle.up = rotate(vehicle.up, spin * dt);
    }
}

/// Swings `forward` toward the velocity, as far as the turn rate allows.
template <Vector V>
inline void face_velocity(Vehicle<V>& vehicle, Scalar<V> dt) {
    using T = Scalar<V>;
    const auto [course, speed] = polar(vehicle.velocity);
    if (!(speed > resting_speed(vehicle))) {
        vehicle.angular_velocity = Rotation<V>(0);
        return;
    }
    // Nearly every step is a slight turn, whose sine is its angle to within 1%.
    const T slight = lesser(vehicle.max_turn_rate * dt, T(0.24)) * T(0.99);
    if (length_squared(course - vehicle.forward) <= slight * slight) {
        vehicle.angular_velocity = cross(vehicle.forward, course) * (1 / dt);
        vehicle.forward = course;
    } else {
        const auto rotation = rotation_between(vehicle.forward, course, vehicle.left());
        spin_body(vehicle, limited(rotation / dt, vehicle.max_turn_rate), dt);
    }
}

/// Rolls `up` toward `world_up`, leaning into `change` of velocity, and squares it to `forward`.
template <Vector3 V>
inline void level(Vehicle<V>& vehicle, const V& change, bool hold_roll, Scalar<V> dt) {
    using T = Scalar<V>;
    constexpr T roll_time = T(0.25);
    V up = vehicle.up;
    if (!hold_roll) {
        V upright = vehicle.world_up;
        if (vehicle.banking != 0 && vehicle.max_force > 0) {
            const T lean = vehicle.banking / (vehicle.max_acceleration() * dt);
            upright += reject(change, vehicle.world_up) * lean;
        }
        if (glm::dot(up, upright) < 0) {
            // Upside down, a straight pull would only shorten `up`: roll over the nearer side.
            const V left = vehicle.left();
            upright += glm::dot(left, upright) < 0 ? -left : left;
        }
        up += upright * lesser(dt * (1 / roll_time), T(0.5));
    }
    const auto [squared_up, length] = polar(reject(up, vehicle.forward));
    vehicle.up = length > T(0.01) ? squared_up : perpendicular(vehicle.forward);
}

/// Everything in a step but the move.
template <Vector V>
inline void steer_body(Vehicle<V>& vehicle, const Steering<V>& steering, Scalar<V> top_speed,
                       Scalar<V> dt) {
    [[maybe_unused]] const V old_velocity = vehicle.velocity;
    if (vehicle.forward_only) {
        spin_body(vehicle, spin_after(vehicle, steering, dt), dt);
        vehicle.velocity = driven_velocity(vehicle, steering, vehicle.forward, top_speed, dt);
    } else {
        vehicle.velocity = free_velocity(vehicle, steering, top_speed, dt);
        if (vehicle.auto_face && !(steering.turn_weight > 0)) {
            face_velocity(vehicle, dt);
        } else {
            spin_body(vehicle, spin_after(vehicle, steering, dt), dt);
        }
    }
    if constexpr (Vector3<V>) {
        level(vehicle, vehicle.velocity - old_velocity, steering.sets_roll, dt);
    }
}

} // namespace detail
} // namespace veer
