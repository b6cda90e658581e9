#pragma once

#include <veer/behaviors/detail/path/path_geometry.hpp>

// Where on a path a vehicle is. Distances are along the path, earlier laps included.
namespace veer::detail {

/// The room that a path's width leaves on each side of a body, at `distance` along it.
template <Vector V>
[[nodiscard]] Scalar<V> slack_of(const Path<V>& path, const Vehicle<V>& vehicle, double distance) {
    return greater(Scalar<V>(0), path.width_at(distance) / 2 - vehicle.radius);
}

/// The least of that from `distance` to `reach` further on. A width is least at a point of the
/// path.
template <Vector V>
[[nodiscard]] Scalar<V> least_slack(const Path<V>& path, const Vehicle<V>& vehicle, double distance,
                                    Scalar<V> reach) {
    constexpr std::size_t most_points = 16;
    const auto nodes = track_of(path).nodes();
    const double start = path.at(distance).distance;
    Scalar<V> least = lesser(slack_of(path, vehicle, start),
                             slack_of(path, vehicle, start + static_cast<double>(reach)));
    const std::size_t first = track_of(path).segment_at(start) + 1;
    for (std::size_t node = first; node < lesser(nodes.size(), first + most_points) &&
                                   nodes[node].distance < start + static_cast<double>(reach);
         ++node) {
        least = lesser(least, greater(Scalar<V>(0), nodes[node].width / 2 - vehicle.radius));
    }
    return least;
}

/// How far along a route a walker looks, in body radii.
template <std::floating_point T>
inline constexpr T route_horizon = 10;

/// `lead`, lengthened for a follower that is off the path: it need not go back to the line to go
/// on.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V>
shortcut_lead(const Path<V>& path, const TrackPoint<V>& place, const Vehicle<V>& vehicle,
              Scalar<V> lead) {
    using T = Scalar<V>;
    constexpr T merge_ratio = 4; // Length gained along the path for each length back toward it.
    const T size = body_size(vehicle);
    const T off = detail::distance(vehicle.position, place.position) - size / 2 -
                  slack_of(path, vehicle, place.distance);
    if (!(off > 0)) {
        return lead;
    }
    const T longer = lead + lesser(off * merge_ratio, size * route_horizon<T>);
    // It cuts a corner only once it is more beside it than before it.
    const auto corner = static_cast<T>(corner_after(path, place).ahead);
    return corner > off ? clamp(corner, lead, longer) : longer;
}

/// Where on an open path a vehicle that is not on it joins: at the beginning, or as far on as the
/// path keeps coming nearer to it. It goes no further than `last`.
template <Vector V>
[[nodiscard]] double place_to_approach(const Path<V>& path, const V& position, double last) {
    double joined = 0;
    Scalar<V> last_gap = unlimited;
    for (std::size_t segment = 0; segment + 1 < track_of(path).nodes().size(); ++segment) {
        const PathPoint<V> place = track_of(path).nearest_on(segment, position);
        const Scalar<V> gap = detail::distance(place.position, position);
        if (!(gap < last_gap) || (segment > 0 && place.distance >= last)) {
            break;
        }
        last_gap = gap;
        joined = place.distance;
    }
    return joined;
}

/// Where a vehicle joins a path: on the stretch that it is on, and of several, the one that runs
/// its way. On none, it starts a loop at the nearest place and an open path at its beginning.
/// Unless it `may_finish`, being at the end does not count: that is a round trip, not yet begun.
template <Vector V>
[[nodiscard]] double joining_place(const Path<V>& path, const Vehicle<V>& vehicle,
                                   bool may_finish) {
    using T = Scalar<V>;
    const T size = body_size(vehicle);
    const double nearest = track_of(path).tapers() ? path.nearest(vehicle.position).distance : 0;
    constexpr T margin = 3; // Radii beyond the corridor that count as on it.
    const T close = path.width_at(nearest) / 2 + margin * size;
    const double last = may_finish ? double{unlimited} : path.length() - static_cast<double>(close);
    const auto for_each_fit = [&](std::invocable<double, T> auto visit) {
        track_of(path).for_each_segment_near(vehicle.position, close, [&](std::size_t segment) {
            const PathPoint<V> place = track_of(path).nearest_on(segment, vehicle.position);
            const T gap = detail::distance(place.position, vehicle.position);
            if (gap <= close && (segment == 0 || place.distance < last)) {
                visit(place.distance, gap - size * detail::dot(place.direction, vehicle.velocity) /
                                                vehicle.max_speed);
            }
        });
    };
    T least_misfit = unlimited;
    for_each_fit([&](double, T misfit) { least_misfit = lesser(least_misfit, misfit); });
    if (!(least_misfit < T(unlimited))) {
        return path.endless() ? path.nearest(vehicle.position).distance
                              : place_to_approach(path, vehicle.position, last);
    }
    // A later stretch must be clearly the better one.
    double joined = unlimited;
    for_each_fit([&](double distance, T misfit) {
        joined = misfit <= least_misfit + size / 2 ? lesser(joined, distance) : joined;
    });
    return joined;
}

/// Where a vehicle that was at `distance` is on the path, now that the game has moved it. It keeps
/// its place unless it was put down on another stretch, or nowhere near its own.
template <Vector V>
[[nodiscard]] double place_after_move(const Path<V>& path, const Vehicle<V>& vehicle,
                                      double distance) {
    using T = Scalar<V>;
    const T size = body_size(vehicle);
    constexpr T margin = T(1.5); // Radii beyond its slack that count as on the path.
    const T on_it = slack_of(path, vehicle, distance) + size * margin;
    const PathPoint<V> old = path.at(distance);
    const PathPoint<V> nearest = path.nearest(vehicle.position);
    const T old_gap = detail::distance(old.position, vehicle.position);
    const T new_gap = detail::distance(nearest.position, vehicle.position);
    const bool changes =
        old_gap > on_it && (new_gap <= on_it || old_gap > new_gap + size * route_horizon<T>);
    return changes ? distance + (nearest.distance - old.distance) : distance;
}

/// Moves `distance`, and `here` which lies at it, along with the vehicle. It looks only a little
/// way on and back, so that it cannot jump to another stretch that passes close by.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE double
tracked_place(const Path<V>& path, const Vehicle<V>& vehicle, double distance, TrackPoint<V>& here,
              Scalar<V> lead, Scalar<V> dt) {
    using T = Scalar<V>;
    constexpr int most_hops = 8;
    const V& position = vehicle.position;
    const T size = body_size(vehicle);
    // Lands just past a corner, whatever the rounding.
    const double nudge = static_cast<double>(size) * 1e-6;
    const auto gap = [&](const PathPoint<V>& place) {
        return detail::distance(place.position, position);
    };
    const auto move_if_nearer = [&](double by, T bonus) VEER_DETAIL_INLINE_LAMBDA {
        const TrackPoint<V> there = track_of(path).at(distance + by, here.segment);
        const bool nearer = gap(there) < gap(here) + bonus;
        distance += nearer ? by : 0;
        here = nearer ? there : here;
        return nearer;
    };

    constexpr T widest_swing = 3; // In turning radii.
    // A crowd may have pushed it back. A car that swings wide of a hairpin has not been.
    if (gap(here) > size + widest_swing * least_turn_radius(vehicle)) {
        move_if_nearer(-lesser(distance, static_cast<double>(2 * size)), -size / 2);
    }
    for (int hop = 0; hop < most_hops; ++hop) {
        const double corner = corner_after(path, here).ahead + nudge;
        const auto ahead = static_cast<double>(lesser(
            lead + vehicle.speed() * dt, detail::dot(position - here.position, here.direction)));
        // Near enough to a corner counts as reaching it.
        const bool reached = corner < static_cast<double>(lead) &&
                             gap(track_of(path).at(distance + corner, here.segment)) < size / 2;
        const bool moved = reached ? move_if_nearer(corner, size)
                                   : ahead > 0 && move_if_nearer(lesser(ahead, corner), 0);
        if (!moved || (ahead < corner && !reached)) {
            break;
        }
    }
    // It may have cut the corner, and be nearer to the stretch that it is aiming at.
    const T reach = aim_distance(path, here, shortcut_lead(path, here, vehicle, lead));
    if (const double corner = corner_after(path, here).ahead; corner < static_cast<double>(reach)) {
        const PathPoint<V> aim =
            track_of(path).at(distance + static_cast<double>(reach), here.segment);
        const T short_by = greater(T(0), detail::dot(aim.position - position, aim.direction));
        move_if_nearer(greater(corner + nudge, static_cast<double>(reach - short_by)), 0);
    }
    return path.endless() ? distance : lesser(distance, path.length());
}

} // namespace veer::detail
