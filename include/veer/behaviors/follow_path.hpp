#pragma once

#include <veer/behaviors/detail/path/path_aim.hpp>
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
    /// Veer's own, only to save time.
    detail::PathCursor cursor{};

    /// From 0 to 1; on an endless path, the number of laps.
    [[nodiscard]] T progress() const {
        if (!detail::is_joined(path, state.joined)) {
            return 0;
        }
        return path->length() > 0 ? static_cast<T>(state.distance / path->length()) : T(1);
    }

    /// Whether it has followed an open path to the end, and is at rest there.
    [[nodiscard]] bool arrived(const Vehicle<V>& vehicle) const {
        return detail::is_joined(path, state.joined) &&
               detail::is_at_end(*path, vehicle, state.distance) &&
               detail::has_arrived(vehicle, detail::end_of(*path), T(0));
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) {
        VEER_ASSERT(look_ahead >= 0, "FollowPath::look_ahead must be 0 or more");
        VEER_ASSERT(pace >= 0, "FollowPath::pace must be 0 or more");
        if (!path || path->empty() || !detail::is_computable(vehicle)) {
            return {};
        }
        if (!(vehicle.max_speed > 0)) {
            return steer_to_velocity(vehicle, V(0));
        }
        detail::PathProgress<V> along{vehicle, path, obstacles, look_ahead, state};
        along.find_place(dt);
        const T lead = along.lead_of(dt);
        const detail::TrackPoint<V> here = along.keep_place(cursor.segment, lead, dt);
        cursor.segment = here.segment;
        return detail::PathAim<V>{vehicle,       path, pace,          state,
                                  along.place(), here, along.slack(), lead}
            .steer(dt);
    }
};

template <Vector V, detail::Number... Settings>
FollowPath(const Path<V>&, Settings...) -> FollowPath<V>;

/// Only for a short error: the points must be made into a Path.
template <Vector V, detail::Number... Settings>
FollowPath(const std::vector<V>&, Settings...) -> FollowPath<V>;

} // namespace veer
