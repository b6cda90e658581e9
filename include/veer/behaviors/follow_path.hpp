#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/obstacles.hpp>
#include <veer/world/path.hpp>

namespace veer {

/// Goes along a path, brakes for its corners and stops at its end. It remembers its progress, so
/// give each vehicle its own. When the path changes it joins the new one by itself. With an empty
/// path it has no opinion.
template <Vector V>
struct FollowPath {
    using T = Scalar<V>;

    Ref<Path<V>> path{};
    /// Seconds of travel ahead that it steers for. Raise it to round corners off more.
    T look_ahead = T(0.2);
    /// The share of `max_speed` that it travels at.
    T pace = 1;
    /// If set, a stretch that runs through one of these is skipped, so that avoidance has a point
    /// beyond it to make for. Unset, and held directly by a ContextSteering, it uses that one's.
    Ref<Obstacles<V>> obstacles{};

    /// Plain data, which a game may save and restore. Reset it to join the path afresh.
    struct State {
        /// How far along the path it is, earlier laps included. It never falls.
        double distance = 0;
        /// The point that it is steering for.
        V target = V(0);
        /// Which path `distance` is on.
        std::uint64_t joined = 0;
        /// Whether it has skipped a stretch, and is yet to get to the far end of it.
        bool bypassing = false;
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
        return on_path() && !path->endless() &&
               path->length() - state.distance <= static_cast<double>(detail::body_size(vehicle)) &&
               detail::has_arrived(vehicle, path->at(path->length()).position, T(0));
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
        if (!on_path()) {
            join(vehicle);
        }
        const T size = detail::body_size(vehicle);
        const T slack = detail::greater(T(0), path->settings().width / 2 - vehicle.radius);
        T lag = detail::greater(look_ahead, dt);
        if (vehicle.forward_only && vehicle.max_turn_rate > 0) {
            lag += detail::lesser(T(1), T(0.5) / vehicle.max_turn_rate);
        }
        const T lead = size + slack + vehicle.speed() * lag;
        if (dt > 0 && !state.bypassing) {
            advance(vehicle, lead, dt);
        }
        if (dt > 0 && obstacles) {
            skip_obstruction(vehicle, lead);
        }

        const PathPoint<V> here = path->at(state.distance);
        const T left =
            path->endless() ? T(unlimited) : static_cast<T>(path->length() - state.distance);
        const T reach = take_aim(vehicle, here, left, lead, slack);

        Vehicle<V> limited = vehicle;
        const Polar<V> aim = to_polar(state.target - vehicle.position);
        limited.max_speed =
            detail::lesser(vehicle.max_speed * pace,
                           bend_speed(vehicle, here, aim.direction, size / 2 + slack, dt));
        if (left <= reach) {
            return detail::arrive(limited, state.target - vehicle.position, dt);
        }
        const auto agility = detail::linear_agility(limited);
        const T to_go = detail::lesser(T(unlimited), aim.length + (left - reach));
        const T speed =
            path->endless()
                ? agility.rate
                : agility.rate_to_close(to_go - vehicle.speed() * agility.coast_time(dt), dt);
        return steer_to_velocity(vehicle,
                                 aim.direction * detail::speed_to_reach(vehicle, aim, speed),
                                 goal_distance(vehicle, aim, to_go));
    }

private:
    using Access = detail::PathAccess;

    /// A sharp turn.
    struct Corner {
        std::size_t node;
        double ahead; ///< `unlimited` if there is none.
        T cos;
    };

    [[nodiscard]] bool on_path() const {
        return path && !path->empty() && state.joined == Access::fingerprint(*path);
    }

    /// Avoidance takes a goal to lie straight ahead, so the end is one only once it does.
    [[nodiscard]] T goal_distance(const Vehicle<V>& vehicle, const Polar<V>& aim, T to_go) const {
        if (state.bypassing) {
            return aim.length;
        }
        const V end = Access::nodes(*path).back().position;
        const bool ahead =
            !path->endless() && glm::distance(vehicle.position + aim.direction * to_go, end) <
                                    2 * detail::body_size(vehicle);
        return ahead ? to_go : T(unlimited);
    }

    /// The first corner after `node`, measured from `from` along the same lap.
    [[nodiscard]] Corner corner_after(std::size_t node, double from) const {
        const auto nodes = Access::nodes(*path);
        const std::size_t next = nodes[node].next_corner;
        if (next >= nodes.size() || nodes.size() < 2 || (next <= node && !path->endless())) {
            return {node, static_cast<double>(unlimited), 1};
        }
        return {next, nodes[next].distance - from + (next <= node ? path->length() : 0),
                nodes[next].turn_cos};
    }

    [[nodiscard]] Corner corner_after(const PathPoint<V>& place) const {
        return corner_after(Access::segment_at(*path, place.distance), place.distance);
    }

    /// Joins at the first stretch that it is on, or failing that, an open path from its beginning.
    /// Being at the end does not count as being on it: that is a round trip, not yet begun.
    void join(const Vehicle<V>& vehicle) {
        const bool replanned = state.joined != 0;
        state.joined = Access::fingerprint(*path);
        state.bypassing = false;
        state.distance = path->endless() ? path->nearest(vehicle.position).distance : 0;
        const T close = path->settings().width / 2 + 3 * detail::body_size(vehicle);
        T last_gap = unlimited;
        bool on = false;
        bool approaching = !path->endless();
        for (std::size_t segment = 0; segment + 1 < Access::nodes(*path).size(); ++segment) {
            const PathPoint<V> place = Access::nearest_on(*path, segment, vehicle.position);
            const T gap = glm::distance(place.position, vehicle.position);
            approaching = approaching && gap < last_gap;
            if (on && !approaching) {
                return;
            }
            const bool at_end = path->length() - place.distance <= static_cast<double>(close);
            on = gap <= close && !at_end;
            approaching = approaching || on;
            state.distance = approaching && (on || !at_end || segment == 0 || replanned)
                                 ? place.distance
                                 : state.distance;
            last_gap = gap;
        }
    }

    void skip_obstruction(const Vehicle<V>& vehicle, T lead) {
        constexpr int most_strides = 256;
        const T size = detail::body_size(vehicle);
        const auto barred = [&](double distance, T room) {
            return obstacles->nearest(path->at(distance).position, room).has_value();
        };
        state.bypassing =
            state.bypassing &&
            glm::distance(vehicle.position, path->at(state.distance).position) > size * T(1.5);
        double beyond = state.distance + static_cast<double>(state.bypassing ? T(0) : lead + size);
        if (!barred(beyond, size * T(0.9))) {
            // On a straight it looks as far as avoidance does, so that the two agree on the way.
            const double further = static_cast<double>(2 * size + vehicle.speed());
            beyond += detail::lesser(further, corner_after(path->at(state.distance)).ahead);
            if (state.bypassing || !barred(beyond, size * T(0.9))) {
                return;
            }
        }
        for (int stride = 0; stride < most_strides && barred(beyond, size * T(1.5)); ++stride) {
            beyond += static_cast<double>(size / 2);
        }
        state.distance = path->endless() ? beyond : detail::lesser(beyond, path->length());
        state.bypassing = true;
    }

    /// Sets the target, and returns how far along the path from `here` that is.
    T take_aim(const Vehicle<V>& vehicle, const PathPoint<V>& here, T left, T lead, T slack) {
        const T size = detail::body_size(vehicle);
        const V astray = vehicle.position - here.position;
        const T off = glm::length(astray);
        const bool yet_to_start = state.distance < static_cast<double>(size) && off > size + slack;
        if (state.bypassing || yet_to_start) {
            state.target = here.position;
            return 0;
        }
        // Jostled off the last short straight, it makes for the end, where the others will be.
        if (left < 16 * size && off > size / 2 + slack) {
            state.target = path->at(path->length()).position;
            if (glm::distance(here.position, state.target) >= left * T(0.98)) {
                return left;
            }
        }
        // Well off the path it makes straight back, or it would drag its place along with it.
        const T reach = aim_distance(here, off > lead ? lead * lead / (4 * off - 3 * lead) : lead);
        // In a corridor it mostly keeps to its lane, so that followers do not fight for the middle.
        const T keep = detail::clamp(left / (4 * lead) - T(0.25), T(0), T(0.8));
        state.target = path->at(state.distance + static_cast<double>(reach)).position +
                       truncate(reject(astray, here.direction), slack) * keep;
        return reach;
    }

    /// How far on to aim. The sharper a corner, the less far round it the aim may go.
    [[nodiscard]] T aim_distance(const PathPoint<V>& here, T lead) const {
        const Corner corner = corner_after(here);
        return detail::lesser(lead, static_cast<T>(corner.ahead) + lead * (1 + corner.cos) / 2);
    }

    /// Moves `distance` up to the vehicle, looking only a little way on, so that it cannot jump
    /// to another stretch that passes close by.
    void advance(const Vehicle<V>& vehicle, T lead, T dt) {
        const V& position = vehicle.position;
        const T size = detail::body_size(vehicle);
        // Lands just past a corner, whatever the rounding.
        const double nudge = static_cast<double>(size) * 1e-6;
        PathPoint<V> here = path->at(state.distance);
        const auto gap = [&](const PathPoint<V>& place) {
            return glm::distance(place.position, position);
        };
        const auto move_if_nearer = [&](double ahead, T bonus) {
            const PathPoint<V> there = path->at(state.distance + ahead);
            const bool nearer = ahead > 0 && gap(there) < gap(here) + bonus;
            state.distance += nearer ? ahead : 0;
            here = nearer ? there : here;
            return nearer;
        };

        for (int hop = 0; hop < 8; ++hop) {
            const double corner = corner_after(here).ahead + nudge;
            const auto ahead = static_cast<double>(detail::lesser(
                lead + vehicle.speed() * dt, glm::dot(position - here.position, here.direction)));
            // Near enough to a corner counts as reaching it.
            const bool reached = corner < static_cast<double>(lead) &&
                                 gap(path->at(state.distance + corner)) < size / 2;
            if (!move_if_nearer(reached ? corner : detail::lesser(ahead, corner),
                                reached ? size : T(0)) ||
                (ahead < corner && !reached)) {
                break;
            }
        }
        // It may have cut the corner, and be nearer to the stretch that it is aiming at.
        const T reach = aim_distance(here, lead);
        if (const double corner = corner_after(here).ahead; corner < static_cast<double>(reach)) {
            const PathPoint<V> aim = path->at(state.distance + static_cast<double>(reach));
            const T short_by =
                detail::greater(T(0), glm::dot(aim.position - position, aim.direction));
            move_if_nearer(detail::greater(corner + nudge, static_cast<double>(reach - short_by)),
                           0);
        }
        state.distance =
            path->endless() ? state.distance : detail::lesser(state.distance, path->length());
    }

    /// The fastest that it can go and still take every bend ahead within `leeway` of the line.
    [[nodiscard]] T bend_speed(const Vehicle<V>& vehicle, const PathPoint<V>& here,
                               const V& heading, T leeway, T dt) const {
        constexpr T share = detail::cornering_share<T>;
        const auto nodes = Access::nodes(*path);
        const T acceleration = vehicle.max_acceleration();
        if (nodes.size() < 2 || !(acceleration > 0)) {
            return vehicle.max_speed;
        }
        // Each pace is speed squared over acceleration: a turning radius, plus the room to brake.
        const T lag = vehicle.speed() * detail::response_lag(vehicle, dt);
        const auto braking = [&](double ahead) {
            return 2 * share * detail::greater(T(0), static_cast<T>(ahead) - lag);
        };
        const auto turning = [&](T cos) {
            const T half_cos = detail::root((1 + cos) / 2);
            return share * leeway *
                   detail::greater(T(0.5), half_cos / detail::greater(T(1e-6), 1 - half_cos));
        };

        const std::size_t segment = Access::segment_at(*path, here.distance);
        const auto& next = nodes[segment + 1];
        T least = detail::greater(turning(0), next.pace + braking(next.distance - here.distance));
        // Rejoining the path is a corner too.
        const auto astray = static_cast<double>(glm::distance(vehicle.position, here.position));
        least = detail::lesser(least, turning(glm::dot(heading, here.direction)) + braking(astray));
        Corner corner = corner_after(segment, here.distance);
        const T top = detail::square(vehicle.max_speed) / acceleration;
        for (int count = 0; count < 32 && braking(corner.ahead) < detail::lesser(least, top);
             ++count) {
            least = detail::lesser(least, turning(corner.cos) + braking(corner.ahead));
            corner = corner_after(corner.node, nodes[corner.node].distance - corner.ahead);
        }
        return detail::root(least) * std::sqrt(acceleration);
    }
};

template <Vector V, detail::Number... Settings>
FollowPath(const Path<V>&, Settings...) -> FollowPath<V>;

namespace detail {

/// Calls `follower` with `lent` as its obstacles, unless it has its own.
template <Vector V>
[[nodiscard]] Steering<V> follow_among(FollowPath<V>& follower, Ref<Obstacles<V>> lent,
                                       const Vehicle<V>& vehicle, Scalar<V> dt) {
    const Ref<Obstacles<V>> own = follower.obstacles;
    follower.obstacles = own ? own : lent;
    const Steering<V> steering = follower(vehicle, dt);
    follower.obstacles = own;
    return steering;
}

} // namespace detail

} // namespace veer
