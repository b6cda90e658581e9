#pragma once

#include "scenario.hpp"

#include <veer/combine/any_behavior.hpp>
#include <veer/group/navigate.hpp>
#include <veer/world/path.hpp>

#include <memory>

namespace simulation {

struct Agent {
    AgentPlan plan;
    veer::Navigate<V, veer::AnyBehavior<V>> walk;
    /// It is never changed, so a saved frame can share it.
    std::shared_ptr<const veer::Path<V>> route{};
    /// These are times, in seconds.
    float next_plan = 0;
    float stunned_until = -1;
    float slowed_until = -1;
    float rooted_until = -1;
    float unsteered_until = -1;
    /// When the game last put it somewhere, and last changed its motion in any other sudden way.
    float placed_at = -veer::unlimited;
    float jolted_at = -veer::unlimited;
};

struct Wall {
    int id = 0;
    veer::ObstacleId obstacle;
    float added_at = 0;
    float moves_until = -veer::unlimited;
};

/// All that a game saves for a rollback. The Neighbors is not part of it.
struct Frame {
    float time = 0;
    /// The time at which the last step began.
    float last_time = -1;
    veer::Obstacles<V> level;
    std::vector<Wall> walls;
    /// These two are in the same order.
    std::vector<veer::Vehicle<V>> vehicles;
    std::vector<Agent> agents;
};

/// A route as a game's own planner gives it. It knows nothing of other agents, it may brush a
/// corner, and if it finds no way it is the straight line.
[[nodiscard]] std::vector<V> plan_route(const veer::Obstacles<V>& level, float half_size,
                                        const veer::Vehicle<V>& vehicle, V goal);

/// Plays a scenario, using Veer as the manual says.
class Game {
public:
    /// The scenario must outlive the game.
    explicit Game(const Scenario& scenario);
    // The agents point into it.
    Game(const Game&) = delete;
    Game& operator=(const Game&) = delete;

    Frame frame;
    veer::Neighbors<V> neighbors;

    void step();

    /// Whether Veer, and not the game, decides how the agent moves.
    [[nodiscard]] bool is_steered(const Agent& agent) const;

private:
    /// Whether something that is due at `time` happens in this step.
    [[nodiscard]] bool is_due(float time) const;
    void spawn(const AgentPlan& plan);
    void affect_agent(const Event& event);
    void affect_wall(const Event& event);
    void give_order(Agent& agent, const veer::Vehicle<V>& vehicle) const;
    void move(Agent& agent, veer::Vehicle<V>& vehicle, float dt) const;

    const Scenario* scenario_;
};

} // namespace simulation
