#pragma once

#include <veer/core/behavior.hpp>

// How a combiner or a layer calls the behaviour that it holds.
namespace veer::detail {

/// What a combiner can hold. Whether it is a behaviour is known only once there is a vehicle.
template <class B>
concept Member = std::is_object_v<B> && std::is_move_constructible_v<B>;

/// The behaviour that a layer deduces when its arguments fit no constructor. That specialisation
/// has one deleted constructor, so the compiler shows its line instead of every candidate.
struct WrongArguments {};

/// Calls a member of a combiner, with one plain error if it is no behaviour for this vehicle.
template <Vector V, class B>
    requires std::is_object_v<B>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> consult(B& behavior, const Vehicle<V>& vehicle,
                                                     Scalar<V> dt) {
    constexpr bool is_behavior = Behavior<B, V>;
    static_assert(is_behavior,
                  "veer: not a behaviour for this vehicle. It must be callable as (const "
                  "Vehicle<V>&, dt) and return Steering<V>, with the vehicle's own vector type V");
    if constexpr (is_behavior) {
        return behavior(vehicle, dt);
    } else {
        return {};
    }
}

/// For a member that is no behaviour, the plain error.
template <Vector V, class B>
    requires(!Behavior<B, V>)
[[nodiscard]] Steering<V> consult_finite(B& behavior, const Vehicle<V>& vehicle, Scalar<V> dt) {
    return consult(behavior, vehicle, dt);
}

/// Where an answer is not finite, and so would spoil the rest, this leaves it with no opinion.
template <Vector V>
VEER_DETAIL_INLINE void drop_non_finite(Steering<V>& steering) {
    if (!is_finite(steering.linear)) [[unlikely]] {
        steering.linear = V(0);
        steering.weight = steering.other_weight = 0;
        steering.goal_distance = steering.goal.journey = unlimited;
        steering.route.state = RouteState::none;
    }
    if (steering.turn_weight != 0 && !is_finite(steering.turn)) [[unlikely]] {
        steering.turn = Rotation<V>(0);
        steering.turn_weight = 0;
    }
}

/// Calls a member, and drops what is not finite.
template <Vector V, Behavior<V> B>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> consult_finite(B& behavior, const Vehicle<V>& vehicle,
                                                            Scalar<V> dt) {
    Steering<V> steering = behavior(vehicle, dt);
    drop_non_finite(steering);
    return steering;
}

/// For one that settles where to face apart from where to go.
template <Vector V>
VEER_DETAIL_INLINE void drop_turn(Steering<V>& steering) {
    steering.turn = Rotation<V>(0);
    steering.turn_weight = 0;
    steering.sets_roll = false;
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> without_turn(const Steering<V>& all) {
    Steering<V> rest = all;
    drop_turn(rest);
    return rest;
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> turn_only(const Steering<V>& all) {
    return {.turn = all.turn, .turn_weight = all.turn_weight, .sets_roll = all.sets_roll};
}

/// A copy to change and hand to an inner behaviour. Neighbors still knows it for the vehicle.
template <Vector V>
[[nodiscard]] Vehicle<V> stand_in_for(const Vehicle<V>& vehicle) {
    Vehicle<V> copy = vehicle;
    copy.owner = vehicle.owner != nullptr ? vehicle.owner : &vehicle;
    return copy;
}

} // namespace veer::detail
