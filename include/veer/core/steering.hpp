#pragma once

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
    /// How far off the goal is, if one lies along the desired velocity. Avoidance ignores what lies
    /// beyond it. A sum keeps the nearest.
    Scalar<V> goal_distance = unlimited;
    /// Whether `turn` also sets the roll, so that a 3D vehicle must not level itself.
    bool sets_roll = false;

    Steering& operator+=(const Steering& other) {
        linear += other.linear;
        weight += other.weight;
        turn += other.turn;
        turn_weight += other.turn_weight;
        goal_distance = detail::lesser(goal_distance, other.goal_distance);
        sets_roll = sets_roll || other.sets_roll;
        return *this;
    }

    Steering& operator*=(Scalar<V> factor) {
        if (factor == 0) {
            return *this = Steering{};
        }
        linear *= factor;
        weight *= factor;
        // The test lets the compiler drop the turn from a blend that has none: 0 * x does not fold.
        if (turn_weight != 0) {
            turn *= factor;
            turn_weight *= factor;
        }
        return *this;
    }

    [[nodiscard]] friend Steering operator+(const Steering& a, const Steering& b) {
        Steering sum = a;
        sum += b;
        return sum;
    }

    [[nodiscard]] friend Steering operator*(const Steering& steering, Scalar<V> factor) {
        Steering product = steering;
        product *= factor;
        return product;
    }

    [[nodiscard]] friend Steering operator*(Scalar<V> factor, const Steering& steering) {
        return steering * factor;
    }
};

namespace detail {

template <Vector V>
[[nodiscard]] Steering<V> without_turn(const Steering<V>& all) {
    return {.linear = all.linear, .weight = all.weight, .goal_distance = all.goal_distance};
}

template <Vector V>
[[nodiscard]] Steering<V> turn_only(const Steering<V>& all) {
    return {.turn = all.turn, .turn_weight = all.turn_weight, .sets_roll = all.sets_roll};
}

} // namespace detail
} // namespace veer
