#pragma once

#include <veer/group/crowd_tuning.hpp>
#include <veer/world/neighbors.hpp>

namespace veer::detail {

/// Whether an agent leaves its goal to someone else, and how it waits.
template <Vector V>
struct GoalContest {
    using T = Scalar<V>;
    using Tuning = CrowdTuning<T>;

    /// From 0 to 1, at which it starts to wait. It waits until this is 0 again.
    T doubt = 0;
    bool waiting = false;
    /// Falls from 1 to 0 as it waits, and with it the wish for a better place.
    T restless = 1;

    /// `goal` is as seen from the vehicle. It looks at who is there only when near, or in trouble.
    void update(const Vehicle<V>& vehicle, const Neighbors<V>& neighbors, std::uint32_t layers,
                const Polar<V>& goal, bool held_up, T dt) {
        const bool away = goal.length > body_size(vehicle) / 4 && goal.length < T(unlimited);
        const bool looks =
            waiting || held_up || goal.length < body_size(vehicle) * Tuning::looking_range;
        const T evidence = away && looks ? evidence_against(vehicle, neighbors, layers, goal) : 0;
        doubt = clamp(doubt + dt * (evidence > 0 ? evidence : -1 / Tuning::forgetting_time), T(0),
                      T(1));
        waiting = waiting ? doubt > 0 : doubt >= 1;
        restless = waiting ? greater(T(0), restless - dt / Tuning::rolling_time) : 1;
    }

    /// The velocity that closes up on those ahead, rolls into a hollow between them, and stops.
    /// Those behind do not count, so no pressure builds toward the middle.
    [[nodiscard]] V close_up(const Vehicle<V>& vehicle, const Neighbors<V>& neighbors,
                             std::uint32_t layers, const Polar<V>& wish) const {
        T least_room = 1;
        V aside(0);
        const auto measure = [&](const Neighbor<V>& other) {
            const V toward = normalize_or(other.position - vehicle.position);
            const T ahead = glm::dot(toward, wish.direction);
            if (ahead > Tuning::waiting_cone) {
                const T gap = other.distance - vehicle.radius - other.radius;
                const T room = gap / body_size(vehicle) - Tuning::waiting_gap;
                least_room = lesser(least_room, room);
                aside -= reject(toward, wish.direction) *
                         ((ahead - Tuning::waiting_cone) *
                          clamp(1 - room / Tuning::roll_range, T(0), T(1)));
            }
        };
        neighbors.for_each_near(vehicle, measure, {.layers = layers});
        const T pace = greater(least_room, -Tuning::backing_pace);
        return wish.direction * lesser(wish.length, pace * vehicle.max_speed) +
               aside * (restless * Tuning::rolling_pace * vehicle.max_speed);
    }

private:
    /// The rate at which doubt grows; 0 if nobody on the goal has a better claim to it.
    [[nodiscard]] static T evidence_against(const Vehicle<V>& vehicle,
                                            const Neighbors<V>& neighbors, std::uint32_t layers,
                                            const Polar<V>& goal) {
        const Snapshot<V>& snapshot = NeighborAccess::snapshot(neighbors);
        const auto slot = snapshot.slot_of(vehicle, neighbors.range());
        const std::size_t self = slot < snapshot.size() ? snapshot.index(slot) : snapshot.size();
        T evidence = 0;
        const auto judge = [&](const Neighbor<V>& other) {
            const T touch = vehicle.radius + other.radius;
            if (other.index == self || other.distance > touch * Tuning::clash) {
                return;
            }
            const T to_go = snapshot.goal_distance(other.index);
            const bool senior = other.index < self;
            if (to_go < T(unlimited)) {
                if (has_claim(other.distance / touch, to_go / touch, goal.length / touch, senior)) {
                    evidence = 1 / Tuning::patience;
                }
            } else if (seems_to_claim(vehicle, other, goal.length, senior)) {
                evidence = greater(evidence, 1 / Tuning::blind_patience);
            }
        };
        neighbors.for_each_near(vehicle.position + goal.direction * goal.length, judge,
                                {.layers = layers});
        return evidence;
    }

    /// Whether the two goals are too close for both, and the other is nearer to its own. That is
    /// an order, so no ring of agents can wait for each other. Lengths are in touching distances.
    [[nodiscard]] static bool has_claim(T off_my_goal, T off_its_goal, T my_distance, bool senior) {
        const bool clash = off_my_goal + off_its_goal < Tuning::clash ||
                           std::abs(off_my_goal - off_its_goal) < Tuning::same_goal;
        const T lead =
            std::floor(my_distance / Tuning::tie) - std::floor(off_its_goal / Tuning::tie);
        return clash && (lead == 0 ? senior : lead > 0);
    }

    /// For another whose goal is unknown. If the game reports goals, that one has none, like a
    /// player. If not, one that has stopped short of the very spot may be waiting in turn.
    [[nodiscard]] static bool seems_to_claim(const Vehicle<V>& vehicle, const Neighbor<V>& other,
                                             T my_distance, bool senior) {
        const T touch = vehicle.radius + other.radius;
        if (vehicle.goal_distance < T(unlimited)) {
            return other.distance < touch;
        }
        const bool moving = glm::length(other.velocity) >= resting_speed(vehicle) / 4;
        const bool on_the_spot =
            other.distance < touch / 16 + vehicle.speed() * vehicle.response_time;
        return on_the_spot || (other.distance < touch * T(0.9) &&
                               (my_distance < touch * T(0.9) ? senior : moving));
    }
};

} // namespace veer::detail
