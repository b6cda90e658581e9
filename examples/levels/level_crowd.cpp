#include "level_crowd.hpp"

#include <algorithm>

namespace levels {
namespace {

std::vector<Tile> pick(std::vector<Tile> tiles, std::size_t count, veer::Random& random) {
    count = std::min(count, tiles.size());
    for (std::size_t index = 0; index < count; ++index) {
        std::swap(tiles[index],
                  tiles[index + static_cast<std::size_t>(random.next() % (tiles.size() - index))]);
    }
    tiles.resize(count);
    return tiles;
}

} // namespace

LevelCrowd::LevelCrowd(TileMap map, const CrowdPlan& plan, veer::Obstacles<V>& level,
                       std::vector<veer::Vehicle<V>>& vehicles)
    : map_(std::move(map)), plan_(plan), planner_(map_), level_(&level), vehicles_(&vehicles),
      neighbors_(3 * map_.tile_size) {
    map_.add_walls_to(level);
    veer::Random random{plan.seed};
    const std::vector<Tile> region = map_.largest_region();
    const std::vector<Tile> starts = pick(region, plan.agents, random);
    const std::vector<Tile> goals = pick(region, plan.agents, random);
    walkers.resize(starts.size());
    for (std::size_t i = 0; i < walkers.size(); ++i) {
        const veer::Vehicle<V> vehicle{.position = map_.center_of(starts[i]),
                                       .max_speed = 2 * map_.tile_size,
                                       .max_force = 8 * map_.tile_size,
                                       .radius = 0.3F * map_.tile_size};
        vehicles.push_back(vehicle);
        Walker& walker = walkers[i];
        walker.goal = map_.center_of(goals[i]);
        walker.walk = {neighbors_, level, veer::FollowPath{walker.route}};
        plan_route(walker, vehicle.position);
        walker.free_time = static_cast<float>(walker.route.length()) / vehicle.max_speed;
        // Spread out, as a game would have them.
        walker.next_plan_time *= random.between(0.01F, 1.0F);
    }
}

void LevelCrowd::step(float dt) {
    constexpr float least_time_between_plans = 0.5F;
    for (std::size_t i = 0; i < walkers.size(); ++i) {
        Walker& walker = walkers[i];
        if (plan_.replans_when_asked && walker.walk.needs_route()) {
            walker.next_plan_time =
                std::min(walker.next_plan_time, time_ + least_time_between_plans);
        }
        if (time_ >= walker.next_plan_time) {
            plan_route(walker, (*vehicles_)[i].position);
        }
    }
    steer(dt);
    measure();
}

void LevelCrowd::steer(float dt) {
    std::vector<veer::Vehicle<V>>& vehicles = *vehicles_;
    neighbors_.rebuild(vehicles);
    for (const auto i : neighbors_.order()) {
        vehicles[i].apply(walkers[i].walk(vehicles[i], dt), dt);
    }
    time_ += dt;
}

float LevelCrowd::time_ratio() const {
    float taken = 0;
    float free = 0;
    for (const Walker& walker : walkers) {
        taken += std::max(0.0F, walker.arrival_time);
        free += walker.arrival_time >= 0 ? walker.free_time : 0;
    }
    return free > 0 ? taken / free : 0;
}

float LevelCrowd::time_limit() const {
    float longest = 0;
    for (const Walker& walker : walkers) {
        longest = std::max(longest, walker.free_time);
    }
    return 2 * longest + 30;
}

void LevelCrowd::plan_route(Walker& walker, V from) {
    const std::vector<V> tiles = planner_.tile_route(from, walker.goal);
    walker.route = veer::Path<V>{
        plan_.clearance < 0 ? tiles
                            : pull_string(tiles, *level_, plan_.clearance * map_.tile_size)};
    walker.next_plan_time = time_ + plan_.replan_period;
}

void LevelCrowd::measure() {
    neighbors_.rebuild(*vehicles_);
    home_ = 0;
    for (std::size_t i = 0; i < walkers.size(); ++i) {
        const veer::Vehicle<V>& vehicle = (*vehicles_)[i];
        const auto note = [&](float gap) {
            worst_overlap_ = std::max(worst_overlap_, -gap / vehicle.radius);
        };
        neighbors_.for_each_near(
            vehicle,
            [&](const veer::Neighbor<V>& other) { note(other.distance - 2 * vehicle.radius); },
            {.radius = 2 * vehicle.radius});
        if (const auto wall = level_->nearest(vehicle.position, vehicle.radius)) {
            note(wall->distance - vehicle.radius);
        }
        Walker& walker = walkers[i];
        if (glm::distance(vehicle.position, walker.goal) <= map_.tile_size / 2) {
            walker.arrival_time = walker.arrival_time < 0 ? time_ : walker.arrival_time;
            ++home_;
        }
    }
}

} // namespace levels
