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
    /// Whether a wall holds the vehicle back, although the behaviour wants to go on.
    bool halted = false;
    /// From the goal that was given, which is in a solid, to the place that stands in for it.
    V goal_shift = V(0);
};

/// What an agent shows to the rest of its crowd.
template <Vector V>
struct Intent {
    /// The `remaining` of a Steering that is not from AvoidAgents.
    static constexpr Scalar<V> not_avoiding = -1;
    /// The `remaining` of a Vehicle that the game has given no Steering's intent.
    static constexpr Scalar<V> never_given = -2;
    /// The `remaining` of an agent that a moving wall drives along its `heading`.
    static constexpr Scalar<V> herded = 2 * Scalar<V>(unlimited);
    /// The `remaining` of an agent that is making its way out of a heap of overlapping bodies.
    static constexpr Scalar<V> leaving_heap = 3 * Scalar<V>(unlimited);

    /// The velocity that it would take if the others made way as they should.
    V velocity = V(0);
    /// Its right of way: the greater goes first.
    Scalar<V> rank = 0;
    /// The length of the way to its goal: `unlimited` if it has none or is waiting.
    Scalar<V> remaining = never_given;
    /// The unit vector that it would go along if it were alone; zero if it would stand.
    V heading = V(0);
    /// Where in the world it means to stand, unless `remaining` is `unlimited`.
    V place = V(0);
    /// Where it was when it was steered or, in a long step, where that step ends.
    V origin = V(0);
    /// Seconds, by the crowd's clock, at which it was steered. It falls behind the others' once
    /// the game stops steering the agent.
    double time = 0;
    /// The last resort against an overlap: a cap on its speed in this step, whatever its force.
    Scalar<V> speed_cap = unlimited;

    [[nodiscard]] VEER_DETAIL_INLINE bool shown() const { return remaining >= 0; }
    [[nodiscard]] VEER_DETAIL_INLINE bool given() const { return remaining != never_given; }

    /// The same in other coordinates, given how to convert a vector and a point.
    template <Vector W>
    [[nodiscard]] Intent<W> converted(std::invocable<V> auto vector,
                                      std::invocable<V> auto point) const {
        return {vector(velocity), rank,          remaining, vector(heading),
                point(place),     point(origin), time,      speed_cap};
    }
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
