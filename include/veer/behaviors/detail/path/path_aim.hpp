#pragma once

#include <veer/behaviors/detail/path/path_progress.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

namespace veer::detail {

/// The second half of a step of FollowPath: from its place on the path, where it steers and how
/// fast.
template <Vector V>
struct PathAim {
    using T = Scalar<V>;

    const Vehicle<V>& vehicle;
    Ref<Path<V>> path;
    T pace;
    typename FollowPath<V>::State& state;
    /// As PathProgress gives them.
    double place = 0;
    const TrackPoint<V>& here;
    T slack = 0;
    T lead = 0;
    /// How much of the path lies beyond `here`.
    T left = path->endless() ? T(unlimited) : static_cast<T>(path->length() - place);
    /// How far the vehicle is from `here`.
    T off = detail::distance(vehicle.position, here.position);
    Straight straight = straight_at(*path, here);

    [[nodiscard]] Steering<V> steer(T dt) const {
        const V lane = lane_offset();
        const T reach = take_aim(lane);
        const V velocity = velocity_to_target(left - reach, dt);

        Steering<V> steering = steer_to_velocity(vehicle, velocity);
        set_waypoints(steering.route, lane);
        steering.route.velocity = velocity;
        steering.route.arriving = left <= reach;
        if (steering.route.arriving) {
            steering.route.shortcut = state.target - vehicle.position;
        }
        steering.goal_distance = detail::length(steering.route.shortcut);
        if (!path->endless()) {
            steering.goal = {detail::distance(state.target, vehicle.position) +
                                 greater(T(0), left - reach),
                             end_of(*path) - vehicle.position};
        }
        return steering;
    }

private:
    /// The point that is `by` along the path from `here`.
    [[nodiscard]] VEER_DETAIL_INLINE TrackPoint<V> point_at(double by) const {
        return track_of(*path).at(place + by, by < 0 ? here.segment - 1 : here.segment);
    }

    /// Its position alone, which on the same straight takes no search.
    [[nodiscard]] VEER_DETAIL_INLINE V position_at(double by) const {
        return by >= -straight.behind && by <= straight.ahead
                   ? here.position + here.direction * static_cast<T>(by)
                   : point_at(by).position;
    }

    /// In a corridor it mostly keeps to its lane, so that followers do not fight for the middle.
    [[nodiscard]] V lane_offset() const {
        if (slack == 0) {
            return V(0);
        }
        const V aside = reject(vehicle.position - here.position, here.direction);
        constexpr T kept_share = T(0.8); // Of its offset from the line. It fades out near the end.
        constexpr T fading_leads = 4;    // The length over which it fades.
        constexpr T faded_share = T(0.25); // Of that length, for which it is wholly gone.
        return truncate(aside, slack) *
               clamp(left / (fading_leads * lead) - faded_share, T(0), kept_share);
    }

    /// Whether it must get to `here` before it goes on: the start, or the far end of a bypass.
    [[nodiscard]] bool yet_to_join(T radii) const {
        const T size = body_size(vehicle);
        return state.bypassing ||
               (state.distance < static_cast<double>(size) && off > size * radii + slack);
    }

    /// Sets the target, and returns how far along the path from `here` that is.
    [[nodiscard]] T take_aim(const V& lane) const {
        if (yet_to_join(1)) {
            state.target = here.position;
            return 0;
        }
        const T size = body_size(vehicle);
        constexpr T last_stretch = 16;     // In radii.
        constexpr T least_chord = T(0.98); // Of a straight, over its length.
        // Jostled off the last short straight, it makes for the end, where the others will be.
        // A flyer that has come to the end keeps to it, as it circles.
        if ((left < last_stretch * size && off > size / 2 + slack &&
             detail::distance(here.position, end_of(*path)) >= left * least_chord) ||
            (!can_stop(vehicle) && is_at_end(*path, vehicle, state.distance))) {
            state.target = end_of(*path);
            return left;
        }
        // Well off the path it makes straight back, or it would drag its place along with it.
        constexpr T falloff = 4; // A lead further off, it aims a fifth as far along.
        const T reach = aim_distance(
            *path, here, off > lead ? lead * lead / (falloff * off - (falloff - 1) * lead) : lead);
        state.target = position_at(static_cast<double>(reach)) + lane;
        return reach;
    }

    /// `beyond` is how much of the path is left after the target.
    [[nodiscard]] V velocity_to_target(T beyond, T dt) const {
        const V offset = state.target - vehicle.position;
        const Polar<V> aim = to_polar(offset);
        const T leeway = body_size(vehicle) / 2 + slack;
        Agility<T> agility = braking_agility(vehicle);
        agility.rate =
            bend_speed(*path, here, vehicle, aim.direction, vehicle.max_speed * pace, leeway, dt);
        if (beyond <= 0) {
            Vehicle<V> slowed = vehicle;
            slowed.max_speed = agility.rate;
            return vehicle.desired_velocity(arrive(slowed, offset, dt));
        }
        const T to_stop = aim.length + beyond - vehicle.speed() * agility.coast_time(dt);
        const T speed = path->endless() ? agility.rate : agility.rate_to_close(to_stop, dt);
        return aim.direction * speed_to_reach(vehicle, aim, speed);
    }

    /// The stretch of the route that is near, for a layer that knows the walls.
    void set_waypoints(Waypoints<V>& route, const V& lane) const {
        const V alongside = here.position - vehicle.position;
        route.line.fill(alongside);
        route.shortcut = alongside;
        route.state = RouteState::unchecked;
        constexpr T in_reach = 3; // Radii from the line.
        if (yet_to_join(in_reach)) {
            return;
        }
        const auto offset_to = [&](double ahead) { return position_at(ahead) - vehicle.position; };
        const auto aimed = [&](T by) { return static_cast<double>(aim_distance(*path, here, by)); };
        const T size = body_size(vehicle);
        // One that backs out of a dead end must not lose sight of what shut it.
        const double horizon = static_cast<double>(lead + size * route_horizon<T>) + state.setback;
        const double bend = lesser(straight.ahead, horizon);
        const double onward = bend >= static_cast<double>(lead) ? bend : greater(bend, aimed(lead));
        route.line[3] = offset_to(bend);
        route.line[4] = route.shortcut = offset_to(onward);

        if (off > size / 2) {
            // The further off the line it is, the further back the last part that it can see may
            // be.
            const auto back_from = [&](double behind, double run) {
                constexpr T furthest_back = 3; // Over its distance from the line.
                return clamp(behind + run, behind + static_cast<double>(lead),
                             static_cast<double>(lead + furthest_back * off));
            };
            const double back = back_from(0, straight.behind);
            const double past = back * 1.001;
            route.line[0] = offset_to(-back_from(past, straight_at(*path, point_at(-past)).behind));
            route.line[1] = offset_to(-back);
            route.shortcut =
                offset_to(greater(onward, aimed(shortcut_lead(*path, here, vehicle, lead))));
        }
        route.shortcut += lane;
    }
};

} // namespace veer::detail
