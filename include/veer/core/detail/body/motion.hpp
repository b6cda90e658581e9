#pragma once

#include <veer/core/detail/body/drive.hpp>
#include <veer/core/detail/body/thrust.hpp>

// How a Vehicle turns a Steering into motion.
namespace veer::detail {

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
    const T per_speed = square_root(squared) * (1 / squared);
    // A speed that decayed for ever would reach the denormals, which are slow.
    const T most = lesser(top_speed, steering.intent.speed_cap);
    const T kept = squared > 2 * tiny<T> ? lesser(T(1), most * per_speed) : T(0);
    return {uncapped * kept, uncapped * per_speed,
            most > 0 && squared > square(resting_speed(vehicle)) + 2 * tiny<T>};
}

/// A walker's angular velocity after a step.
template <Vector V>
[[nodiscard]] Rotation<V> walker_spin(const Vehicle<V>& vehicle, const Rotation<V>& turn,
                                      Scalar<V> turn_weight, Scalar<V> dt) {
    const auto agility = angular_agility(vehicle);
    if (turn_weight > 0) {
        return spin_toward(vehicle, agility, turn, turn_weight, dt);
    }
    const V facing = vehicle.auto_face ? vehicle.velocity : V(0);
    return spin_toward(vehicle, agility,
                       error_to_face(vehicle, agility, facing, resting_speed(vehicle), dt),
                       Scalar<V>(1), dt);
}

/// Whether a step is the usual one: a walker's, with no outside force to cancel.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool is_plain(const Vehicle<V>& vehicle,
                                               const Steering<V>& steering) {
    return body_type(vehicle) == BodyType::walker &&
           length_squared(steering.outside_acceleration) == 0;
}

/// The step of any body.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE BodyStep<V> body_step(const Vehicle<V>& vehicle,
                                                     const Steering<V>& steering,
                                                     Scalar<V> top_speed, Scalar<V> dt) {
    const V outside =
        is_in_bounds(steering.outside_acceleration) ? steering.outside_acceleration : V(0);
    BodyStep<V> step{};
    switch (body_type(vehicle)) {
    case BodyType::walker:
        step = {free_travel(vehicle, steering, top_speed, dt).velocity,
                walker_spin(vehicle, steering.turn, steering.turn_weight, dt)};
        break;
    case BodyType::tank:
        step = pivot_step(vehicle, steering, top_speed, dt);
        break;
    case BodyType::car:
    case BodyType::flyer:
        step = drive_step(vehicle, steering, top_speed, dt);
        break;
    case BodyType::ship:
        return thrust_step(vehicle, steering, outside, top_speed, dt);
    }
    if (outside != V(0)) {
        // Wheels and wings push along `forward` alone.
        const V against =
            can_sidestep(vehicle) ? outside : outside - reject(outside, vehicle.forward);
        step.velocity = vehicle.velocity + truncate(step.velocity - vehicle.velocity - against * dt,
                                                    vehicle.max_acceleration() * dt);
        step.velocity = truncate(step.velocity, steering.intent.speed_cap);
    }
    return step;
}

template <Vector V>
[[nodiscard]] V velocity_after(const Vehicle<V>& vehicle, const Steering<V>& steering,
                               Scalar<V> top_speed, Scalar<V> dt) {
    return is_plain(vehicle, steering) ? free_travel(vehicle, steering, top_speed, dt).velocity
                                       : body_step(vehicle, steering, top_speed, dt).velocity;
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
    constexpr T roll_rate = 4; // Per second.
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
    constexpr T series_holds = T(0.07);
    if (std::abs(excess) < series_holds) [[likely]] {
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
    // Nearer to opposite, the side is unsure.
    constexpr Scalar<V> least_sine_squared = Scalar<V>(0.01);
    if (detail::dot(course, forward) < cos && length_squared(across) > least_sine_squared) {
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
    constexpr T widest_slight = T(0.24); // Radians.
    constexpr T chord_share = T(0.995);  // A chord over its arc, at least.
    // Nearly every step is a slight turn, whose sine is its angle to within 1%.
    const T slight = lesser(vehicle.max_turn_rate * dt, widest_slight) * chord_share;
    if (!travel.moving) {
        vehicle.angular_velocity = Rotation<V>(0);
    } else if (length_squared(travel.course - vehicle.forward) <= slight * slight) [[likely]] {
        vehicle.angular_velocity = detail::cross(vehicle.forward, travel.course) * (1 / dt);
        vehicle.forward = travel.course;
    } else {
        swing_wide(vehicle, travel.course, dt);
    }
}

/// A walker's steered turn. It takes a Steering's parts, so that one which never comes this way can
/// stay in registers.
template <Vector V>
VEER_DETAIL_RARE void steer_turn(Vehicle<V>& vehicle, const Rotation<V> turn, Scalar<V> turn_weight,
                                 Scalar<V> dt) {
    spin_body(vehicle, walker_spin(vehicle, turn, turn_weight, dt), dt);
}

/// A step that is not plain. The weights come apart from the rest of the Steering, or a compiler
/// would read them with their neighbours in one wide load, which stalls every step.
template <Vector V>
VEER_DETAIL_RARE void steer_any_body(Vehicle<V>& vehicle, Steering<V>&& steering, Scalar<V> weight,
                                     Scalar<V> turn_weight, Scalar<V> top_speed, Scalar<V> dt) {
    steering.weight = weight;
    steering.turn_weight = turn_weight;
    const BodyStep<V> step = body_step(vehicle, steering, top_speed, dt);
    [[maybe_unused]] const V change = step.velocity - vehicle.velocity;
    vehicle.velocity = step.velocity;
    spin_body(vehicle, step.spin, dt);
    if constexpr (Vector3<V>) {
        if (!steering.sets_roll) {
            roll_upright(vehicle, change, dt);
        }
    }
}

/// Keeps what a crowd reads. Most vehicles are in none, and skip the copy.
template <Vector V>
VEER_DETAIL_INLINE void note_steering(Vehicle<V>& vehicle, const Steering<V>& steering) {
    vehicle.goal_distance = steering.goal_distance;
    if (steering.intent.shown()) {
        vehicle.intent = steering.intent;
    } else {
        vehicle.intent.remaining = Intent<V>::not_avoiding;
    }
}

/// Everything in a step but the move.
template <Vector V>
VEER_DETAIL_INLINE void steer_body(Vehicle<V>& vehicle, const Steering<V>& steering,
                                   Scalar<V> top_speed, Scalar<V> dt) {
    VEER_ASSERT(steering.weight != 0 || !(magnitude(steering.linear) > Scalar<V>(1e-6)),
                "Steering::weight must be above 0 if `linear` is set; see steer_to_velocity");
    if (is_plain(vehicle, steering)) [[likely]] {
        const Travel<V> travel = free_travel(vehicle, steering, top_speed, dt);
        [[maybe_unused]] const V change = travel.velocity - vehicle.velocity;
        vehicle.velocity = travel.velocity;
        if constexpr (Vector3<V>) {
            if (!steering.sets_roll) {
                roll_upright(vehicle, change, dt);
            }
        }
        if (vehicle.auto_face && !(steering.turn_weight > 0)) {
            face_travel(vehicle, travel, dt);
        } else {
            steer_turn(vehicle, steering.turn, steering.turn_weight, dt);
        }
    } else {
        // A copy, field by field, for the same reason.
        const Goal<V>& goal = steering.goal;
        steer_any_body(
            vehicle,
            {.linear = steering.linear,
             .turn = steering.turn,
             .sets_roll = steering.sets_roll,
             .goal = {goal.journey, goal.offset, goal.radius, goal.velocity},
             .intent = {.speed_cap = steering.intent.speed_cap},
             .manoeuvre = steering.manoeuvre.chosen ? steering.manoeuvre : Manoeuvre<V>{},
             .outside_acceleration = steering.outside_acceleration},
            steering.weight, steering.turn_weight, top_speed, dt);
    }
    if constexpr (Vector3<V>) {
        square_up(vehicle);
    }
}

} // namespace veer::detail
