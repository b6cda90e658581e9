#include "game.hpp"

#include "levels/planner.hpp"

#include <veer/behaviors/arrive.hpp>
#include <veer/behaviors/follow_path.hpp>

#include <algorithm>

namespace simulation {
namespace {

/// Moves each bend onto the wall that it goes round.
std::vector<V> pull_to_corners(std::vector<V> points, const veer::Obstacles<V>& level,
                               float radius) {
    for (std::size_t bend = 1; bend + 1 < points.size(); ++bend) {
        if (const auto wall = level.nearest(points[bend], 2 * radius); wall && wall->distance > 0) {
            points[bend] -= wall->normal * wall->distance;
        }
    }
    return points;
}

void drive(Drive how, veer::Vehicle<V>& vehicle, const veer::Steering<V>& steering, float dt) {
    if (how == Drive::apply) {
        vehicle.apply(steering, dt);
        return;
    }
    vehicle.velocity = how == Drive::force
                           ? vehicle.velocity + vehicle.force(steering, dt) * (dt / vehicle.mass)
                           : vehicle.next_velocity(steering, dt);
    vehicle.position += vehicle.velocity * dt;
    if (how == Drive::goal_distance_only) {
        vehicle.goal_distance = steering.goal_distance;
    } else if (how != Drive::nothing_copied) {
        vehicle.intent = steering.intent;
    }
}

} // namespace

std::vector<V> plan_route(const veer::Obstacles<V>& level, float half_size,
                          const veer::Vehicle<V>& vehicle, V goal) {
    constexpr float tile_size = 0.4F;
    const int side = static_cast<int>(2 * half_size / tile_size);
    levels::TileMap map(side, side);
    map.tile_size = tile_size;
    const float clearance = std::max(vehicle.radius, 0.75F * tile_size);
    for (int index = 0; index < side * side; ++index) {
        const levels::Tile tile(index % side, index / side);
        map.set_open(tile, !level.nearest(map.center_of(tile), clearance));
    }
    map.set_open(map.tile_at(vehicle.position), true);
    map.set_open(map.tile_at(goal), true);
    std::vector<V> points = levels::Planner(map).tile_route(vehicle.position, goal);
    points.resize(std::max<std::size_t>(points.size(), 2));
    points.front() = vehicle.position;
    points.back() = goal;
    return levels::pull_string(points, level, vehicle.radius);
}

Game::Game(const Scenario& scenario) : neighbors(scenario.range), scenario_(&scenario) {
    for (const V& inward : {V(1, 0), V(-1, 0), V(0, 1), V(0, -1)}) {
        frame.level.add(veer::Plane{-inward * scenario.half_size, inward});
    }
}

bool Game::is_steered(const Agent& agent) const {
    return frame.last_time >=
           std::max({agent.stunned_until, agent.rooted_until, agent.unsteered_until});
}

bool Game::is_due(float time) const {
    return frame.last_time < time && time <= frame.time;
}

void Game::step() {
    for (const WallPlan& plan : scenario_->walls) {
        if (is_due(plan.added_at)) {
            frame.walls.push_back({plan.id, frame.level.add(plan.shape), frame.time});
        }
    }
    for (const AgentPlan& plan : scenario_->agents) {
        if (is_due(plan.spawned_at)) {
            spawn(plan);
        }
    }
    float dt = scenario_->dt;
    for (const Event& event : scenario_->events) {
        if (!is_due(event.time)) {
            continue;
        }
        if (event.kind == EventKind::long_frame) {
            dt = event.duration;
        } else if (event.kind == EventKind::move_wall || event.kind == EventKind::remove_wall) {
            affect_wall(event);
        } else {
            affect_agent(event);
        }
    }
    for (const Wall& wall : frame.walls) {
        if (is_due(wall.moves_until)) {
            frame.level.set_velocity(wall.obstacle, V(0));
        }
    }
    for (std::size_t i = 0; i < frame.agents.size(); ++i) {
        const Agent& agent = frame.agents[i];
        const float share = frame.time < agent.rooted_until   ? 0
                            : frame.time < agent.slowed_until ? 1.0F / 3
                                                              : 1;
        frame.vehicles[i].max_speed = agent.plan.body.max_speed * share;
    }

    neighbors.rebuild(frame.vehicles);
    for (const auto i : neighbors.order()) {
        move(frame.agents[i], frame.vehicles[i], dt);
    }
    frame.level.advance(dt);
    frame.last_time = frame.time;
    frame.time += dt;
}

void Game::spawn(const AgentPlan& plan) {
    frame.vehicles.push_back(plan.body);
    frame.agents.push_back({plan, {neighbors, frame.level, {}}});
    frame.agents.back().placed_at = plan.spawned_at > 0 ? frame.time : -veer::unlimited;
    give_order(frame.agents.back(), plan.body);
}

void Game::affect_agent(const Event& event) {
    const auto agent = std::ranges::find(frame.agents, event.subject,
                                         [](const Agent& each) { return each.plan.id; });
    if (agent == frame.agents.end()) {
        return;
    }
    const auto vehicle = frame.vehicles.begin() + (agent - frame.agents.begin());
    const float end = event.time + event.duration;
    if (event.kind != EventKind::new_order) {
        agent->jolted_at = frame.time;
    }
    switch (event.kind) {
    case EventKind::remove:
        frame.vehicles.erase(vehicle);
        frame.agents.erase(agent);
        return;
    case EventKind::stun:
        agent->stunned_until = end;
        break;
    case EventKind::slow:
        agent->slowed_until = end;
        break;
    case EventKind::root:
        agent->rooted_until = end;
        break;
    case EventKind::knock_back:
        vehicle->velocity += event.vector;
        break;
    case EventKind::teleport:
        vehicle->position = event.vector;
        agent->placed_at = frame.time;
        break;
    case EventKind::stop_steering:
        agent->unsteered_until = end;
        break;
    default:
        agent->plan.goal = event.vector;
        agent->plan.order = std::max(agent->plan.order, Order::go_straight);
        give_order(*agent, *vehicle);
    }
    // Veer sees through a false velocity only on a body that is just as its last steering left it.
    const bool displaced = event.kind == EventKind::teleport || event.kind == EventKind::knock_back;
    if (frame.time < agent->unsteered_until &&
        (displaced || frame.last_time < agent->stunned_until || agent->plan.drive > Drive::force)) {
        vehicle->velocity = V(0);
    }
}

void Game::affect_wall(const Event& event) {
    const auto wall = std::ranges::find(frame.walls, event.subject, &Wall::id);
    if (wall == frame.walls.end()) {
        return;
    }
    if (event.kind == EventKind::remove_wall) {
        frame.level.remove(wall->obstacle);
        frame.walls.erase(wall);
    } else {
        frame.level.set_velocity(wall->obstacle, event.vector);
        wall->moves_until = std::max(event.time + event.duration, frame.time);
    }
}

void Game::give_order(Agent& agent, const veer::Vehicle<V>& vehicle) const {
    if (agent.plan.order == Order::go_straight) {
        agent.walk.inner() = veer::Arrive{agent.plan.goal};
    } else if (agent.plan.order == Order::follow_route) {
        std::vector<V> points =
            plan_route(frame.level, scenario_->half_size, vehicle, agent.plan.goal);
        agent.route = std::make_shared<const veer::Path<V>>(
            agent.plan.route_touches ? pull_to_corners(points, frame.level, vehicle.radius)
                                     : points);
        agent.walk.inner() = veer::FollowPath{*agent.route};
    }
    constexpr float planning_period = 3; // Seconds.
    agent.next_plan = frame.time + planning_period;
}

void Game::move(Agent& agent, veer::Vehicle<V>& vehicle, float dt) const {
    if (frame.time < agent.unsteered_until) {
        // It will start off again at the velocity that it was left with.
        agent.jolted_at =
            vehicle.speed() > 0 && agent.unsteered_until < calm_time ? frame.time : agent.jolted_at;
        return;
    }
    if (agent.walk.needs_route() && frame.time >= agent.next_plan) {
        give_order(agent, vehicle);
    }
    veer::Vehicle<V> copy = vehicle;
    copy.position.x += 0.001F;
    drive(agent.plan.drive, vehicle,
          frame.time < agent.stunned_until
              ? veer::steer_to_velocity(vehicle, V(0))
              : agent.walk(agent.plan.steers_copy ? copy : vehicle, dt),
          dt);
}

} // namespace simulation
