#pragma once

#include <veer/behaviors/detail/walls/surroundings.hpp>
#include <veer/group/detail/crowd_view.hpp>

namespace veer::detail {

/// Notices that an agent walks in circles. Each new route then looks like progress, but the agent
/// walks much further than any of them was long, and gets no nearer.
template <std::floating_point T>
struct Circling {
    /// The least straight distance to the goal so far.
    T nearest = unlimited;
    /// Since then: the longest remaining distance, and how far it has walked.
    T longest = 0;
    T walked = 0;

    struct Step {
        T to_goal;
        T journey;
        T length;
    };

    /// Lengths under `margin` do not count. Returns whether it circles.
    VEER_DETAIL_INLINE bool update(const Step& step, T margin) {
        if (step.to_goal < nearest - margin) {
            *this = {step.to_goal};
        }
        longest = greater(longest, greater(step.journey, margin));
        walked += step.length;
        constexpr T most_laps = 6;
        return walked > most_laps * longest;
    }
};

/// Notices that an agent is getting nowhere, whatever the cause. The agent first stops trusting
/// others to make way, then reports that it is blocked, and at last rests until the way opens.
template <Vector V>
struct Progress {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;

    /// Where its goal is in the world.
    V goal_position = V(0);
    /// Where it was when its remaining distance was least, and the furthest that it has been from
    /// there since. New ground counts as progress, because a way round may lead off at first.
    V best_position = V(0);
    T least_journey = 0;
    T furthest = 0;
    T last_journey = 0;
    /// Seconds without progress.
    T stuck_for = 0;
    /// The level's stamp when it gave up.
    std::uint64_t level_stamp = 0;
    /// Whether it is short of its goal, and wants to go on.
    bool trying = false;
    bool resting = false;
    /// Seconds that it has rested, and how often the way has looked open but was not.
    T rested_for = 0;
    std::uint32_t retries = 0;
    Circling<T> circling{};

    [[nodiscard]] bool distrusts() const { return trying && stuck_for > Constants::patience; }
    [[nodiscard]] bool blocked() const { return trying && stuck_for > Constants::blocked_time; }

    /// What it is trying to do.
    struct Attempt {
        /// From the vehicle to the goal that the game gave, and the remaining distance.
        V goal;
        T journey;
        /// Zero if it would stand.
        V preferred;
        /// Whether the walls leave it no way that it knows of.
        bool lost;
        /// Whether it would go on, but a wall holds it back.
        bool halted;
        bool parked;
    };

    VEER_DETAIL_INLINE void update(const CrowdView<V>& view, Ref<Obstacles<V>> level,
                                   const Surroundings<V>& walls, const Attempt& attempt, T dt) {
        const Vehicle<V>& vehicle = view.vehicle;
        const T journey = attempt.journey;
        const V goal = vehicle.position + attempt.goal;
        const T speed =
            attempt.lost || attempt.halted ? vehicle.max_speed : detail::length(attempt.preferred);
        const bool short_of_goal = journey > arrival_tolerance(vehicle);
        const bool has_goal = journey < T(unlimited);
        const bool parks = trying && attempt.parked;
        trying = speed > resting_speed(vehicle) && short_of_goal && (has_goal || attempt.halted);
        const bool new_goal = length_squared(goal - goal_position) > square(view.size);
        bool circles = false;
        if (has_goal && short_of_goal && !new_goal) {
            // To park, and then set off again, is to go round too.
            const T walked = parks ? circling.longest : trying ? vehicle.speed() * dt : 0;
            circles = circling.update({detail::length(attempt.goal), journey, walked}, view.size);
        } else {
            circling = {};
        }
        // A journey that jumps is on a new route.
        const bool new_route = journey > last_journey + view.near_range + vehicle.max_speed * dt;
        const T gain = lesser(view.size / 2, speed * Constants::claim_time);
        // A short pause does not clear the record, or an agent that dithers would never give up.
        constexpr T forgetting_rate = 4;
        stuck_for -= trying || circles ? 0 : dt * forgetting_rate;
        if (!circles &&
            (stuck_for < 0 || new_goal || new_route || journey < least_journey - gain)) {
            *this = {.goal_position = new_goal ? goal : goal_position,
                     .best_position = vehicle.position,
                     .least_journey = journey,
                     .last_journey = journey,
                     .circling = circling};
            return;
        }
        last_journey = journey;
        if (!trying) {
            resting = false;
            return;
        }
        if (const T away = detail::distance(vehicle.position, best_position);
            !resting && away > furthest + gain) {
            furthest = away;
            stuck_for = 0;
        }
        if (resting) [[unlikely]] {
            rest(view, level, walls, attempt, dt);
        } else if (distrusts()) [[unlikely]] {
            struggle(view, level, attempt, dt);
        } else {
            stuck_for += dt;
        }
    }

private:
    VEER_DETAIL_RARE void struggle(const CrowdView<V>& view, Ref<Obstacles<V>> level,
                                   const Attempt& attempt, T dt) {
        // While others pass it is only waiting its turn, unless that goes on for very long.
        constexpr T turn_taking_rate = T(1) / 8;
        const bool others_pass = !attempt.lost && view.any_near(view.range, [&](const auto& body) {
            return body.intent.shown() &&
                   detail::dot(body.velocity, body.intent.heading) > view.vehicle.max_speed / 2;
        });
        stuck_for += others_pass ? dt * turn_taking_rate : dt;

        // Agents in a jam give up one by one, and each that does makes room for the rest.
        const bool gives_up = stuck_for > Constants::blocked_time * (2 + view.tie_break());
        // An agent that already stands still against what stops it may stay as it is.
        resting = gives_up && (attempt.lost || view.vehicle.speed() > resting_speed(view.vehicle));
        rested_for = 0;
        level_stamp = stamp_of(level);
    }

    /// It tries again when the level changes, or the way looks open. It is still blocked until that
    /// gets it somewhere, and each false hope makes it wait longer.
    VEER_DETAIL_RARE void rest(const CrowdView<V>& view, Ref<Obstacles<V>> level,
                               const Surroundings<V>& walls, const Attempt& attempt, T dt) {
        rested_for += dt;
        const bool looks_open =
            rested_for > Constants::blocked_time * static_cast<T>(retries * retries) &&
            !attempt.lost && !is_barred(view, walls, attempt);
        if (looks_open || (rested_for > Constants::claim_time && stamp_of(level) != level_stamp)) {
            retries += looks_open ? 1 : 0;
            stuck_for = Constants::blocked_time + dt;
            resting = false;
        }
    }

    [[nodiscard]] static std::uint64_t stamp_of(Ref<Obstacles<V>> level) {
        return level ? level->stamp(Internal{}) : 0;
    }

    /// Whether a wall or a body is close in its way.
    [[nodiscard]] static bool is_barred(const CrowdView<V>& view, const Surroundings<V>& walls,
                                        const Attempt& attempt) {
        const Vehicle<V>& vehicle = view.vehicle;
        const Ray<V> way{V(0), normalize_or(attempt.preferred),
                         lesser(attempt.journey, view.near_range / 2)};
        return walls.clearance({vehicle.position, way.direction, way.length, vehicle.radius}) <
                   way.length ||
               view.any_near(
                   view.range,
                   [&](const auto& body) {
                       return free_distance(Sphere<V>{body.offset, body.spacing}, way) < way.length;
                   });
    }
};

} // namespace veer::detail
