#pragma once

#include <veer/core/detail/body/turn_plan.hpp>

// The step of a forward_only body.
namespace veer::detail {

/// The change of speed along `forward` toward `target`, out of the force that cornering leaves.
template <Vector V>
[[nodiscard]] Scalar<V> throttle_change(const Vehicle<V>& vehicle, Scalar<V> error,
                                        Scalar<V> weight, Scalar<V> cornering, Scalar<V> dt) {
    const Scalar<V> spare = root(square(vehicle.max_acceleration() * dt) - square(cornering));
    return limited(linear_agility(vehicle).change(error * weight, weight, dt), spare);
}

/// Its velocity once it rolls at `speed` along `forward`, as far as its grip can stop a skid.
template <Vector V>
[[nodiscard]] V rolling_velocity(const Vehicle<V>& vehicle, const V& forward, Scalar<V> speed,
                                 Scalar<V> top_speed, Scalar<V> dt) {
    // A speed that decayed for ever would reach the denormals, which are slow.
    const V rolling = speed * speed > tiny<Scalar<V>> ? forward * speed : V(0);
    const V change = truncate(rolling - vehicle.velocity, vehicle.max_acceleration() * dt);
    return truncate(vehicle.velocity + change, top_speed);
}

/// The speed of a tank that is off course by the angle whose cosine is `cos`. It gains no speed
/// that would swing it wide, and with its way behind it, it brakes to turn within its own width.
template <Vector V>
[[nodiscard]] Scalar<V> pivoting_speed(const Vehicle<V>& vehicle, Scalar<V> cos,
                                       Scalar<V> desired) {
    using T = Scalar<V>;
    const T tight = at_most_unlimited(vehicle.max_turn_rate) * body_size(vehicle);
    const T kept = cos < 0 ? lesser(tight, vehicle.speed()) : vehicle.speed();
    constexpr T slowing = T(0.25); // Of its speed, for each unit by which the cosine is under 1.
    return lesser(desired * (1 / slowing - 1 + cos) * slowing,
                  greater(kept, tight / greater(T(1e-6), 4 * (1 - cos))));
}

/// The step of a tank, which can turn on the spot.
template <Vector V>
[[nodiscard]] BodyStep<V> pivot_step(const Vehicle<V>& vehicle, const Steering<V>& steering,
                                     Scalar<V> top_speed, Scalar<V> dt) {
    using T = Scalar<V>;
    const V desired = vehicle.desired_velocity(steering);
    const T reverse = reverse_speed(vehicle);
    const T gear = reverse > 0 ? plan_turn(vehicle, desired, steering.goal).gear : T(1);

    // Its grip must also bend its path.
    auto agility = angular_agility(vehicle);
    const T grip = vehicle.max_acceleration() * braking_share<T>;
    agility.rate = vehicle.speed() * agility.rate > grip ? grip / vehicle.speed() : agility.rate;
    Rotation<V> error = steering.turn;
    T weight = steering.turn_weight;
    if (steering.weight > 0 && detail::length(desired) > resting_speed(vehicle)) {
        agility.response_time *= turning_lag_share<T>;
        error += error_to_face(vehicle, agility, desired * gear, T(0), dt) * steering.weight;
        weight += steering.weight;
    } else if (!(weight > 0)) {
        error = -vehicle.angular_velocity;
        weight = 1;
        agility.response_time = 0;
    }
    const Rotation<V> spin = spin_toward(vehicle, agility, error, weight, dt);

    const V forward = normalize_or(veer::rotate(vehicle.forward, spin * dt), unit_axis<V>(0));
    const auto [way, desired_speed] = to_polar(desired, forward);
    const T target =
        gear * pivoting_speed(vehicle, gear * detail::dot(way, forward), desired_speed);
    const T speed = detail::dot(vehicle.velocity, forward);
    const T change = throttle_change(vehicle, greater(-reverse, target) - speed, steering.weight,
                                     detail::length(reject(vehicle.velocity, forward)), dt);
    const V velocity =
        rolling_velocity(vehicle, forward, greater(-reverse, speed + change), top_speed, dt);
    constexpr T still_share = T(1) / 1024; // Of a radius a second: a speed that counts as none.
    // Wheels at right angles stand for a turn on the spot.
    const T least = body_size(vehicle) * dt * still_share + tiny<T>;
    const V bend = reject(forward, vehicle.forward) * gear;
    return {velocity, spin, bend / greater(least, detail::length(velocity) * dt)};
}

/// What a car or a flyer does about a Steering.
template <Vector V>
[[nodiscard]] Manoeuvre<V> manoeuvre_for(const Vehicle<V>& vehicle, const Steering<V>& steering,
                                         Scalar<V> dt) {
    using T = Scalar<V>;
    const T rolling = detail::dot(vehicle.velocity, vehicle.forward);
    const V desired = vehicle.desired_velocity(steering);
    Manoeuvre<V> manoeuvre{V(0), rolling};
    if (steering.weight > 0) {
        manoeuvre = steering.manoeuvre.chosen
                        ? steering.manoeuvre
                        : manoeuvre_of(vehicle, plan_turn(vehicle, desired, steering.goal), dt);
        manoeuvre.speed = limited(manoeuvre.speed, to_polar(desired).length);
    }
    const bool turns = steering.turn_weight > 0 && is_finite(steering.turn) &&
                       std::abs(rolling) > resting_speed(vehicle) + tiny<T>;
    if (turns && !steering.manoeuvre.chosen) {
        // A preference to face some way has its share of the wheel.
        const Rotation<V> spin = vehicle.angular_velocity + steering.turn / steering.turn_weight;
        const V curvature = truncate(swing_of(vehicle.forward, spin) / rolling,
                                     1 / greater(T(1e-9), least_turn_radius(vehicle)));
        manoeuvre.curvature +=
            (curvature - manoeuvre.curvature) *
            (steering.turn_weight / (steering.turn_weight + greater(T(0), steering.weight)));
    }
    return manoeuvre;
}

/// The step of a car or a flyer.
template <Vector V>
[[nodiscard]] BodyStep<V> drive_step(const Vehicle<V>& vehicle, const Steering<V>& steering,
                                     Scalar<V> top_speed, Scalar<V> dt) {
    using T = Scalar<V>;
    const Manoeuvre<V> manoeuvre = manoeuvre_for(vehicle, steering, dt);
    const T speed = detail::dot(vehicle.velocity, vehicle.forward);
    const auto tightest = [&](T at) {
        return 1 / greater(T(1e-9), turn_radius_at(vehicle, std::abs(at)));
    };
    // While it still rolls the wrong way, it brakes in a straight line.
    const bool wrong_way = speed * manoeuvre.speed < 0 && std::abs(speed) > resting_speed(vehicle);
    const V curvature =
        wrong_way ? V(0) : truncate(reject(manoeuvre.curvature, vehicle.forward), tightest(speed));

    // Rounding must not take a flyer under its least speed.
    const T least = can_stop(vehicle) ? -reverse_speed(vehicle)
                                      : lesser(top_speed, vehicle.min_speed * T(1.00001));
    const T cornering = square(speed) * detail::length(curvature) * dt;
    const T budget = vehicle.max_acceleration() * dt;
    T next = speed + throttle_change(vehicle, greater(least, manoeuvre.speed) - speed,
                                     steering.weight, cornering, dt);
    next = lesser(top_speed, greater(next, lesser(least, speed + budget)));

    const Rotation<V>& before = vehicle.angular_velocity;
    const Rotation<V> wanted = detail::cross(vehicle.forward, curvature) * next;
    const T most_change = at_most_unlimited(vehicle.max_turn_acceleration) * dt;
    const T grip = root(square(budget) - square(next - speed)) /
                   (dt * greater(T(1e-9), greater(std::abs(speed), std::abs(next))));
    const Rotation<V> spin = limited(before + limited(wanted - before, most_change),
                                     lesser(grip, std::abs(next) * tightest(next)));
    const V forward = normalize_or(veer::rotate(vehicle.forward, spin * dt), unit_axis<V>(0));
    return {rolling_velocity(vehicle, forward, next, top_speed, dt), spin, curvature};
}

} // namespace veer::detail
