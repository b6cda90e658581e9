#pragma once

#include <veer/group/detail/goal_claims.hpp>
#include <veer/group/detail/right_of_way.hpp>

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
    /// The way that it walks on past its goal, and the seconds for which it will once it has room.
    V way_past = V(0);
    T walking_past = 0;
    /// How far short of its goal it stops if it waits, so as not to press on whoever is there.
    T standoff = 0;
    bool waiting = false;
    /// Whether, waiting, it has closed up on the others and stands still.
    bool parked = false;

    /// Returns the preferred velocity, given what is known of the goal.
    [[nodiscard]] V steer(const CrowdView<V>& view, Ref<Obstacles<V>> walls, const Goal<V>& goal,
                          const V& preferred, T held_up, T dt) {
        const Vehicle<V>& vehicle = view.vehicle;
        const T size = body_size(vehicle);
        const V position = vehicle.position + goal.offset;
        goal_age += dt;
        if (length_squared(position - goal_position) > square(size * Constants::personal_space)) {
            *this = {.goal_position = position, .place = place};
        }
        const bool concerned = waiting || held_up > Constants::delay_tolerance ||
                               goal.journey < size * Constants::near_range;
        // With bends yet to come, those in its way are not the ones round its goal.
        const bool in_sight =
            square(greater(T(0), goal.journey - 2 * size)) < length_squared(goal.offset);
        until_look -= dt;
        if (!concerned || !in_sight || !(goal.journey > size / 10)) {
            waiting = false;
            place = V(0);
        } else if (until_look <= 0) {
            until_look = Constants::reaction_time;
            look(view, walls, goal);
        }
        const T closing = waiting ? stopping_speed(goal.journey - standoff, sure_braking(vehicle),
                                                   Constants::reaction_time)
                                  : T(0);
        parked = waiting && (parked || held_up > 1 - Constants::delay_tolerance ||
                             closing <= vehicle.max_speed * Constants::standing_speed);
        if (walking_past > 0) {
            return way_past * vehicle.max_speed;
        }
        if (parked) {
            return V(0);
        }
        if (waiting) {
            return truncate(preferred, closing);
        }
        return place == V(0) ? preferred : round_ring(vehicle, goal, preferred);
    }

    /// Two who must change places in one lane cannot do so at their goals. So one that has
    /// struggled there walks on past its goal, until there is room.
    void review(const Vehicle<V>& vehicle, T journey, T held_up,
                const typename RightOfWay<V>::Step& step, T dt) {
        const T size = body_size(vehicle);
        const bool short_of_goal = journey > size / 10 && journey < size * Constants::near_range;
        struggle =
            greater(T(0), struggle + (short_of_goal ? (waiting ? 0 : held_up * dt) : -dt / 4));
        if (struggle > Constants::patience * T(1.5) && !step.pushed && !waiting && place == V(0) &&
            journey > size) {
            struggle = 0;
            // Where the lane is one of bodies, it keeps right, and they make room.
            const V& onward = step.preferred.direction;
            way_past = step.in_one_lane ? onward : normalize_or(onward - left_of(vehicle, onward));
            walking_past = Constants::patience / 2;
        } else if (walking_past > 0 &&
                   (!step.in_one_lane ||
                    vehicle.speed() < vehicle.max_speed * Constants::standing_speed)) {
            walking_past -= dt;
        }
    }

private:
    void look(const CrowdView<V>& view, Ref<Obstacles<V>> walls, const Goal<V>& goal) {
        const GoalClaims<V> claims{
            view, parked, struggle > Constants::patience && GoalClaims<V>::hemmed_in(view)};
        const V nearest = normalize_or(-goal.offset, view.vehicle.forward);
        const T spare = claims.room_at(goal.offset + nearest * goal.radius, waiting).spare;
        standoff = view.size * Constants::personal_space - spare;
        bool taken = false;
        if (goal.radius > 0) {
            // It keeps to a place that it has chosen, or it would dither between two.
            const std::optional<V> free =
                claims.place_on_ring(goal, place == V(0) ? nearest : place, walls);
            place = free && *free != nearest ? *free : V(0);
            taken = !free;
        } else {
            taken = spare < 0 || (parked && claims.queues_for(goal.offset));
        }
        // A holder that is jostled for a moment has not left, and nobody holds a goal that moves.
        free_for = taken ? 0 : free_for + Constants::reaction_time;
        waiting =
            (taken || (waiting && free_for < Constants::claim_time +
                                                 2 * goal.journey / view.vehicle.max_speed)) &&
            goal_age > Constants::claim_time &&
            glm::length(goal.velocity) <= resting_speed(view.vehicle);
    }

    /// Goes round outside those who are on the ring, and turns in at its place.
    [[nodiscard]] V round_ring(const Vehicle<V>& vehicle, const Goal<V>& goal,
                               const V& preferred) const {
        const T width = 2 * body_size(vehicle) * (1 + Constants::personal_space);
        const T lane = goal.radius + width;
        const auto [out, distance] = to_polar(-goal.offset, place);
        const V side = side_of(place, out, perpendicular(out));
        const T angle = arctangent(glm::dot(place, side), glm::dot(place, out));
        if (angle * goal.radius < width / 4) {
            return preferred;
        }
        const T to_tangent = arctangent(root(distance * distance - lane * lane), lane);
        const T radius = goal.radius + lesser(width, 2 * angle * goal.radius);
        const V aim =
            goal.offset + swung(out, side, lesser(angle, to_tangent + width / lane)) * radius;
        return goal.velocity + normalize_or(aim) * glm::length(preferred - goal.velocity);
    }
};

} // namespace veer::detail
