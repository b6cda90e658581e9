#pragma once

#include <veer/behaviors/detail/turning/shunting.hpp>
#include <veer/behaviors/detail/turning/swerving.hpp>
#include <veer/core/detail/steering/stuck_detector.hpp>

#include <optional>
#include <utility>

namespace veer::detail {

/// A manoeuvre was chosen for the direction `before`, and is of no use if a layer has turned that.
template <Vector V>
VEER_DETAIL_INLINE void drop_manoeuvre_if_turned(const Vehicle<V>& vehicle, const V& before,
                                                 Steering<V>& steering) {
    constexpr auto same_direction_cos = Scalar<V>(0.985); // 10 degrees.
    if (steering.manoeuvre.chosen && detail::dot(normalize_or(vehicle.desired_velocity(steering)),
                                                 normalize_or(before)) < same_direction_cos) {
        steering.manoeuvre = {};
    }
}

/// Gets a car or a flyer onto its desired direction among obstacles. Avoidance picks that direction
/// as if the body could turn at once; this checks the turn. If the turn is barred it swerves for
/// another heading. Failing that, a car with a reverse gear backs out, or shunts to and fro.
template <Vector V>
struct Manoeuvring {
    using T = Scalar<V>;

    /// What it has committed to, having been stuck.
    std::array<Shunt<T>, 2> shunts{};
    /// The heading that it swerves for; zero if none.
    V swerve = V(0);
    /// Whether it is at a standstill, and whether it only goes to and fro on the spot.
    StuckDetector<V> stalled{};
    StuckDetector<V> on_spot{};
    /// Times that it has been stuck of late. Each shunt is longer, so that it cannot repeat itself.
    T tries = 0;
    /// Whether it goes tail first, having no room to turn round.
    bool backing_out = false;

    [[nodiscard]] bool shunting() const { return shunts[0].length != 0; }

    /// Sets the manoeuvre of `steering`; one that is there already is kept while it is safe.
    VEER_DETAIL_RARE void steer(const TurnSweep<V>& sweep, Steering<V>& steering) {
        const Vehicle<V>& vehicle = sweep.vehicle;
        const V desired = vehicle.desired_velocity(steering);
        const bool stops = can_stop(vehicle) && detail::length(desired) <= resting_speed(vehicle);
        if (stops ||
            (steering.manoeuvre.chosen && !shunting() && sweep.allows(steering.manoeuvre))) {
            return;
        }
        const TurnPlan<V> wanted = plan_turn(vehicle, desired, steering.goal);
        const TurnPlan<V> plan = reverse_speed(vehicle) > 0
                                     ? with_reverse(sweep, wanted, steering.goal_distance)
                                     : without_reverse(sweep, wanted);
        Manoeuvre<V> manoeuvre = manoeuvre_of(vehicle, plan, sweep.dt);
        const T safe = sweep.safe_speed(plan.gear);
        // Unless it differs, the vehicle is left to do the same by itself.
        manoeuvre.chosen = shunting() || backing_out || swerve != V(0) ||
                           plan.speed < wanted.speed || safe < std::abs(manoeuvre.speed);
        manoeuvre.speed = limited(manoeuvre.speed, safe);
        steering.manoeuvre = manoeuvre;
        if (manoeuvre.chosen && !(steering.weight > 0)) {
            steering.weight = 1;
            steering.linear = V(0);
        }
    }

private:
    /// Seconds at a standstill after which it is stuck.
    static constexpr T patience = T(0.3);

    /// It cannot undo a mistake, so it looks well beyond the turn.
    [[nodiscard]] TurnPlan<V> without_reverse(const TurnSweep<V>& sweep,
                                              const TurnPlan<V>& wanted) {
        const T horizon = turning_horizon(sweep.vehicle);
        const T needed = can_stop(sweep.vehicle) ? lesser(horizon, wanted.length) : horizon;
        const V last = std::exchange(swerve, V(0));
        if (sweep.room(wanted, needed) >= needed) {
            return wanted;
        }
        return take(sweep, best_swerve(sweep, wanted, last, {.clear_for = horizon}))
            .value_or(wanted);
    }

    [[nodiscard]] TurnPlan<V> with_reverse(const TurnSweep<V>& sweep, TurnPlan<V> wanted,
                                           T holds_for) {
        const Vehicle<V>& vehicle = sweep.vehicle;
        const T size = body_size(vehicle);
        const T radius = least_turn_radius(vehicle);
        watch_progress(sweep, wanted.speed);
        if (const std::optional<TurnPlan<V>> plan = go_on_shunting(sweep, wanted.speed)) {
            return *plan;
        }
        tries = greater(T(0), tries - vehicle.speed() * sweep.dt / (2 * radius));

        // Among others it looks two seconds and a turning radius further, if its way holds so far.
        const T arc = wanted.angle * radius;
        const T foresight = sweep.heeds_movers ? radius + 2 * vehicle.speed() : 0;
        const T needed =
            lesser(clamp(holds_for, arc + size, arc + size + foresight), wanted.length);
        const T room = sweep.room(wanted, needed);
        if (const std::optional<TurnPlan<V>> plan =
                back_out(sweep, wanted, room < lesser(needed, radius / 2))) {
            return *plan;
        }
        const V last = std::exchange(swerve, V(0));
        if (room < needed) {
            const T further = needed + radius / 2;
            constexpr T least_gain = 3; // Radii of room that a swerve must win.
            const SwerveTerms<T> terms{further, lesser(further, room + least_gain * size), true};
            if (const auto plan = stalled.seconds < patience
                                      ? take(sweep, best_swerve(sweep, wanted, last, terms))
                                      : std::nullopt) {
                return *plan;
            }
            // A barred turn is worth beginning only while it gains ground.
            const bool gains = wanted.angle < 1 || room >= arc;
            wanted.speed = gains ? lesser(wanted.speed, sweep.speed_to_stop_in(room)) : 0;
        }
        constexpr T dithering = 5; // In patiences.
        if (stalled.seconds >= patience || on_spot.seconds >= dithering * patience) {
            constexpr T most_tries = 6;
            shunts =
                ShuntSearch<V>{sweep, wanted.heading(vehicle), wanted.gear, 2 * size * (1 + tries)}
                    .run();
            tries = tries < most_tries ? tries + 1 : 0;
            stalled.seconds = on_spot.seconds = 0;
        }
        return wanted;
    }

    [[nodiscard]] std::optional<TurnPlan<V>> take(const TurnSweep<V>& sweep,
                                                  const std::optional<TurnPlan<V>>& plan) {
        swerve = plan ? plan->heading(sweep.vehicle) : V(0);
        return plan;
    }

    /// It may be stuck by standing, or by going to and fro on the spot.
    void watch_progress(const TurnSweep<V>& sweep, T wanted_speed) {
        const Vehicle<V>& vehicle = sweep.vehicle;
        const T size = body_size(vehicle);
        constexpr T crawl_share = T(1) / 8; // Of a radius, in which a crawl can stop.
        const T crawl = lesser(wanted_speed / 2, sweep.speed_to_stop_in(size * crawl_share));
        constexpr T move_share = T(1) / 4; // Of a radius. To want less in a patience is to stand.
        const bool wants_to_move = wanted_speed * patience > size * move_share;
        stalled.update({vehicle.position, crawl * patience / 2, crawl > 0 ? sweep.dt : 0});
        on_spot.update({vehicle.position, size / 2, wants_to_move ? sweep.dt : 0});
    }

    [[nodiscard]] std::optional<TurnPlan<V>> go_on_shunting(const TurnSweep<V>& sweep, T speed) {
        const Vehicle<V>& vehicle = sweep.vehicle;
        const T size = body_size(vehicle);
        while (shunting()) {
            Shunt<T>& shunt = shunts[0];
            TurnPlan<V> plan = shunt.plan(vehicle, speed);
            shunt.length -= detail::dot(vehicle.velocity, vehicle.forward) * sweep.dt;
            const T left = sweep.room(plan, greater(T(0), shunt.length * plan.gear));
            if (left > manoeuvre_tolerance(vehicle) && stalled.seconds < 2 * patience) {
                // Of a radius, by which it aims beyond the end.
                constexpr T overrun_share = T(1) / 32;
                plan.speed = lesser(speed, sweep.speed_to_stop_in(left + size * overrun_share));
                return plan;
            }
            shunts = {shunts[1]};
            stalled.seconds = on_spot.seconds = 0;
        }
        return std::nullopt;
    }

    /// With its way behind it and its turn `barred`, it goes tail first until it has room to spare.
    [[nodiscard]] std::optional<TurnPlan<V>> back_out(const TurnSweep<V>& sweep,
                                                      const TurnPlan<V>& wanted, bool barred) {
        // Radians of wanted turn above which it starts to back out, and below which it stops.
        constexpr T start_backing_angle = T(2.6);
        constexpr T stop_backing_angle = 2;
        const T size = body_size(sweep.vehicle);
        const T radius = least_turn_radius(sweep.vehicle);
        const TurnPlan<V> tail_first{-wanted.gear, wanted.side, pi<T> - wanted.angle, wanted.speed};
        if (backing_out) {
            const T turn = lesser(wanted.angle * radius, wanted.length) + 2 * size;
            backing_out = wanted.angle > stop_backing_angle && stalled.seconds < patience &&
                          sweep.room(wanted, turn, size / 2) < turn;
        } else if (barred && tries < T(0.5) && wanted.angle > start_backing_angle &&
                   sweep.room(tail_first, radius) >= radius) {
            backing_out = true;
            ++tries;
        }
        return backing_out ? std::optional(tail_first) : std::nullopt;
    }
};

} // namespace veer::detail
