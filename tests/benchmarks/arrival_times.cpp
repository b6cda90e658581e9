// Mean arrival times of crowds, against those of release 990bd28. A change may not make any of
// them more than 5% longer. With an argument, it runs only the scenes whose names contain that.

#include "levels/generators.hpp"
#include "levels/level_crowd.hpp"
#include "scenes/crowd_layouts.hpp"

#include <veer/behaviors/arrive.hpp>

#include <algorithm>
#include <cstdio>
#include <string_view>

namespace {

using V = glm::vec2;

/// Seconds. An agent that has not arrived by then counts as taking this long.
constexpr float longest_run = 300;

/// The seeds take turns at 15, 30 and 60 Hz.
float step_of(std::uint64_t seed) {
    return 1.0F / static_cast<float>(15U << (seed % 3));
}

/// The mean time at which the agents first get within a radius of their goals.
float mean_arrival(const scenes::Layout& layout, const veer::Obstacles<V>& level, float dt,
                   const auto& behavior_for) {
    veer::Neighbors<V> neighbors{5};
    std::vector<veer::Vehicle<V>> vehicles;
    std::vector<veer::Navigate<V, decltype(behavior_for(layout[0]))>> walks;
    for (const scenes::Trip& trip : layout) {
        vehicles.push_back(scenes::walker(trip));
        walks.emplace_back(neighbors, level, behavior_for(trip));
    }
    std::vector<bool> arrived(layout.size());
    std::size_t walking = layout.size();
    double total = 0;
    for (float time = 0; walking > 0 && time < longest_run; time += dt) {
        total += static_cast<double>(walking) * dt;
        neighbors.rebuild(vehicles);
        for (const auto i : neighbors.order()) {
            vehicles[i].apply(walks[i](vehicles[i], dt), dt);
            if (!arrived[i] && glm::distance(vehicles[i].position, layout[i].goal) < 0.5F) {
                arrived[i] = true;
                --walking;
            }
        }
    }
    return static_cast<float>(total / static_cast<double>(layout.size()));
}

float on_open_ground(scenes::Layout layout, std::uint64_t seed) {
    veer::Random random{seed};
    for (scenes::Trip& trip : layout) {
        trip.start += random.between(V(-0.05F), V(0.05F));
    }
    return mean_arrival(layout, {}, step_of(seed),
                        [](const scenes::Trip& trip) { return veer::Arrive{trip.goal}; });
}

float on_routes(const scenes::Layout& layout, const veer::Obstacles<V>& level, std::uint64_t seed,
                veer::Path<V> (*route_for)(const scenes::Trip&)) {
    std::vector<veer::Path<V>> routes;
    routes.reserve(layout.size());
    return mean_arrival(layout, level, step_of(seed), [&](const scenes::Trip& trip) {
        return veer::FollowPath{routes.emplace_back(route_for(trip))};
    });
}

float at_door(int count, float width, std::uint64_t seed) {
    veer::Obstacles<V> level;
    scenes::add_door_wall(level, width);
    return on_routes(scenes::before_door(count, seed), level, seed, scenes::through_door);
}

float in_passage(int count, float width, std::uint64_t seed) {
    veer::Obstacles<V> level;
    scenes::add_passage(level, width);
    return on_routes(scenes::both_ends(count, 4, seed), level, seed, scenes::through_passage);
}

float in_level(const levels::TileMap& map, std::size_t agents, std::uint64_t seed) {
    veer::Obstacles<V> level;
    std::vector<veer::Vehicle<V>> vehicles;
    levels::LevelCrowd crowd{
        map, {.agents = agents, .seed = seed, .replan_period = 1}, level, vehicles};
    crowd.measures_overlap = false;
    const auto is_walking = [](const auto& walker) { return walker.arrival_time < 0; };
    while (crowd.time() < longest_run && std::ranges::any_of(crowd.walkers, is_walking)) {
        crowd.step(step_of(seed));
    }
    float total = 0;
    for (const auto& walker : crowd.walkers) {
        total += is_walking(walker) ? longest_run : walker.arrival_time;
    }
    return total / static_cast<float>(agents);
}

struct Scene {
    const char* name;
    /// Seconds, at the release.
    double recorded;
    /// A crowd is chaotic, so small scenes need more.
    std::uint64_t seeds;
    float (*run)(std::uint64_t seed);
};

const std::array<Scene, 13> table{{
    {"open: circle of 24", 17.20, 48, [](auto s) { return on_open_ground(scenes::circle(24), s); }},
    {"open: circle of 100", 50.90, 12,
     [](auto s) { return on_open_ground(scenes::circle(100), s); }},
    {"open: two blocks of 100", 23.07, 12,
     [](auto s) { return on_open_ground(scenes::two_blocks(10), s); }},
    {"open: shuffle of 225", 15.82, 12,
     [](auto s) { return on_open_ground(scenes::shuffle(15, s), s); }},
    {"door: 100, 2.4 wide", 43.85, 12, [](auto s) { return at_door(100, 2.4F, s); }},
    {"door: 40, 1.3 wide", 39.52, 12, [](auto s) { return at_door(40, 1.3F, s); }},
    {"passage: 20 each way, 3 wide", 32.56, 24, [](auto s) { return in_passage(20, 3, s); }},
    {"passage: 4 each way, 1.5 wide", 37.20, 48, [](auto s) { return in_passage(4, 1.5F, s); }},
    {"level: 40 in rooms", 13.25, 24,
     [](auto s) { return in_level(levels::rooms(33, 4, s), 40, s); }},
    {"level: 60 in a maze", 32.04, 12,
     [](auto s) { return in_level(levels::maze(31, 2, s), 60, s); }},
    {"level: 100 among pillars", 9.54, 12,
     [](auto s) { return in_level(levels::pillars(32, 0.1F, s), 100, s); }},
    {"dense: 80 in small rooms", 15.44, 48,
     [](auto s) { return in_level(levels::rooms(21, 4, s), 80, s); }},
    {"dense: 150 among pillars", 15.56, 24,
     [](auto s) { return in_level(levels::pillars(24, 0.2F, s), 150, s); }},
}};

} // namespace

int main(int count, char** arguments) {
    const std::string_view wanted = count > 1 ? arguments[1] : "";
    int passed = 0;
    int failed = 0;
    std::printf("%-32s %9s %9s %8s\n", "scene", "recorded", "now", "change");
    for (const Scene& scene : table) {
        if (std::string_view(scene.name).find(wanted) == std::string_view::npos) {
            continue;
        }
        double mean = 0;
        for (std::uint64_t seed = 1; seed <= scene.seeds; ++seed) {
            mean += scene.run(seed) / static_cast<double>(scene.seeds);
        }
        const double change = mean / scene.recorded - 1;
        ++(change <= 0.05 ? passed : failed);
        std::printf("%-32s %7.2f s %7.2f s %+7.1f%%\n", scene.name, scene.recorded, mean,
                    100 * change);
    }
    std::printf("%d passed, %d failed\n", passed, failed);
    return failed == 0 && passed > 0 ? 0 : 1;
}
