#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/stopping.hpp>
#include <veer/world/path.hpp>

// What lies ahead on a path: its bends, its corners, and the speed that they allow.
namespace veer::detail {

/// A sharp turn in a path.
template <Vector V>
struct Corner {
    std::size_t node;
    double ahead; ///< Along the path; about `unlimited` if there is none.
    Scalar<V> cos;
};

/// The first corner after `node`, measured from `from` along the same lap.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Corner<V> corner_after(const Path<V>& path, std::size_t node,
                                                        double from) {
    const auto nodes = track_of(path).nodes();
    const std::size_t next = nodes[node].next_corner;
    return {next, nodes[node].corner_distance - from, nodes[next].turn_cos};
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Corner<V> corner_after(const Path<V>& path,
                                                        const TrackPoint<V>& place) {
    return corner_after(path, place.segment, place.distance);
}

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Corner<V> corner_after(const Path<V>& path,
                                                        const Corner<V>& corner) {
    const double from = track_of(path).nodes()[corner.node].distance - corner.ahead;
    return corner_after(path, corner.node, from);
}

/// How far on from `place` to aim: by `lead`, but the sharper a corner, the less far round it.
template <Vector V>
[[nodiscard]] Scalar<V> aim_distance(const Path<V>& path, const TrackPoint<V>& place,
                                     Scalar<V> lead) {
    using T = Scalar<V>;
    constexpr int most_corners = 8;
    T distance = lead;
    Corner<V> corner = corner_after(path, place);
    for (int count = 0; count < most_corners && static_cast<T>(corner.ahead) < distance; ++count) {
        distance = lesser(distance, static_cast<T>(corner.ahead) + lead * (1 + corner.cos) / 2);
        corner = corner_after(path, corner);
    }
    return distance;
}

/// How far a path runs straight from a place on it, each way.
struct Straight {
    double behind;
    double ahead;
};

template <Vector V>
[[nodiscard]] Straight straight_at(const Path<V>& path, const TrackPoint<V>& place) {
    const auto nodes = track_of(path).nodes();
    const PathNode<V>& node = nodes[place.segment];
    return {place.distance - nodes[node.straight_from].distance,
            nodes[node.straight_to].distance - place.distance};
}

/// `speed`, or the most under it at which a vehicle on `heading` can take every bend after `place`
/// within `leeway` of the line.
template <Vector V>
[[nodiscard]] Scalar<V> bend_speed(const Path<V>& path, const TrackPoint<V>& place,
                                   const Vehicle<V>& vehicle, const V& heading, Scalar<V> speed,
                                   Scalar<V> leeway, Scalar<V> dt) {
    using T = Scalar<V>;
    constexpr T share = cornering_share<T>;
    constexpr int most_corners = 32;
    const auto nodes = track_of(path).nodes();
    const T acceleration = vehicle.max_acceleration();
    if (nodes.size() < 2 || !(acceleration > 0)) {
        return lesser(speed, vehicle.max_speed);
    }
    // Each pace is speed squared over acceleration: a turning radius, plus the room to brake.
    const T lag = vehicle.speed() * response_lag(vehicle, dt);
    const auto braking = [&](double ahead) {
        return 2 * share * greater(T(0), static_cast<T>(ahead) - lag);
    };
    const auto turning = [&](T cos) {
        const T half_cos = root((1 + cos) / 2);
        return share * leeway * greater(T(0.5), half_cos / greater(T(1e-6), 1 - half_cos));
    };

    const std::size_t segment = place.segment;
    const PathNode<V>& next = nodes[segment + 1];
    Corner<V> corner = corner_after(path, segment, place.distance);
    const T top = square(speed) / acceleration;
    const T rejoining = detail::dot(heading, place.direction);
    // Mostly nothing holds it back. The last test is `turning(rejoining) > top`, with no root.
    if (lesser(next.pace, braking(corner.ahead)) >= top &&
        (1 + rejoining) * square(share * leeway + top) > 2 * square(top)) {
        return speed;
    }
    T least = greater(turning(0), next.pace + braking(next.distance - place.distance));
    // Rejoining the path is a corner too.
    const auto astray = static_cast<double>(detail::distance(vehicle.position, place.position));
    least = lesser(least, turning(rejoining) + braking(astray));
    for (int count = 0; count < most_corners && braking(corner.ahead) < lesser(least, top);
         ++count) {
        least = lesser(least, turning(corner.cos) + braking(corner.ahead));
        corner = corner_after(path, corner);
    }
    return lesser(speed, root(least) * square_root(acceleration));
}

} // namespace veer::detail
