#pragma once

#include <veer/core/vehicle.hpp>

// What a rebuild can tell of an agent's intent from its Vehicle alone.
namespace veer::detail {

/// Seconds. A longer step moves the crowd's clock on by only this much, so that one agent's hitch
/// does not put the others out of date.
inline constexpr double longest_tick = 0.25;

/// The time of an agent's next intent. Agents share no clock, so each keeps up with the latest.
[[nodiscard]] inline double next_time(double own_time, double crowd_time, double dt) {
    return greater(own_time + lesser(dt, longest_tick), crowd_time);
}

/// Whether the game has stopped steering the agent, which will then make way for nobody.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool is_out_of_date(const Intent<V>& intent, double crowd_time) {
    return crowd_time - intent.time > 2 * longest_tick;
}

/// Whether an agent that is out of date has stayed where it was, whatever its velocity says.
template <Vector V>
[[nodiscard]] bool is_frozen(const Vehicle<V>& vehicle) {
    return is_computable(vehicle) && detail::distance(vehicle.position, vehicle.intent.origin) <
                                         vehicle.speed() * Scalar<V>(longest_tick);
}

/// Whether the game copies `goal_distance` from each Steering, but not `intent`.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool has_only_goal_distance(const Vehicle<V>& vehicle) {
    return !vehicle.intent.given() && vehicle.goal_distance < Scalar<V>(unlimited);
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE bool tells_intent(const Vehicle<V>& vehicle) {
    return vehicle.intent.shown() || has_only_goal_distance(vehicle);
}

/// From 0 to 1. It differs widely from one `number` to the next.
template <std::floating_point T>
[[nodiscard]] T tie_break_of(std::size_t number) {
    constexpr std::size_t steps = 1024;
    constexpr std::size_t stride = 633; // The golden section of those.
    return static_cast<T>(number * stride % steps) / steps;
}

/// With only a `goal_distance` to go by, an agent is taken to mean what it does. Its rank comes
/// from its index, so that everyone agrees on it, and fades near its goal.
template <Vector V>
[[nodiscard]] Intent<V> guessed_intent(const Vehicle<V>& vehicle, std::size_t index) {
    using T = Scalar<V>;
    if (!has_only_goal_distance(vehicle) || !is_computable(vehicle)) {
        return {};
    }
    constexpr T fading_radii = 8;
    constexpr T least_rank = T(0.25); // In priorities: more than a usual delay earns.
    const T remaining = greater(T(0), vehicle.goal_distance);
    const T size = body_size(vehicle);
    const T remoteness =
        clamp(remaining - size, T(0), fading_radii * size) / (fading_radii * size + tiny<T>);
    const V heading = vehicle.speed() > settled_speed(vehicle) ? vehicle.course() : V(0);
    return {vehicle.velocity,
            vehicle.priority + least_rank * (1 + tie_break_of<T>(index)) * remoteness, remaining,
            heading, vehicle.position + heading * remaining};
}

} // namespace veer::detail
