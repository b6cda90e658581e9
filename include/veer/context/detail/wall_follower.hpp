#pragma once

#include <veer/context/detail/senses.hpp>
#include <veer/context/interests.hpp>
#include <veer/core/detail/body/stopping.hpp>

namespace veer::detail {

/// A direction to go in, and how far it is clear.
template <Vector V>
struct Course {
    V direction = V(0);
    Scalar<V> clearance = 0;
};

/// The default method's memory. When the preferred direction is masked it picks a side and then
/// follows the edge of the mask, counting how far it has turned, until it has turned all the way
/// back. Counting turns, as in Pledge's maze rule, is what gets it out of pockets.
template <Vector V>
struct WallFollower {
    using T = Scalar<V>;

    V preference = V(0); ///< The preferred direction at the last step.
    V side = V(0); ///< The unit vector across `preference` that it turns toward; zero if none.
    T angle = 0; ///< From `preference` toward `side`. It can pass a half turn; 0 is going straight.
    T edge = 0;  ///< How far off the thing that it is rounding lies.
    V barrier = V(0); ///< The furthest point that has barred its way.
    T to_gain = 0;    ///< How far it must gain along `preference` to pass that point.
    T orbit = 0;      ///< How far it has gone round the goal, in radians.
    T walked = 0;     ///< How far it has travelled since it last gained ground or changed sides.
    T rest = 0;       ///< Seconds until it searches again.
    int failures = 0;
    bool blocked = false;

    [[nodiscard]] bool has_side() const { return length_squared(side) > 0; }

    /// Carries the memory over to this step's preference. One that jumps is a new journey.
    void track(const V& new_preference, const Vehicle<V>& vehicle, T dt) {
        const T cos = detail::dot(preference, new_preference);
        constexpr T same_journey = T(0.7); // The cosine of 45 degrees.
        if (!has_side() || cos < same_journey) {
            *this = {.preference = new_preference};
            return;
        }
        const T sin = detail::dot(side, new_preference);
        const T turned = arctangent(sin, cos);
        angle = angle > 0 ? greater(T(0), angle - turned) : T(0);
        orbit += turned;
        side = normalize_or(reject(side - preference * (sin / (1 + cos)), new_preference));
        preference = new_preference;
        to_gain = detail::dot(barrier - vehicle.position, preference);
        walked += vehicle.speed() * dt;
        rest = greater(T(0), rest - dt);
    }

    /// Where to go. `direct` is the clearance along the preference, and a way is open if it is
    /// clear for `needed`. `best_slot` is the most interesting unmasked one.
    template <std::move_constructible D>
    [[nodiscard]] Course<V> steer(const Senses<V, D>& senses, T direct, T needed, T goal_distance,
                                  const Course<V>& best_slot) {
        const T size = body_size(senses.vehicle);
        const bool goal_in_sight = direct >= goal_distance - senses.radius;
        if (goal_in_sight || (direct >= needed && to_gain < -size)) {
            *this = {.preference = preference};
            return {preference, direct};
        }
        const bool new_ground = !has_side() || direct > to_gain + size;
        if (direct >= needed && (angle == 0 || new_ground)) {
            angle = 0;
            return {preference, direct};
        }
        if (angle == 0) {
            edge = direct;
            if (new_ground) {
                *this = {.preference = preference, .edge = direct};
            }
            if (failures == 0) {
                choose_side(senses, needed, best_slot.direction);
            }
        } else {
            // Near the goal, the way back along the same wall would pass for a shortcut.
            take_shortcut(best_slot, size, goal_distance * size > square(senses.reach));
        }
        if (direct < needed) {
            if (direct >= to_gain) {
                barrier = senses.vehicle.position + preference * direct;
                constexpr T credit = 16; // Length of walking forgiven for each length gained.
                walked = greater(T(0), walked - (direct - to_gain) * credit);
            }
            failures = new_ground ? 0 : failures;
            blocked = blocked && !new_ground;
            to_gain = greater(to_gain, direct);
        }
        if (rest > 0) {
            return {preference, direct};
        }
        // To round an edge, it is enough to get past it with room to stop, or for a flyer to turn.
        const Vehicle<V>& vehicle = senses.vehicle;
        const T past =
            size / 2 + (can_stop(vehicle)
                            ? stopping_distance(vehicle.speed(), sure_braking(vehicle), T(0))
                            : least_turn_radius(vehicle));
        const Course<V> course = follow_edge(senses, lesser(needed, edge + past));
        review(senses, goal_distance < T(unlimited));
        return course;
    }

private:
    /// Fine enough to find a gap that falls between two slots.
    static constexpr T sweep_step = T(0.05);
    static constexpr int full_sweep = 126;

    /// Takes the side of the best slot, or the one that it had, unless the other opens sooner.
    template <std::move_constructible D>
    void choose_side(const Senses<V, D>& senses, T needed, const V& best_slot) {
        const V left = side_of(senses.vehicle.left(), preference, perpendicular(preference));
        const V first = has_side()   ? side
                        : Vector2<V> ? perpendicular(preference)
                                     : side_of(best_slot, preference, left);
        // A slot is coarse and the vehicle has momentum, so measure both sides finely.
        const auto cost = [&](const V& toward) {
            int steps = 1;
            while (steps < full_sweep / 2 &&
                   senses.clearance(swung(preference, toward, sweep_step * static_cast<T>(steps))) <
                       needed) {
                ++steps;
            }
            constexpr T speeds_a_radian = 4; // Momentum that way is worth a turn.
            return sweep_step * static_cast<T>(steps) -
                   detail::dot(senses.vehicle.velocity, toward) / (speeds_a_radian * senses.speed);
        };
        constexpr T hysteresis = T(1.2);  // Radians by which the other side must open sooner.
        constexpr T tie_share = T(1) / 4; // Of a step.
        side = cost(first) <= cost(-first) + (has_side() ? hysteresis : sweep_step * tie_share)
                   ? first
                   : -first;
    }

    /// Gives up its side only for a much straighter way past all that has barred it. In 3D, where
    /// a wall seen from afar is alike on a whole ring of sides, it moves round that ring more
    /// readily.
    void take_shortcut(const Course<V>& slot, T size, bool may_cross) {
        const T cos = detail::dot(slot.direction, preference);
        if (slot.clearance * cos > to_gain + size) {
            const T slot_angle = arctangent(root(1 - cos * cos), cos);
            const V slot_side = side_of(slot.direction, preference, side);
            constexpr T opposite_cos = T(-0.5);
            const bool across = detail::dot(slot_side, side) < opposite_cos;
            constexpr T straight = T(0.8);      // Radians: across, the way must be this straight,
            constexpr T saving_across = T(0.8); // and save this much.
            constexpr T saving_beside = T(0.3); // Radians saved by moving round the ring.
            if (across ? may_cross && slot_angle < straight && slot_angle + saving_across < angle
                       : Vector3<V> && slot_angle + saving_beside < angle) {
                side = slot_side;
                angle = slot_angle;
                edge = slot.clearance;
            }
        }
    }

    /// Finds the open direction next to the mask, starting from where it was last.
    template <std::move_constructible D>
    [[nodiscard]] Course<V> follow_edge(const Senses<V, D>& senses, T needed) {
        Course<V> open;
        T open_angle = 0;
        T barred_angle = 0;
        // Each try is within a step of the last.
        T tried = angle;
        CosSin<T> turn = cos_sin(angle);
        const auto is_open = [&](T at) VEER_DETAIL_INLINE_LAMBDA {
            turn = plus_small_angle(turn, at - std::exchange(tried, at));
            const V direction = preference * turn.cos + side * turn.sin;
            const T clearance = senses.clearance(direction);
            if (clearance < needed) {
                barred_angle = at;
                edge = clearance;
                return false;
            }
            open_angle = at;
            open = {direction, clearance};
            return true;
        };

        if (is_open(angle)) {
            while (open_angle > 0 && is_open(greater(T(0), open_angle - sweep_step))) {
            }
        } else {
            for (int step = 0; !is_open(barred_angle + sweep_step); ++step) {
                if (step == full_sweep) {
                    *this = {.preference = preference, .blocked = true};
                    return {};
                }
            }
        }
        constexpr int halvings = 3;
        for (int halving = 0; halving < halvings && open_angle > 0; ++halving) {
            is_open((open_angle + barred_angle) / 2);
        }
        angle = open_angle;
        return open;
    }

    /// Notices that a side has failed, and turns to the other with twice the patience. A
    /// StuckDetector cannot tell this: along the wrong side, every step is on new ground.
    template <std::move_constructible D>
    void review(const Senses<V, D>& senses, bool has_goal) {
        constexpr T lap = 2 * pi<T>;
        constexpr T first_rest = 3; // Seconds without searching, after a first failure.
        constexpr int most_doublings = 10;
        const T patience =
            static_cast<T>(1U << static_cast<unsigned>(lesser(failures, most_doublings)));
        constexpr int failures_a_lap = 4;
        const int extra_laps = failures / failures_a_lap;
        constexpr T room_laps = T(1.25); // Turns after which it must be going round a room.
        const bool lapped_room = angle > lap * (room_laps + static_cast<T>(extra_laps));
        const bool lapped_goal = has_goal && std::abs(orbit) > lap;
        constexpr T stray_radii = 20;
        const T stray_limit =
            (stray_radii * body_size(senses.vehicle) + 2 * senses.reach) * patience;
        constexpr T winding = 3; // How much further it may walk than it may stray.
        const bool strayed = to_gain > stray_limit || walked > winding * stray_limit;
        if (!lapped_room && !lapped_goal && !strayed) {
            return;
        }
        constexpr int most_failures = 64;
        failures = lesser(failures + 1, most_failures);
        blocked = blocked || !strayed || failures >= 2;
        constexpr T most_rests = T(8); // In first rests.
        rest = strayed ? T(0) : first_rest * lesser(patience, most_rests);
        // Turning about on the spot leaves it following the same wall the other way.
        angle = strayed ? greater(T(0), pi<T> - angle) : T(0);
        side = -side;
        orbit = 0;
        walked = 0;
    }
};

} // namespace veer::detail
