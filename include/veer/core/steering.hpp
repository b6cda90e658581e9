#pragma once

#include <veer/core/detail/messages.hpp>
#include <veer/core/goal.hpp>
#include <veer/core/rotation.hpp>

namespace veer {

/// What a behaviour wants. The default has no opinion, which differs from wanting to stand still.
/// Scale and add Steerings to blend them.
template <Vector V>
struct Steering {
    /// Desired velocity minus velocity, times `weight`. Not capped.
    V linear = V(0);
    /// How much stands behind `linear`; 0 is no opinion on where to go.
    Scalar<V> weight = 0;
    /// Desired angular velocity minus angular velocity, times `turn_weight`.
    Rotation<V> turn = Rotation<V>(0);
    /// How much stands behind `turn`; 0 is no opinion on where to face.
    Scalar<V> turn_weight = 0;
    /// How far the desired direction holds: to the goal, or to a route's next bend. Avoidance
    /// ignores what lies beyond it.
    Scalar<V> goal_distance = unlimited;
    /// Whether `turn` also sets the roll, so that a 3D vehicle must not level itself.
    bool sets_roll = false;
    /// Where the journey ends.
    Goal<V> goal{};
    /// The part of `weight` that came from members of a sum that have another goal, or none.
    Scalar<V> other_weight = 0;
    /// The stretch of a route that is near. Copy it whole; what is inside is Veer's own.
    detail::Waypoints<V> route{};
    /// What AvoidAgents tells the rest of the crowd. Copy it whole, too.
    detail::Intent<V> intent{};
    /// The gear and the turn that a layer has chosen for a car or a flyer. Copy it whole, too.
    detail::Manoeuvre<V> manoeuvre{};
    /// What the game's physics will add in this step. The vehicle spends force to cancel it.
    V outside_acceleration = V(0);

    /// A sum has the `goal_distance`, `goal` and `route` of its heaviest member that has any, or of
    /// the nearest if they tie. It has none if that member is under a tenth of its weight.
    VEER_DETAIL_INLINE Steering& operator+=(const Steering& other) {
        const Scalar<V> mine = goal_weight();
        const Scalar<V> theirs = other.goal_weight();
        if (theirs > mine || (theirs == mine && other.goal_distance < goal_distance)) {
            take_goal_of(other);
        }
        if (other.weight > weight) {
            manoeuvre = other.manoeuvre;
        }
        outside_acceleration += other.outside_acceleration;
        linear += other.linear;
        weight += other.weight;
        turn += other.turn;
        turn_weight += other.turn_weight;
        sets_roll = sets_roll || other.sets_roll;
        other_weight = weight - detail::greater(mine, theirs);
        if (other_weight > weight * Scalar<V>(0.9)) {
            goal_distance = goal.journey = unlimited;
            route.state = detail::RouteState::none;
        }
        if (other.intent.shown()) {
            intent = other.intent;
        }
        return *this;
    }

    VEER_DETAIL_INLINE Steering& operator*=(Scalar<V> factor) {
        if (factor == 0) {
            return *this = Steering{};
        }
        linear *= factor;
        weight *= factor;
        other_weight *= factor;
        // The test lets the compiler drop the turn from a blend that has none: 0 * x does not fold.
        if (turn_weight != 0) {
            turn *= factor;
            turn_weight *= factor;
        }
        return *this;
    }

    [[nodiscard]] VEER_DETAIL_INLINE friend Steering operator+(const Steering& a,
                                                               const Steering& b) {
        Steering sum = a;
        sum += b;
        return sum;
    }

    [[nodiscard]] VEER_DETAIL_INLINE friend Steering operator*(const Steering& steering,
                                                               Scalar<V> factor) {
        Steering product = steering;
        product *= factor;
        return product;
    }

    [[nodiscard]] VEER_DETAIL_INLINE friend Steering operator*(Scalar<V> factor,
                                                               const Steering& steering) {
        return steering * factor;
    }

private:
    [[nodiscard]] VEER_DETAIL_INLINE Scalar<V> goal_weight() const {
        const bool has_goal = detail::lesser(goal_distance, goal.journey) < Scalar<V>(unlimited);
        return has_goal ? weight - other_weight : 0;
    }

    VEER_DETAIL_INLINE void take_goal_of(const Steering& other) {
        goal_distance = other.goal_distance;
        goal = other.goal;
        route = other.route;
    }
};

namespace detail {

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> without_turn(const Steering<V>& all) {
    Steering<V> rest = all;
    rest.turn = Rotation<V>(0);
    rest.turn_weight = 0;
    rest.sets_roll = false;
    return rest;
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> turn_only(const Steering<V>& all) {
    return {.turn = all.turn, .turn_weight = all.turn_weight, .sets_roll = all.sets_roll};
}

} // namespace detail
} // namespace veer
