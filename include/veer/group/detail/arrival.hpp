#pragma once

#include <veer/core/detail/body/stopping.hpp>
#include <veer/group/detail/goal_claims.hpp>

namespace veer::detail {

/// The end of a journey among others: finding a free place, or waiting if there is none.
template <Vector V>
struct Arrival {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;

    /// Where the goal is in the world, and the seconds that it has stayed there.
    V goal_position = V(0);
    T goal_age = 0;
    /// Seconds that it has been held up near the goal without getting there.
    T struggle = 0;
    /// Seconds until it looks again at who has its goal.
    T until_look = 0;
    /// Seconds for which it has found its goal free.
    T free_for = 0;
    /// From the centre of a ring toward its place on it; zero if the nearest will do.
    V place = V(0);
    /// How far short of its goal it stops if it waits, so as not to press on whoever is there.
    T standoff = 0;
    bool waiting = false;
    /// Whether, waiting, it has closed up on the others and stands still.
    bool parked = false;

    [[nodiscard]] bool is_new(const Vehicle<V>& vehicle, const V& given) const {
        return length_squared(vehicle.position + given - goal_position) >
               square(body_size(vehicle) * Constants::personal_space);
    }

    /// From the vehicle to where it means to stand.
    [[nodiscard]] VEER_DETAIL_INLINE V place_for(const Goal<V>& goal,
                                                 const Vehicle<V>& vehicle) const {
        if (!(goal.radius > 0)) {
            return goal.offset;
        }
        return goal.offset +
               goal.radius * (place != V(0) ? place : normalize_or(-goal.offset, vehicle.forward));
    }

    /// Returns the preferred velocity, given what is known of the goal. `given` is the offset to
    /// the goal that the game gave, for which `goal` may stand in.
    [[nodiscard]] V steer(const CrowdView<V>& view, Ref<Obstacles<V>> walls, const Goal<V>& goal,
                          const V& given, const V& preferred, T held_up, T dt) {
        const Vehicle<V>& vehicle = view.vehicle;
        const T size = view.size;
        const V position = vehicle.position + given;
        goal_age += dt;
        if (parked) {
            // A goal such as the nearest point of a wall shifts as it is nudged, but is no new one.
            goal_position += truncate(position - goal_position, vehicle.speed() * dt);
        }
        if (is_new(vehicle, given)) {
            *this = {.goal_position = position, .place = place};
        }
        const bool short_of_goal =
            goal.journey > arrival_tolerance(view.vehicle) && goal.journey < view.near_range;
        const T strain = waiting ? 0 : held_up;
        // Seconds of struggle for each second, while it is not short.
        constexpr T recovery = T(-0.25);
        struggle = greater(T(0), struggle + (short_of_goal ? strain : recovery) * dt);
        const bool concerned =
            waiting || held_up > Constants::speed_tolerance || goal.journey < view.near_range;
        // With bends yet to come, those in its way are not the ones round its goal.
        const bool in_sight =
            square(greater(T(0), goal.journey - 2 * size)) < length_squared(goal.offset);
        until_look -= dt;
        if (!concerned || !in_sight || !(goal.journey > arrival_tolerance(view.vehicle))) {
            waiting = false;
            place = V(0);
        } else if (until_look <= 0) {
            look(view, walls, goal);
            // A far goal that was free is seldom taken soon after.
            const bool urgent =
                waiting || goal.journey < view.near_range || goal_age <= Constants::claim_time;
            until_look = urgent ? Constants::reaction_time : Constants::claim_time;
        }
        const T closing = waiting ? stopping_speed(goal.journey - standoff, sure_braking(vehicle),
                                                   Constants::reaction_time)
                                  : T(0);
        // One who waits does not shoulder its way through the others.
        const bool blocked = held_up > 1 - 2 * Constants::speed_tolerance;
        parked = waiting && (parked || blocked || closing <= view.standing_speed);
        if (parked) {
            return V(0);
        }
        if (waiting) {
            return truncate(preferred, closing);
        }
        return place == V(0) ? preferred : round_ring(vehicle, goal, preferred);
    }

private:
    void look(const CrowdView<V>& view, Ref<Obstacles<V>> walls, const Goal<V>& goal) {
        const GoalClaims<V> claims{view};
        const V nearest = normalize_or(-goal.offset, view.vehicle.forward);
        const T spare = claims.room_at(goal.offset + nearest * goal.radius, waiting).spare;
        standoff = view.size * Constants::personal_space - spare;
        bool taken = false;
        if (goal.radius > 0) {
            // Unless the nearest is free it keeps to its choice, or it would dither between two.
            const std::optional<V> free =
                claims.place_on_ring(goal, place == V(0) || spare >= 0 ? nearest : place, walls);
            place = free && *free != nearest ? *free : V(0);
            taken = !free ||
                    (waiting && claims.has_nearer_waiter(goal, goal.offset + *free * goal.radius));
        } else {
            taken = spare < 0 || ((parked || struggle > Constants::patience) &&
                                  claims.queues_for(goal.offset, parked));
        }
        // A hold-up on the way, such as at a gate, is no reason to stop.
        constexpr T parked_gap = 3; // In radii: wider than on the way in, so that it stays parked.
        taken =
            taken && (goal.journey < view.near_range ||
                      claims.has_joined_group(goal.offset, view.size * (parked ? parked_gap : 1)));
        // A holder that is jostled for a moment has not left, and nobody holds a goal that moves.
        free_for = taken ? 0 : free_for + Constants::reaction_time;
        waiting = (taken || (waiting && free_for < Constants::claim_time)) &&
                  goal_age > Constants::claim_time &&
                  detail::length(goal.velocity) <= resting_speed(view.vehicle);
    }

    /// Goes round outside those who are on the ring, and turns in at its place.
    [[nodiscard]] V round_ring(const Vehicle<V>& vehicle, const Goal<V>& goal,
                               const V& preferred) const {
        const T width = 2 * body_size(vehicle) * (1 + Constants::personal_space);
        const T lane = goal.radius + width;
        const auto [out, distance] = to_polar(-goal.offset, place);
        const V side = side_of(place, out, perpendicular(out));
        const T angle = arctangent(detail::dot(place, side), detail::dot(place, out));
        constexpr T lined_up_share = T(1) / 4; // Of a body's width: nearer its place, it turns in.
        if (angle * goal.radius < width * lined_up_share) {
            return preferred;
        }
        const T to_tangent = arctangent(root(distance * distance - lane * lane), lane);
        const T radius = goal.radius + lesser(width, 2 * angle * goal.radius);
        const V aim =
            goal.offset + swung(out, side, lesser(angle, to_tangent + width / lane)) * radius;
        return goal.velocity + normalize_or(aim) * detail::length(preferred - goal.velocity);
    }
};

} // namespace veer::detail
