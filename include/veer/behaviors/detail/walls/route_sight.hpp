#pragma once

#include <veer/behaviors/detail/walls/surroundings.hpp>
#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/stopping.hpp>
#include <veer/core/detail/math/tangent.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

#include <optional>

namespace veer::detail {

/// The gap that a body likes to leave to a wall, in radii.
template <std::floating_point T>
inline constexpr T wall_gap = T(0.15);

/// In radii. A goal leaves room for a body if no wall is nearer, so it may just touch one.
template <std::floating_point T>
inline constexpr T goal_fit = T(0.95);

/// How far from the vehicle the furthest waypoint is.
template <Vector V>
[[nodiscard]] Scalar<V> extent_of(const Waypoints<V>& route) {
    if (route.state == RouteState::none) {
        return 0;
    }
    Scalar<V> most = length_squared(route.shortcut);
    for (const V& point : route.line) {
        most = greater(most, length_squared(point));
    }
    return square_root(most);
}

/// Finds the furthest part of a route that a body can get to among walls. Points are offsets from
/// the vehicle.
template <Vector V>
struct RouteSight {
    using T = Scalar<V>;

    const Vehicle<V>& vehicle;
    /// Gathered out to the route's extent.
    const Surroundings<V>& walls;
    /// The body's radius, with the gap that it likes to leave.
    T radius;

    /// Turns `steering` toward its route, and notes in it whether that is open or lost. If lost,
    /// it heads for where the route should go on, for avoidance to find a way round.
    void guide(Steering<V>& steering) const {
        Waypoints<V>& route = steering.route;
        const bool goal_moves = detail::length(steering.goal.velocity) > resting_speed(vehicle);
        if (!goal_moves && is_at_barred_end(steering)) [[unlikely]] {
            route.state = RouteState::lost;
            return;
        }
        const bool hairpin = !route.arriving && !walls.pieces().empty() && widen_hairpin(route);
        // Points between the tip and the widened part would be in sight from the wrong side.
        const int halvings = hairpin ? 0 : 3;
        const auto [way, point] = furthest_way(route, route.arriving && !goal_moves, halvings);
        route.state = way ? RouteState::open : RouteState::lost;
        if (route.arriving && (!way || way.direction == normalize_or(route.shortcut))) {
            return;
        }
        const V& onward = route.line.back();
        const Way taken = way ? way : Way{normalize_or(onward), detail::length(onward)};
        T speed = detail::length(route.velocity);
        if (route.arriving && point == onward && onward != route.shortcut) {
            // It stands in for the goal, so it is a place to stop.
            speed = lesser(speed, detail::length(steering.goal.velocity) +
                                      stopping_speed(detail::length(onward), sure_braking(vehicle),
                                                     2 * vehicle.response_time));
        }
        if (follows_nose(vehicle)) { // Other bodies skip the square root.
            speed = speed_to_reach(vehicle, to_polar(way ? point : onward), speed);
        }
        const V velocity = taken.direction * speed;
        redirect(steering, velocity);
        steering.goal_distance = taken.length;
        route.velocity = velocity;
    }

private:
    /// Whether it is close to the end of the route, and a wall leaves no room there. No tangent
    /// leads to such a point, so it would swing from one side of it to the other.
    [[nodiscard]] VEER_DETAIL_INLINE bool is_at_barred_end(const Steering<V>& steering) const {
        constexpr T close = 3; // In radii.
        return steering.goal.journey < close * radius &&
               walls.any_within(vehicle.position + steering.goal.offset,
                                vehicle.radius * goal_fit<T>);
    }

    /// Puts `velocity` in place of the follower's, as far as that still has a say: a wrapper may
    /// have slowed it, softened it, or asked for something else.
    VEER_DETAIL_INLINE void redirect(Steering<V>& steering, const V& velocity) const {
        const V& followed = steering.route.velocity;
        const V desired = vehicle.desired_velocity(steering);
        const T noise = square(resting_speed(vehicle));
        if (length_squared(desired - followed) <= noise) [[likely]] {
            steering.linear += (velocity - followed) * (steering.weight - steering.other_weight);
            return;
        }
        const auto share_of = [](const V& part, const V& whole) {
            return clamp(detail::dot(part, whole) / (length_squared(whole) + tiny<T>), T(0), T(1));
        };
        const V error = followed - vehicle.velocity;
        const T softened = share_of(desired - vehicle.velocity, error);
        const T slowed = share_of(desired, followed);
        const bool only_softened = length_squared(desired - vehicle.velocity - error * softened) <
                                   length_squared(desired - followed * slowed);
        const T share = steering.other_weight > 0 ? 1 - steering.other_weight / steering.weight
                        : only_softened           ? softened
                                                  : slowed;
        const V guided = truncate(desired + (velocity - followed) * share, detail::length(desired));
        steering.linear = (guided - vehicle.velocity) * steering.weight;
    }

    /// A route that doubles back round a thin wall lies on both faces of it. This moves the part
    /// after the turn to the outer side, where it is in sight only from beyond the tip. It
    /// returns whether there is such a turn.
    VEER_DETAIL_INLINE bool widen_hairpin(Waypoints<V>& route) const {
        const bool turns_ahead = route.line[3] != route.line[4];
        const V tip = route.line[turns_ahead ? 3 : 2];
        const V back = route.line[1] - tip;
        const V onward = route.line[4] - tip;
        if (detail::dot(back, onward) > 0 &&
            walls.any_within(vehicle.position + tip, vehicle.radius)) [[unlikely]] {
            const V shift = side_of(-back, normalize_or(onward), V(0)) * (body_size(vehicle) / 4);
            route.line[3] += turns_ahead ? V(0) : shift;
            route.line[4] += shift;
            route.shortcut += shift;
            return true;
        }
        return false;
    }

    /// A direction, and how far it holds; by default there is no way. Unlike a std::optional, it is
    /// returned in registers.
    struct Way {
        V direction = V(0);
        T length = -1;

        explicit operator bool() const { return length >= 0; }
    };

    /// A point of the route, and the way to it.
    struct Sighting {
        Way way{};
        V point = V(0);
    };

    /// If the shortcut is the `end`, the rest of the route is of use only if it leads there. The
    /// stretch on which the route goes out of sight is searched by so many `halvings`.
    [[nodiscard]] VEER_DETAIL_INLINE Sighting furthest_way(const Waypoints<V>& route, bool end,
                                                           int halvings) const {
        if (!(walls.range() < T(1e15))) {
            return {};
        }
        if (const Way way = way_to(route.shortcut)) {
            return {way, route.shortcut};
        }
        V hidden = route.shortcut;
        for (std::size_t index = route.line.size(); index-- > 0;) {
            V seen = route.line[index];
            if (seen == hidden) {
                continue;
            }
            const bool last = index + 1 == route.line.size();
            if ((end || !last) && !passes(seen, hidden)) {
                return {};
            }
            Way way = way_to(seen);
            if (!way) {
                hidden = seen;
                continue;
            }
            for (int halving = 0; halving < halvings && !last; ++halving) {
                const V middle = (seen + hidden) / T(2);
                const Way further = way_to(middle);
                (further ? seen : hidden) = middle;
                way = further ? further : way;
            }
            // If it can get no further than where it stands, the way is too narrow.
            const bool onward = last || detail::length(seen) > body_size(vehicle) / 2;
            return {onward ? way : Way{}, seen};
        }
        return {};
    }

    /// A planner's route may touch corners, so a line counts as clear if one half a radius to
    /// either side of it is. Returns the offset to a line that is.
    [[nodiscard]] std::optional<V> passes(const V& from, const V& to) const {
        const T leeway = body_size(vehicle) / 2;
        const Polar<V> line = to_polar(to - from, vehicle.forward);
        const V& direction = line.direction;
        const V left = left_of(vehicle, direction);
        const auto clear_on = [&](const V& side) {
            const V start = vehicle.position + from + side * leeway;
            constexpr T thickness_share = T(1) / 8; // Of the leeway.
            const T length = greater(T(0), line.length - leeway);
            return !walls.contact({start, direction, length, leeway * thickness_share}) &&
                   !is_behind_wall(vehicle.position + to, start + direction * length);
        };
        std::array<V, 2> axes{left, left};
        if constexpr (Vector3<V>) {
            axes[1] = detail::cross(direction, left);
        }
        for (std::size_t axis = 0; axis + 1 < dimensions<V>; ++axis) {
            const bool one = clear_on(axes[axis]);
            const bool other = clear_on(-axes[axis]);
            if (one || other) {
                return axes[axis] * ((T(one) - T(other)) * leeway);
            }
        }
        return std::nullopt;
    }

    /// Whether `point`, which is close to `eye`, is on the far side of a thin wall. Both are in the
    /// world. A point on the near face is not, and nor is one that is a little inside a solid.
    [[nodiscard]] bool is_behind_wall(const V& point, const V& eye) const {
        const auto [direction, distance] = to_polar(point - eye);
        const T length = distance - arrival_tolerance(vehicle);
        return length > 0 && walls.sweep({eye, direction, length}) < length &&
               !walls.any_within(point + direction * negligible_length(vehicle), 0);
    }

    /// Straight to `point`, or along the tangent that takes the body round a corner on the way.
    [[nodiscard]] Way way_to(const V& point) const {
        constexpr int most_corners = 4;
        const auto [direction, distance] = to_polar(point);
        Way way{direction, distance};
        T width = radius;
        std::optional<V> corner = first_contact(way, width);
        if (!corner) {
            return way;
        }
        std::optional<V> clear_line = passes(V(0), point);
        if (!clear_line) {
            return {};
        }
        constexpr T beside_corner = T(1.5); // In radii.
        constexpr T far_off = 6;            // In radii.
        if (detail::distance(*corner, point) < radius * beside_corner &&
            (distance > far_off * radius || !first_contact(way, vehicle.radius * goal_fit<T>))) {
            return way; // The point itself is by a wall, which is no matter yet, or leaves it room.
        }
        if (*clear_line == V(0)) {
            // The point may be the corner itself, whose side shows only beyond it.
            clear_line = passes(V(0), point + direction * body_size(vehicle)).value_or(V(0));
        }
        // Each corner is passed on the side where the clear line lies.
        const auto side_of_corner = [&, axis = direction](const V& at) {
            return side_of(*clear_line - at, axis, left_of(vehicle, axis));
        };
        for (int count = 0; count < most_corners; ++count) {
            way = way_round(*corner, side_of_corner(*corner), width, point);
            const std::optional<V> next = first_contact(way, width);
            if (!next) {
                break;
            }
            if (detail::dot(side_of_corner(*next), side_of_corner(*corner)) < 0) {
                constexpr T under_half = T(0.49); // Of the gap.
                // Between two corners it gives up its gap, if that lets it through.
                width = lesser(width, detail::distance(*next, *corner) * under_half);
                constexpr T least_width = T(0.98); // In radii.
                if (width < vehicle.radius * least_width) {
                    return {};
                }
                if (length_squared(*next) > length_squared(*corner)) {
                    return way_round(*corner, side_of_corner(*corner), width, point);
                }
            }
            corner = next;
        }
        return way;
    }

    [[nodiscard]] std::optional<V> first_contact(const Way& way, T width) const {
        const auto point = walls.contact({vehicle.position, way.direction, way.length, width});
        return point ? std::optional(*point - vehicle.position) : std::nullopt;
    }

    /// The way that passes `corner` on `side` at a distance of `width`, to just beyond it.
    [[nodiscard]] static Way way_round(const V& corner, const V& side, T width, const V& point) {
        const Polar<V> center = to_polar(corner);
        const V& toward = center.direction;
        // With the corner abeam, `side` points straight away from it, and `point` tells the way.
        const V across = normalize_or(
            reject(side, toward) + reject(normalize_or(point), toward) * T(0.5), -toward);
        const Tangent<V> tangent = tangent_to(center, width, across);
        return {tangent.direction, lesser(tangent.length + width, detail::length(point))};
    }
};

} // namespace veer::detail
