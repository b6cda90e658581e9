#pragma once

#include <veer/behaviors/detail/path_place.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/obstacles.hpp>

namespace veer {

/// Goes along a path, brakes for its corners and stops at its end. It remembers its progress, so
/// give each vehicle its own. When the path changes it joins the new one by itself. With an empty
/// path it has no opinion.
///
/// Alone it keeps to the line. Its Steering also carries the next bends, by which ContextSteering
/// and AvoidAgents use the free room beside the line.
template <Vector V>
struct FollowPath {
    using T = Scalar<V>;

    Ref<Path<V>> path{};
    /// Seconds of travel ahead that it steers for. Raise it to round corners off more.
    T look_ahead = T(0.2);
    /// The share of `max_speed` that it travels at.
    T pace = 1;
    /// If set, a stretch that runs through one of these is skipped, so that a blend with
    /// AvoidObstacles has a point beyond it to make for. ContextSteering does not need it.
    Ref<Obstacles<V>> obstacles{};

    /// Plain data, which a game may save and restore. Reset it to join the path afresh.
    struct State {
        /// How far along the path it has got, earlier laps included. Walking never lowers it.
        double distance = 0;
        /// The point that it is steering for.
        V target = V(0);
        /// Which path `distance` is on.
        std::uint64_t joined = 0;
        /// Whether it has skipped a stretch, and is yet to get to the far end of it.
        bool bypassing = false;
        /// How far back from `distance` it has been pushed.
        double setback = 0;
        /// Where it was at the last step, to tell when the game has moved it.
        V position = V(0);
    };
    State state{};

    /// From 0 to 1; on an endless path, the number of laps.
    [[nodiscard]] T progress() const {
        if (!on_path()) {
            return 0;
        }
        return path->length() > 0 ? static_cast<T>(state.distance / path->length()) : T(1);
    }

    /// Whether it has followed an open path to the end, and is at rest there.
    [[nodiscard]] bool arrived(const Vehicle<V>& vehicle) const {
        return on_path() && is_at_end(vehicle) && detail::has_arrived(vehicle, end(), T(0));
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) {
        VEER_ASSERT(look_ahead >= 0, "FollowPath::look_ahead must be 0 or more");
        VEER_ASSERT(pace >= 0, "FollowPath::pace must be 0 or more");
        if (!path || path->empty() || !detail::is_sound(vehicle)) {
            return {};
        }
        if (!(vehicle.max_speed > 0)) {
            return steer_to_velocity(vehicle, V(0));
        }
        find_place(vehicle, dt);
        const T lead = lead_of(vehicle, dt);
        keep_place(vehicle, lead, dt);

        const PathPoint<V> here = path->at(place());
        const T left = path->endless() ? T(unlimited) : static_cast<T>(path->length() - place());
        const V lane = lane_of(vehicle, here, left, lead);
        const T reach = take_aim(vehicle, here, left, lead, lane);
        const V velocity = velocity_to_target(vehicle, here, left - reach, dt);

        Steering<V> steering = steer_to_velocity(vehicle, velocity);
        steering.route = waypoints(vehicle, here, lead, lane);
        steering.route.velocity = velocity;
        steering.route.arriving = left <= reach;
        if (steering.route.arriving) {
            steering.route.shortcut = state.target - vehicle.position;
        }
        steering.goal_distance = detail::length(steering.route.shortcut);
        if (!path->endless()) {
            steering.goal = {detail::distance(state.target, vehicle.position) +
                                 detail::greater(T(0), left - reach),
                             end() - vehicle.position};
        }
        return steering;
    }

private:
    [[nodiscard]] bool on_path() const {
        return path && !path->empty() && state.joined == detail::PathAccess::fingerprint(*path);
    }

    [[nodiscard]] double place() const { return state.distance - state.setback; }
    [[nodiscard]] V end() const { return detail::PathAccess::nodes(*path).back().position; }

    [[nodiscard]] bool is_at_end(const Vehicle<V>& vehicle) const {
        const T close = detail::is_flyer(vehicle) ? 2 * detail::holding_radius(vehicle, T(0))
                                                  : detail::body_size(vehicle);
        return !path->endless() && path->length() - state.distance <= static_cast<double>(close);
    }

    /// The room on each side of its body. It keeps to the least from here to as far as it looks, so
    /// that it has closed in by the time the corridor narrows.
    [[nodiscard]] T slack(const Vehicle<V>& vehicle) const {
        const T here = detail::slack_of(*path, vehicle, place());
        if (!detail::PathAccess::tapers(*path)) {
            return here;
        }
        const T reach = 2 * (here + detail::body_size(vehicle) + vehicle.speed() * look_ahead);
        return detail::least_slack(*path, vehicle, place(), reach);
    }

    /// How far ahead along the path it steers for.
    [[nodiscard]] T lead_of(const Vehicle<V>& vehicle, T dt) const {
        T lag = detail::greater(look_ahead, dt);
        if (vehicle.forward_only && vehicle.max_turn_rate > 0) {
            lag += detail::lesser(T(1), T(0.5) / vehicle.max_turn_rate);
        }
        return detail::body_size(vehicle) + slack(vehicle) +
               vehicle.speed() * (lag + detail::flip_time(vehicle) / 2) +
               detail::least_turn_radius(vehicle) * T(0.8);
    }

    /// Joins a path that is new to it, and notices if the game has moved it.
    void find_place(const Vehicle<V>& vehicle, T dt) {
        const T size = detail::body_size(vehicle);
        const auto restart_at = [&](double distance) {
            state = {distance, state.target, detail::PathAccess::fingerprint(*path)};
        };
        if (!on_path()) {
            const bool carries_on =
                vehicle.speed() > detail::resting_speed(vehicle) ||
                std::abs(path->length() - place()) <= static_cast<double>(6 * size);
            restart_at(detail::joining_place(*path, vehicle, state.joined != 0 && carries_on));
        } else if (detail::distance(vehicle.position, state.position) >
                   size + 2 * vehicle.max_speed * dt) {
            const double moved = detail::place_after_move(*path, vehicle, place());
            if (moved != place()) {
                restart_at(moved);
            }
        }
        state.position = vehicle.position;
    }

    void keep_place(const Vehicle<V>& vehicle, T lead, T dt) {
        if (dt > 0 && !state.bypassing) {
            const double now = detail::tracked_place(*path, vehicle, place(), lead, dt);
            state.distance = detail::greater(state.distance, now);
            state.setback = state.distance - now;
        }
        if (dt > 0 && obstacles) {
            skip_obstruction(vehicle, lead);
        }
        state.bypassing = state.bypassing && obstacles;
    }

    void skip_obstruction(const Vehicle<V>& vehicle, T lead) {
        constexpr int most_strides = 256;
        const T size = detail::body_size(vehicle);
        const auto barred = [&](double distance, T room) {
            return obstacles->nearest(path->at(distance).position, room).has_value();
        };
        state.bypassing =
            state.bypassing &&
            detail::distance(vehicle.position, path->at(place()).position) > size * T(1.5);
        double beyond = place() + static_cast<double>(state.bypassing ? T(0) : lead + size);
        if (!barred(beyond, size * T(0.9))) {
            // On a straight it looks as far as avoidance does, so that the two agree on the way.
            const double further = static_cast<double>(2 * size + vehicle.speed());
            beyond += detail::lesser(further, detail::corner_after(*path, path->at(place())).ahead);
            if (state.bypassing || !barred(beyond, size * T(0.9))) {
                return;
            }
        }
        for (int stride = 0; stride < most_strides && barred(beyond, size * T(1.5)); ++stride) {
            beyond += static_cast<double>(size / 2);
        }
        beyond = path->endless() ? beyond : detail::lesser(beyond, path->length());
        state.distance = detail::greater(state.distance, beyond);
        state.setback = state.distance - beyond;
        state.bypassing = true;
    }

    /// In a corridor it mostly keeps to its lane, so that followers do not fight for the middle.
    [[nodiscard]] V lane_of(const Vehicle<V>& vehicle, const PathPoint<V>& here, T left,
                            T lead) const {
        const V aside = reject(vehicle.position - here.position, here.direction);
        return truncate(aside, slack(vehicle)) *
               detail::clamp(left / (4 * lead) - T(0.25), T(0), T(0.8));
    }

    /// Whether it must get to `here` before it goes on: the start, or the far end of a bypass.
    [[nodiscard]] bool yet_to_join(const Vehicle<V>& vehicle, const PathPoint<V>& here,
                                   T radii) const {
        const T size = detail::body_size(vehicle);
        return state.bypassing ||
               (state.distance < static_cast<double>(size) &&
                detail::distance(vehicle.position, here.position) > size * radii + slack(vehicle));
    }

    /// Sets the target, and returns how far along the path from `here` that is.
    T take_aim(const Vehicle<V>& vehicle, const PathPoint<V>& here, T left, T lead, const V& lane) {
        if (yet_to_join(vehicle, here, 1)) {
            state.target = here.position;
            return 0;
        }
        const T size = detail::body_size(vehicle);
        const T off = detail::distance(vehicle.position, here.position);
        // Jostled off the last short straight, it makes for the end, where the others will be.
        // A flyer that has come to the end keeps to it, as it circles.
        if ((left < 16 * size && off > size / 2 + slack(vehicle) &&
             detail::distance(here.position, end()) >= left * T(0.98)) ||
            (detail::is_flyer(vehicle) && is_at_end(vehicle))) {
            state.target = end();
            return left;
        }
        // Well off the path it makes straight back, or it would drag its place along with it.
        const T reach = detail::aim_distance(
            *path, here, off > lead ? lead * lead / (4 * off - 3 * lead) : lead);
        state.target = path->at(place() + static_cast<double>(reach)).position + lane;
        return reach;
    }

    /// `beyond` is how much of the path is left after the target.
    [[nodiscard]] V velocity_to_target(const Vehicle<V>& vehicle, const PathPoint<V>& here,
                                       T beyond, T dt) const {
        const V offset = state.target - vehicle.position;
        const Polar<V> aim = to_polar(offset);
        const T leeway = detail::body_size(vehicle) / 2 + slack(vehicle);
        Vehicle<V> limited = vehicle;
        limited.max_speed =
            detail::lesser(vehicle.max_speed * pace,
                           detail::bend_speed(*path, here, vehicle, aim.direction, leeway, dt));
        if (beyond <= 0) {
            return vehicle.desired_velocity(detail::arrive(limited, offset, dt));
        }
        const auto agility = detail::linear_agility(limited);
        const T to_stop = aim.length + beyond - vehicle.speed() * agility.coast_time(dt);
        const T speed = path->endless() ? agility.rate : agility.rate_to_close(to_stop, dt);
        return aim.direction * detail::speed_to_reach(vehicle, aim, speed);
    }

    [[nodiscard]] detail::Waypoints<V>
    waypoints(const Vehicle<V>& vehicle, const PathPoint<V>& here, T lead, const V& lane) const {
        const V alongside = here.position - vehicle.position;
        detail::Waypoints<V> route{.line = {alongside, alongside, alongside, alongside, alongside},
                                   .shortcut = alongside,
                                   .state = detail::RouteState::unchecked};
        if (yet_to_join(vehicle, here, 3)) {
            return route;
        }
        const detail::Straight straight = detail::straight_at(*path, here);
        const auto offset_to = [&](double ahead) {
            return ahead >= -straight.behind && ahead <= straight.ahead
                       ? alongside + here.direction * static_cast<T>(ahead)
                       : path->at(place() + ahead).position - vehicle.position;
        };
        const auto aimed = [&](T by) {
            return static_cast<double>(detail::aim_distance(*path, here, by));
        };
        const T size = detail::body_size(vehicle);
        // One that backs out of a dead end must not lose sight of what shut it.
        const double horizon =
            static_cast<double>(lead + size * detail::route_horizon<T>) + state.setback;
        const double bend = detail::lesser(straight.ahead, horizon);
        const double onward =
            bend >= static_cast<double>(lead) ? bend : detail::greater(bend, aimed(lead));
        route.line[3] = offset_to(bend);
        route.line[4] = route.shortcut = offset_to(onward);

        if (const T off = detail::length(alongside); off > size / 2) {
            // The further off the line it is, the further back the last part that it can see may
            // be.
            const auto back_from = [&](double behind) {
                const double run = detail::straight_at(*path, path->at(place() - behind)).behind;
                return detail::clamp(behind + run, behind + static_cast<double>(lead),
                                     static_cast<double>(lead + 3 * off));
            };
            const double back = back_from(0);
            route.line[0] = offset_to(-back_from(back * 1.001));
            route.line[1] = offset_to(-back);
            route.shortcut = offset_to(
                detail::greater(onward, aimed(detail::shortcut_lead(*path, here, vehicle, lead))));
        }
        route.shortcut += lane;
        return route;
    }
};

template <Vector V, detail::Number... Settings>
FollowPath(const Path<V>&, Settings...) -> FollowPath<V>;

} // namespace veer
