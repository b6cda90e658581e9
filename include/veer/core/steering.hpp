#pragma once

#include <veer/core/detail/steering/messages.hpp>
#include <veer/core/detail/steering/sum.hpp>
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
    detail::Intent<V> intent{.remaining = detail::Intent<V>::not_avoiding};
    /// The gear and the turn that a layer has chosen for a car or a flyer. Copy it whole, too.
    detail::Manoeuvre<V> manoeuvre{};
    /// What the game's physics will add in this step. The vehicle spends force to cancel it.
    V outside_acceleration = V(0);

    /// A sum has the `goal_distance`, `goal` and `route` of its heaviest member that has any, or of
    /// the nearest if they tie. It has none if that member is under a tenth of its weight.
    VEER_DETAIL_INLINE Steering& operator+=(const Steering& other) {
        detail::Sum<V> sum{detail::goal_weight(*this)};
        sum.add(*this, other);
        sum.finish(*this);
        return *this;
    }

    VEER_DETAIL_INLINE Steering& operator*=(Scalar<V> factor) {
        if (factor == 0) {
            return *this = Steering{};
        }
        linear *= factor;
        weight *= factor;
        // The tests let the compiler drop what is known to be 0, as 0 * x does not fold.
        if (other_weight != 0) {
            other_weight *= factor;
        }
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
};

} // namespace veer
