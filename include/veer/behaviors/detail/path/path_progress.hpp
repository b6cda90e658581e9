#pragma once

#include <veer/behaviors/detail/path/path_place.hpp>
#include <veer/core/detail/body/approach.hpp>
#include <veer/world/obstacles.hpp>

namespace veer {

template <Vector V>
struct FollowPath;

} // namespace veer

namespace veer::detail {

template <Vector V>
[[nodiscard]] V end_of(const Path<V>& path) {
    return track_of(path).end();
}

/// Whether a follower that has got `distance` along an open path has no more of it to follow.
template <Vector V>
[[nodiscard]] bool is_at_end(const Path<V>& path, const Vehicle<V>& vehicle, double distance) {
    const Scalar<V> close =
        can_stop(vehicle) ? body_size(vehicle) : 2 * holding_radius(vehicle, Scalar<V>(0));
    return !path.endless() && path.length() - distance <= static_cast<double>(close);
}

/// Whether a distance that was measured on the path with this fingerprint is one on `path`.
template <Vector V>
[[nodiscard]] bool is_joined(Ref<Path<V>> path, std::uint64_t fingerprint) {
    return path && !path->empty() && fingerprint == track_of(*path).fingerprint();
}

/// The first half of a step of FollowPath: it keeps track of how far along the vehicle is.
template <Vector V>
struct PathProgress {
    using T = Scalar<V>;

    const Vehicle<V>& vehicle;
    Ref<Path<V>> path;
    Ref<Obstacles<V>> obstacles;
    T look_ahead;
    typename FollowPath<V>::State& state;

    /// The distance along the path that it is level with.
    [[nodiscard]] double place() const { return state.distance - state.setback; }

    /// The room on each side of its body. It keeps to the least from here to as far as it looks, so
    /// that it has closed in by the time the corridor narrows.
    [[nodiscard]] VEER_DETAIL_INLINE T slack() const {
        const T here = slack_of(*path, vehicle, place());
        if (!track_of(*path).tapers()) {
            return here;
        }
        const T reach = 2 * (here + body_size(vehicle) + vehicle.speed() * look_ahead);
        return least_slack(*path, vehicle, place(), reach);
    }

    /// How far ahead along the path it steers for.
    [[nodiscard]] T lead_of(T dt) const {
        T lag = greater(look_ahead, dt);
        if (follows_nose(vehicle) && vehicle.max_turn_rate > 0) {
            constexpr T first_turn = T(0.5); // Radians that it allows time for, up to a second.
            lag += lesser(T(1), first_turn / vehicle.max_turn_rate);
        }
        constexpr T turning_lead = T(0.8); // In least turning radii.
        return body_size(vehicle) + slack() + vehicle.speed() * (lag + brake_delay(vehicle) / 2) +
               least_turn_radius(vehicle) * turning_lead;
    }

    /// Joins a path that is new to it, and notices if the game has moved it.
    void find_place(T dt) {
        const T size = body_size(vehicle);
        const auto restart_at = [&](double distance) {
            state = {distance, state.target, track_of(*path).fingerprint()};
        };
        if (!is_joined(path, state.joined)) {
            constexpr T near_end = 6; // Radii from the old path's end.
            const bool carries_on =
                vehicle.speed() > resting_speed(vehicle) ||
                std::abs(path->length() - place()) <= static_cast<double>(near_end * size);
            restart_at(joining_place(*path, vehicle, state.joined != 0 && carries_on));
        } else if (detail::distance(vehicle.position, state.position) >
                   size + 2 * vehicle.max_speed * dt) {
            const double moved = place_after_move(*path, vehicle, place());
            if (moved != place()) {
                restart_at(moved);
            }
        }
        state.position = vehicle.position;
    }

    /// Moves its place on as far as it has walked, and returns it. It was last on about `segment`.
    [[nodiscard]] VEER_DETAIL_INLINE TrackPoint<V> keep_place(std::size_t segment, T lead, T dt) {
        TrackPoint<V> here = track_of(*path).at(place(), segment);
        if (dt > 0 && !state.bypassing) {
            const double now = tracked_place(*path, vehicle, place(), here, lead, dt);
            state.distance = greater(state.distance, now);
            state.setback = state.distance - now;
        }
        if (dt > 0 && obstacles) {
            skip_obstruction(lead);
            here = track_of(*path).at(place());
        }
        state.bypassing = state.bypassing && obstacles;
        return here;
    }

private:
    /// Moves its place on, past an obstacle that stands on the path just ahead.
    VEER_DETAIL_RARE void skip_obstruction(T lead) {
        constexpr int most_strides = 256;
        // In radii from a point of the path: an obstacle that bars it, and one that it is past.
        constexpr T touching = T(0.9);
        constexpr T clear = T(1.5);
        const T size = body_size(vehicle);
        const auto barred = [&](double distance, T room) {
            return obstacles->nearest(path->at(distance).position, room).has_value();
        };
        state.bypassing =
            state.bypassing &&
            detail::distance(vehicle.position, path->at(place()).position) > size * clear;
        double beyond = place() + static_cast<double>(state.bypassing ? T(0) : lead + size);
        if (!barred(beyond, size * touching)) {
            // On a straight it looks as far as avoidance does, so that the two agree on the way.
            const double further = static_cast<double>(2 * size + vehicle.speed());
            beyond += lesser(further, corner_after(*path, track_of(*path).at(place())).ahead);
            if (state.bypassing || !barred(beyond, size * touching)) {
                return;
            }
        }
        for (int stride = 0; stride < most_strides && barred(beyond, size * clear); ++stride) {
            beyond += static_cast<double>(size / 2);
        }
        beyond = path->endless() ? beyond : lesser(beyond, path->length());
        state.distance = greater(state.distance, beyond);
        state.setback = state.distance - beyond;
        state.bypassing = true;
    }
};

} // namespace veer::detail
