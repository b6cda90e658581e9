// How crowds fare on maps: those named on the command line, or else some that are generated.
#include "levels/generators.hpp"
#include "levels/level_crowd.hpp"
#include "levels/map_file.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace {

using levels::V;

struct Outcome {
    int done = 0;
    float time_ratio = 0;
    float overlap = 0;
};

constexpr int runs = 4;

Outcome run_crowds(const levels::TileMap& map, std::size_t agents, float dt) {
    Outcome outcome;
    for (std::uint64_t seed = 1; seed <= runs; ++seed) {
        veer::Obstacles<V> level;
        std::vector<veer::Vehicle<V>> vehicles;
        levels::LevelCrowd crowd(map, {.agents = agents, .seed = seed, .replan_period = 1}, level,
                                 vehicles);
        while (crowd.home() < vehicles.size() && crowd.time() < crowd.time_limit()) {
            crowd.step(dt);
        }
        outcome.done += crowd.home() == vehicles.size() ? 1 : 0;
        outcome.time_ratio += crowd.time_ratio() / runs;
        outcome.overlap = std::max(outcome.overlap, crowd.worst_overlap());
    }
    return outcome;
}

/// The worst time over the free walk, of 100 who ignore each other and are never replanned.
float worst_lone_trip(const levels::TileMap& map) {
    veer::Obstacles<V> level;
    std::vector<veer::Vehicle<V>> vehicles;
    levels::LevelCrowd crowd(map, {.agents = 100, .replans_when_asked = false}, level, vehicles);
    for (auto& walker : crowd.walkers) {
        walker.walk.layers = 0;
    }
    while (crowd.home() < vehicles.size() && crowd.time() < crowd.time_limit()) {
        crowd.step(1.0F / 30);
    }
    float worst = 0;
    for (const auto& walker : crowd.walkers) {
        const float time = walker.arrival_time < 0 ? crowd.time() : walker.arrival_time;
        worst = std::max(worst, walker.free_time > 0 ? time / walker.free_time : 0);
    }
    return worst;
}

void print_map(const std::string& name, levels::TileMap map, std::size_t agents) {
    std::printf("%s, %zu agents: alone %.2f", name.c_str(), agents, worst_lone_trip(map));
    for (const auto& [rate, tile] : {std::pair{15.0F, 1.0F}, {30.0F, 1.0F}, {60.0F, 32.0F}}) {
        map.tile_size = tile;
        const Outcome outcome = run_crowds(map, agents, 1 / rate);
        std::printf(" | %.0f Hz%s: %d of %d, %.2f, %.0f%%", rate, tile > 1 ? " in pixels" : "",
                    outcome.done, runs, outcome.time_ratio, outcome.overlap * 100);
        std::fflush(stdout);
    }
    std::printf("\n");
}

} // namespace

int main(int argc, char** argv) {
    if (argc % 2 == 0) {
        std::fprintf(stderr, "Usage: veer_bench_levels [MAP AGENTS]...\n");
        return 2;
    }
    std::printf("Runs done, mean time over the free walk, worst overlap\n");
    if (argc == 1) {
        print_map("rooms", levels::rooms(33, 4, 1), 40);
        print_map("maze", levels::maze(31, 2, 1), 60);
        print_map("pillars", levels::pillars(32, 0.1F, 1), 100);
    }
    for (int index = 1; index < argc; index += 2) {
        const levels::MapReading reading = levels::read_map_file(argv[index]);
        const long agents = std::strtol(argv[index + 1], nullptr, 10);
        if (!reading.error.empty() || agents < 1) {
            std::fprintf(stderr, "veer_bench_levels: %s\n",
                         agents < 1 ? "a count of agents must be 1 or more"
                                    : reading.error.c_str());
            return 2;
        }
        print_map(argv[index], reading.map, static_cast<std::size_t>(agents));
    }
}
