#pragma once

#include <veer/core/assert.hpp>
#include <veer/core/braking.hpp>
#include <veer/core/steering.hpp>
#include <veer/detail/inline.hpp>

// How a Vehicle turns a Steering into motion.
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
    check_limits(vehicle);
    return dt > 0 && is_finite(dt) && vehicle.mass > 0;
}

/// Whether its position and velocity are fit to compute with.
template <Vector V>
[[nodiscard]] inline bool is_sound(const Vehicle<V>& vehicle) {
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
    const auto [direction, length] = to_polar(vector);
    return length > least ? rotation_between(vehicle.forward, direction, vehicle.left())
                          : Rotation<V>(0);
}

/// The turn rate that the limits allow. A car's grip must also bend its path.
template <Vector V>
[[nodiscard]] Scalar<V> turn_rate_limit(const Vehicle<V>& vehicle) {
    const Scalar<V> grip = vehicle.max_acceleration() * braking_share<Scalar<V>>;
    const Scalar<V> speed = vehicle.speed();
    const Scalar<V> rate = at_most_unlimited(vehicle.max_turn_rate);
    return vehicle.forward_only && speed * rate > grip ? grip / speed : rate;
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
    if (vehicle.forward_only && steering.weight > 0 &&
        detail::length(wish) > resting_speed(vehicle)) {
        // The wheel takes little lag of its own, since the behaviour's comes on top of it.
        agility.response_time /= 4;
        error += error_to_face(wish) * steering.weight;
        weight += steering.weight;
    } else if (!(weight > 0)) {
        error =
            vehicle.auto_face && !vehicle.forward_only ? error_to_face(vehicle.velocity) : -spin;
        weight = 1;
        agility.response_time = vehicle.forward_only ? 0 : agility.response_time;
    }
    return limited(spin + agility.change(error, weight, dt), agility.rate);
}

/// A car's velocity after a step that ends with it facing `forward`.
template <Vector V>
[[nodiscard]] V driven_velocity(const Vehicle<V>& vehicle, const Steering<V>& steering,
                                const V& forward, Scalar<V> top_speed, Scalar<V> dt) {
    using T = Scalar<V>;
    const auto [wish, wished_speed] = to_polar(vehicle.desired_velocity(steering), forward);
    // Half speed for a U-turn, full speed dead ahead.
    const T target_speed = wished_speed * (3 + detail::dot(wish, forward)) / 4;
    const T speed = detail::dot(vehicle.velocity, forward);

    // Cornering has first call on the force; the throttle and the brake get the rest.
    const T budget = vehicle.max_acceleration() * dt;
    const T spare = root(square(budget) - length_squared(reject(vehicle.velocity, forward)));
    const T error = (target_speed - speed) * steering.weight;
    const T change = limited(linear_agility(vehicle).change(error, steering.weight, dt), spare);
    const V rolling = forward * greater(T(0), speed + change);
    return truncate(vehicle.velocity + truncate(rolling - vehicle.velocity, budget), top_speed);
}

/// A velocity, and its direction unless it is a resting speed.
template <Vector V>
struct Travel {
    V velocity;
    V course;
    bool moving;
};

/// A free vehicle's velocity after a step. One root and one division, side by side, serve both the
/// speed cap and the course, because a flock's step is as slow as this chain is long.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Travel<V> free_travel(const Vehicle<V>& vehicle,
                                                       const Steering<V>& steering,
                                                       Scalar<V> top_speed, Scalar<V> dt) {
    using T = Scalar<V>;
    const V uncapped =
        vehicle.velocity + linear_agility(vehicle).change(steering.linear, steering.weight, dt);
    const T squared = length_squared(uncapped) + tiny<T>;
    const T per_speed = std::sqrt(squared) * (1 / squared);
    // A speed that decayed for ever would reach the denormals, which are slow.
    const T kept = squared > 2 * tiny<T> ? lesser(T(1), top_speed * per_speed) : T(0);
    return {uncapped * kept, uncapped * per_speed,
            top_speed > 0 && squared > square(resting_speed(vehicle)) + 2 * tiny<T>};
}

template <Vector V>
[[nodiscard]] V velocity_after(const Vehicle<V>& vehicle, const Steering<V>& steering,
                               Scalar<V> top_speed, Scalar<V> dt) {
    if (!vehicle.forward_only) {
        return free_travel(vehicle, steering, top_speed, dt).velocity;
    }
    const V forward = veer::rotate(vehicle.forward, spin_after(vehicle, steering, dt) * dt);
    return driven_velocity(vehicle, steering, normalize_or(forward), top_speed, dt);
}

template <Vector V>
void spin_body(Vehicle<V>& vehicle, const Rotation<V>& spin, Scalar<V> dt) {
    vehicle.angular_velocity = magnitude(spin) > Scalar<V>(1e-12) ? spin : Rotation<V>(0);
    vehicle.forward = normalize_or(veer::rotate(vehicle.forward, spin * dt), unit_axis<V>(0));
    if constexpr (Vector3<V>) {
        vehicle.up = veer::rotate(vehicle.up, spin * dt);
    }
}

/// Rolls `up` toward `world_up`, leaning into `change` of velocity.
template <Vector3 V>
VEER_DETAIL_INLINE void roll_upright(Vehicle<V>& vehicle, const V& change, Scalar<V> dt) {
    using T = Scalar<V>;
    constexpr T roll_rate = 4;
    V upright = vehicle.world_up;
    if (vehicle.banking != 0 && vehicle.max_force > 0) {
        upright += reject(change, vehicle.world_up) *
                   (vehicle.banking / (vehicle.max_acceleration() * dt));
        upright = truncate(upright, T(1));
    }
    // The sine of the roll that is wanted, and more when upside down, where the sine fades.
    const V left = detail::cross(vehicle.up, vehicle.forward);
    const T lean = detail::dot(left, upright);
    const T cos = detail::dot(vehicle.up, upright);
    const T roll = lean + std::copysign((std::abs(cos) - cos) / 2, lean);
    vehicle.up += left * (roll * lesser(dt * roll_rate, T(0.5)));
}

/// Makes `up` a unit vector at right angles to `forward` again.
template <Vector3 V>
VEER_DETAIL_INLINE void square_up(Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    const T along = detail::dot(vehicle.up, vehicle.forward);
    const V up = vehicle.up - vehicle.forward * along;
    const T excess = (length_squared(vehicle.up) - 1) - along * along;
    if (std::abs(excess) < T(0.07)) [[likely]] {
        // The series of 1 / sqrt(1 + excess).
        vehicle.up =
            up * ((1 - excess * T(0.5)) + excess * excess * (T(0.375) - excess * T(0.3125)));
    } else {
        vehicle.up = side_of(vehicle.up, vehicle.forward, perpendicular(vehicle.forward));
    }
}

/// Swings `forward` toward `course` by a turn that is wide, or more than the turn rate allows.
template <Vector V>
VEER_DETAIL_RARE void swing_wide(Vehicle<V>& vehicle, const V course, Scalar<V> dt) {
    const V forward = normalize_or(vehicle.forward, unit_axis<V>(0));
    const Scalar<V> most = lesser(vehicle.max_turn_rate * dt, pi<Scalar<V>>);
    const auto [cos, sin] = cos_sin(most);
    const V across = reject(course, forward);
    if (detail::dot(course, forward) < cos && length_squared(across) > Scalar<V>(0.01)) {
        const V side = normalize_or(across);
        vehicle.angular_velocity = detail::cross(forward, side) * vehicle.max_turn_rate;
        vehicle.forward = forward * cos + side * sin;
        if constexpr (Vector3<V>) {
            vehicle.up += (side * (cos - 1) - forward * sin) * detail::dot(vehicle.up, side);
        }
    } else {
        const auto rotation = rotation_between(forward, course, vehicle.left());
        spin_body(vehicle, limited(rotation / dt, vehicle.max_turn_rate), dt);
    }
}

template <Vector V>
VEER_DETAIL_INLINE void face_travel(Vehicle<V>& vehicle, const Travel<V>& travel, Scalar<V> dt) {
    using T = Scalar<V>;
    // Nearly every step is a slight turn, whose sine is its angle to within 1%.
    const T slight = lesser(vehicle.max_turn_rate * dt, T(0.24)) * T(0.995);
    if (!travel.moving) {
        vehicle.angular_velocity = Rotation<V>(0);
    } else if (length_squared(travel.course - vehicle.forward) <= slight * slight) [[likely]] {
        vehicle.angular_velocity = detail::cross(vehicle.forward, travel.course) * (1 / dt);
        vehicle.forward = travel.course;
    } else {
        swing_wide(vehicle, travel.course, dt);
    }
}

/// A car's step, or a steered turn. It takes a Steering's parts, so that one which never comes this
/// way can stay in registers.
template <Vector V>
VEER_DETAIL_RARE void steer_turn(Vehicle<V>& vehicle, const V linear, Scalar<V> weight,
                                 const Rotation<V> turn, Scalar<V> turn_weight, Scalar<V> top_speed,
                                 Scalar<V> dt) {
    const Steering<V> steering{linear, weight, turn, turn_weight};
    spin_body(vehicle, spin_after(vehicle, steering, dt), dt);
    if (vehicle.forward_only) {
        vehicle.velocity = driven_velocity(vehicle, steering, vehicle.forward, top_speed, dt);
    }
}

/// Keeps what a crowd reads. Most vehicles are in none, and are spared the copy.
template <Vector V>
VEER_DETAIL_INLINE void note_steering(Vehicle<V>& vehicle, const Steering<V>& steering) {
    vehicle.goal_distance = steering.goal_distance;
    if (steering.intent.shown() || vehicle.intent.shown()) {
        vehicle.intent = steering.intent;
    }
}

/// Everything in a step but the move.
template <Vector V>
VEER_DETAIL_INLINE void steer_body(Vehicle<V>& vehicle, const Steering<V>& steering,
                                   Scalar<V> top_speed, Scalar<V> dt) {
    VEER_ASSERT(steering.weight != 0 || !(magnitude(steering.linear) > Scalar<V>(1e-6)),
                "Steering::weight must be above 0 if `linear` is set; see steer_to_velocity");
    const V old_velocity = vehicle.velocity;
    const auto roll = [&]() VEER_DETAIL_INLINE_LAMBDA {
        if constexpr (Vector3<V>) {
            if (!steering.sets_roll) {
                roll_upright(vehicle, vehicle.velocity - old_velocity, dt);
            }
        }
    };
    const auto turn = [&]() VEER_DETAIL_INLINE_LAMBDA {
        steer_turn(vehicle, steering.linear, steering.weight, steering.turn, steering.turn_weight,
                   top_speed, dt);
    };
    if (vehicle.forward_only) {
        turn();
        roll();
    } else {
        const Travel<V> travel = free_travel(vehicle, steering, top_speed, dt);
        vehicle.velocity = travel.velocity;
        roll();
        if (vehicle.auto_face && !(steering.turn_weight > 0)) {
            face_travel(vehicle, travel, dt);
        } else {
            turn();
        }
    }
    if constexpr (Vector3<V>) {
        square_up(vehicle);
    }
}

} // namespace detail
} // namespace veer
