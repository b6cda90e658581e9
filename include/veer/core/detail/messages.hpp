#pragma once

#include <veer/core/vector.hpp>

#include <array>
#include <cstdint>

// What one layer tells the next, and one agent another, by way of a Steering.
namespace veer::detail {

/// What the layers so far have found out about a route.
enum class RouteState : std::uint8_t {
    none,      ///< There is no route, only a direction.
    unchecked, ///< Nothing that knows the walls has looked at the waypoints yet.
    open,      ///< The Steering heads for a part of the route that the body can get to.
    lost,      ///< No part of it that leads on is in sight.
};

/// The stretch of a route that is near a vehicle. It is held by value, so a Steering can outlive
/// the Path that it came from.
template <Vector V>
struct Waypoints {
    /// From the vehicle, in the route's order, which runs straight from each to the next: two
    /// points behind, the one alongside, the next bend, and the one to head for.
    std::array<V, 5> line{V(0), V(0), V(0), V(0), V(0)};
    /// From the vehicle: a point to head for instead, if nothing is in the way.
    V shortcut = V(0);
    /// What the follower asks for, knowing nothing of walls or crowds.
    V velocity = V(0);
    /// Whether `shortcut` is the goal, which `velocity` already heads for and brakes for.
    bool arriving = false;
    RouteState state = RouteState::none;
};

/// What an agent shows to the rest of its crowd.
template <Vector V>
struct Intent {
    /// The velocity that it would take if those who should make way did so.
    V velocity = V(0);
    /// Its right of way: the greater goes first.
    Scalar<V> rank = 0;
    /// The length of the way to its goal: `unlimited` if it has none or is waiting, and below 0 if
    /// it is not steered by AvoidAgents.
    Scalar<V> journey = -1;
    /// The unit vector that it would go along if it were alone; zero if it would stand.
    V heading = V(0);
    /// Where in the world it means to stand, unless `journey` is `unlimited`.
    V place = V(0);

    [[nodiscard]] VEER_DETAIL_INLINE bool shown() const { return journey >= 0; }
};

/// How a car or a flyer is to move for now, where that is not straight for its desired velocity.
template <Vector V>
struct Manoeuvre {
    /// Toward the centre of the turn, and one over its radius long.
    V curvature = V(0);
    /// Along `forward`, so negative in reverse. The desired speed caps it.
    Scalar<V> speed = 0;
    bool chosen = false;
    /// Whether it is a behaviour's own plan, and no mere way round an obstacle.
    bool planned = false;
};

} // namespace veer::detail
