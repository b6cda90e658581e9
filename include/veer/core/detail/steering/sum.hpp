#pragma once

#include <veer/core/detail/steering/messages.hpp>

namespace veer {

template <Vector V>
struct Steering;

namespace detail {

/// The part of a Steering's weight that stands behind its goal.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> goal_weight(const Steering<V>& steering) {
    const bool has_goal =
        lesser(steering.goal_distance, steering.goal.journey) < Scalar<V>(unlimited);
    return has_goal ? steering.weight - steering.other_weight : 0;
}

/// Adds up Steerings. The total is whole only after `finish`. It copies a part whole only if that
/// is in use, and else field by field, which lets the compiler keep a plain sum in registers.
template <Vector V>
struct Sum {
    /// The weight of the member whose goal the total has.
    Scalar<V> lead = 0;

    VEER_DETAIL_INLINE void add(Steering<V>& total, const Steering<V>& member) {
        const Scalar<V> weight = goal_weight(member);
        if (weight >= lead && (weight > lead || member.goal_distance < total.goal_distance)) {
            lead = weight;
            total.goal_distance = member.goal_distance;
            total.goal.journey = member.goal.journey;
            total.goal.offset = member.goal.offset;
            total.goal.radius = member.goal.radius;
            total.goal.velocity = member.goal.velocity;
            total.route.state = member.route.state;
            if (member.route.state != RouteState::none) {
                total.route = member.route;
            }
        }
        if ((member.manoeuvre.chosen || total.manoeuvre.chosen) && member.weight > total.weight) {
            total.manoeuvre = member.manoeuvre;
        }
        total.linear += member.linear;
        total.weight += member.weight;
        total.turn += member.turn;
        total.turn_weight += member.turn_weight;
        total.sets_roll = total.sets_roll || member.sets_roll;
        total.outside_acceleration += member.outside_acceleration;
        if (member.intent.shown()) {
            total.intent = member.intent;
        }
    }

    VEER_DETAIL_INLINE void finish(Steering<V>& total) const {
        total.other_weight = total.weight - lead;
        // The share of the weight beyond which a goal is dropped.
        constexpr Scalar<V> outvoted = Scalar<V>(0.9);
        if (total.other_weight > total.weight * outvoted) [[unlikely]] {
            total.goal_distance = total.goal.journey = unlimited;
            total.route.state = RouteState::none;
        }
    }
};

} // namespace detail
} // namespace veer
