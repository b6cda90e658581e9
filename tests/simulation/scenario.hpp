#pragma once

#include <veer/core/vehicle.hpp>
#include <veer/world/shape.hpp>

#include <string>
#include <vector>

// A random game, written down in advance as plain data. Any wall, agent or event can be taken out
// of it, which is how a failure is made small.
namespace simulation {

using V = glm::vec2;

/// How the game moves a body, and what it passes on from each Steering.
enum class Drive : std::uint8_t {
    apply,
    velocity,           ///< By `next_velocity`, and it copies `intent`.
    force,              ///< By `force`, and it copies `intent`.
    goal_distance_only, ///< By `next_velocity`, and it copies only `goal_distance`.
    nothing_copied,     ///< By `next_velocity`.
};

enum class Order : std::uint8_t { stand, go_straight, follow_route };

struct WallPlan {
    int id = 0;
    veer::Shape<V> shape;
    /// Seconds. Above 0, the game adds it then, on top of whoever is there.
    float added_at = 0;
};

struct AgentPlan {
    int id = 0;
    veer::Vehicle<V> body;
    Drive drive = Drive::apply;
    Order order = Order::stand;
    V goal = V(0);
    /// Seconds. Above 0, the game spawns it then, on top of whatever is there.
    float spawned_at = 0;
    /// Whether the game steers a copy of its Vehicle, moved by a hair.
    bool steers_copy = false;
    /// Whether its routes touch corners, as those from a navmesh do.
    bool route_touches = false;
};

enum class EventKind : std::uint8_t {
    remove,
    stun,          ///< The game brakes it, and does not ask Veer.
    slow,          ///< Its `max_speed` falls to a third.
    root,          ///< Its `max_speed` is 0.
    knock_back,    ///< `vector` is added to its velocity.
    teleport,      ///< To `vector`.
    stop_steering, ///< The game leaves its Vehicle just as it is.
    new_order,     ///< Its goal becomes `vector`.
    move_wall,     ///< At the velocity `vector`.
    remove_wall,
    long_frame,
};

struct Event {
    float time = 0;
    EventKind kind = EventKind::remove;
    /// The id of an agent or of a wall.
    int subject = 0;
    /// Seconds that it lasts; `veer::unlimited` if it never ends.
    float duration = 0;
    V vector = V(0);
};

struct Scenario {
    std::uint64_t seed = 0;
    float dt = 0;
    /// Planes bound the level at this distance from the origin.
    float half_size = 0;
    /// That of the Neighbors.
    float range = 0;
    std::vector<WallPlan> walls;
    std::vector<AgentPlan> agents;
    /// In order of time.
    std::vector<Event> events;
};

/// Seconds. By then every event has happened, and has ended if it ever does.
inline constexpr float calm_time = 16;
/// The most speed that a knock-back adds.
inline constexpr float hardest_knock = 8;

[[nodiscard]] Scenario random_scenario(std::uint64_t seed);

/// One line for each wall, agent and event.
[[nodiscard]] std::string describe(const Scenario& scenario);

} // namespace simulation
