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

/// Tiles near the left end and the right end by turns, with three to choose from for each.
std::vector<Tile> pick_ends(std::vector<Tile> tiles, std::size_t count, bool left_first,
                            veer::Random& random) {
    count = std::min(count, tiles.size() / 2 * 2);
    std::sort(tiles.begin(), tiles.end(),
              [](Tile a, Tile b) { return a.x != b.x ? a.x < b.x : a.y < b.y; });
    const std::size_t each = (count + 1) / 2;
    const auto depth = static_cast<std::ptrdiff_t>(std::min(3 * each, tiles.size() / 2));
    const std::vector<Tile> left = pick({tiles.begin(), tiles.begin() + depth}, each, random);
    const std::vector<Tile> right = pick({tiles.end() - depth, tiles.end()}, each, random);
    tiles.resize(count);
    for (std::size_t index = 0; index < count; ++index) {
        tiles[index] = ((index % 2 == 0) == left_first ? left : right)[index / 2];
    }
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
    const auto pick_tiles = [&](bool are_starts) {
        return plan.end_to_end ? pick_ends(region, plan.agents, are_starts, random)
                               : pick(region, plan.agents, random);
    };
    const std::vector<Tile> starts = pick_tiles(true);
    const std::vector<Tile> goals = pick_tiles(false);
    walkers.resize(starts.size());
    for (std::size_t i = 0; i < walkers.size(); ++i) {
        const veer::Vehicle<V> vehicle{.position = map_.center_of(starts[i]),
                                       .max_speed = 2 * map_.tile_size,
                                       .max_force = 8 * map_.tile_size,
                                       .radius = 0.3F * map_.tile_size};
        vehicles.push_back(vehicle);
        Walker& walker = walkers[i];
        walker.goal = map_.center_of(goals[i]);
        walker.ends = {vehicle.position, walker.goal};
        walker.walk = {neighbors_, level, veer::FollowPath{walker.route}};
        plan_route(walker, vehicle.position);
        walker.free_time = static_cast<float>(walker.route.length()) / vehicle.max_speed;
        // Spread out, as a game would have them.
        walker.next_plan_time *= random.between(0.01F, 1.0F);
    }
}

void LevelCrowd::step(float dt, const std::function<void()>& before_steering) {
    replan();
    std::vector<veer::Vehicle<V>>& vehicles = *vehicles_;
    neighbors_.rebuild(vehicles);
    if (before_steering) {
        before_steering();
    }
    for (const auto i : neighbors_.order()) {
        vehicles[i].apply(walkers[i].walk(vehicles[i], dt), dt);
    }
    time_ += dt;
    if (measures_overlap) {
        measure_overlap();
    }
    count_home();
}

void LevelCrowd::set_tiles(std::span<const Tile> tiles, bool open) {
    bool changed = false;
    for (const Tile& tile : tiles) {
        const auto is_on_tile = [&](const veer::Vehicle<V>& vehicle) {
            const V offset = glm::abs(vehicle.position - map_.center_of(tile));
            return glm::length(glm::max(offset - map_.tile_size / 2, 0.0F)) < vehicle.radius;
        };
        if (map_.open(tile) != open &&
            (open || std::none_of(vehicles_->begin(), vehicles_->end(), is_on_tile))) {
            map_.set_open(tile, open);
            changed = true;
        }
    }
    if (changed) {
        level_->clear();
        map_.add_walls_to(*level_);
        outdated_ = walkers.size();
    }
}

void LevelCrowd::send_to(V point) {
    const Tile tile = map_.tile_at(point);
    if (map_.open(tile)) {
        for (Walker& walker : walkers) {
            walker.goal = map_.center_of(tile);
        }
        outdated_ = walkers.size();
    }
}

void LevelCrowd::turn_back() {
    for (Walker& walker : walkers) {
        std::swap(walker.ends[0], walker.ends[1]);
        walker.goal = walker.ends[1];
    }
    outdated_ = walkers.size();
}

void LevelCrowd::replan() {
    constexpr float least_time_between_plans = 0.5F;
    constexpr int outdated_plans_a_step = 4;
    for (int plans = 0; plans < outdated_plans_a_step && outdated_ > 0; ++plans, --outdated_) {
        walkers[next_outdated_].next_plan_time = time_;
        next_outdated_ = (next_outdated_ + 1) % walkers.size();
    }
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
    std::vector<V> tiles = planner_.tile_route(from, walker.goal);
    if (tiles.empty()) {
        tiles.push_back(from); // With no way there, it stands.
    }
    walker.route = veer::Path<V>{
        plan_.clearance < 0 ? tiles
                            : pull_string(tiles, *level_, plan_.clearance * map_.tile_size)};
    walker.next_plan_time = time_ + plan_.replan_period;
}

void LevelCrowd::measure_overlap() {
    neighbors_.rebuild(*vehicles_);
    for (const veer::Vehicle<V>& vehicle : *vehicles_) {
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
    }
}

void LevelCrowd::count_home() {
    home_ = 0;
    for (std::size_t i = 0; i < walkers.size(); ++i) {
        Walker& walker = walkers[i];
        if (glm::distance((*vehicles_)[i].position, walker.goal) <= map_.tile_size / 2) {
            walker.arrival_time = walker.arrival_time < 0 ? time_ : walker.arrival_time;
            ++home_;
        }
    }
}

} // namespace levels
