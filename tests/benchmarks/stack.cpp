// What the manual's stack costs in a level, and what steering it less often saves.
#include "level_walkers.hpp"
#include "levels/generators.hpp"
#include "levels/planner.hpp"
#include "outcome.hpp"
#include "workloads.hpp"

#include <deque>

namespace bench {
namespace {

using V = glm::vec2;
using Routes = std::vector<veer::Path<V>>;

Routes plan_routes(const levels::TileMap& map, std::size_t count, std::size_t most_tiles) {
    veer::Obstacles<V> level;
    map.add_walls_to(level);
    levels::Planner planner(map);
    Routes routes;
    for (const LevelTrip& trip : random_trips(map, count, 1)) {
        std::vector<V> tiles = planner.tile_route(trip.start, trip.goal);
        tiles.resize(std::min(tiles.size(), most_tiles));
        routes.emplace_back(levels::pull_string(tiles, level, 0.4F));
    }
    return routes;
}

/// Over the first ten seconds, in which few arrive.
double time_stack(const levels::TileMap& map, const Routes& routes) {
    LevelWalkers walkers(map, routes);
    return time_steps(walkers, 300);
}

/// The same ten seconds take far longer than the small level's, so that is run again after each of
/// them, and a busy spell falls on both alike.
void print_large(const levels::TileMap& map, const Routes& routes, std::invocable auto time_small) {
    constexpr int rounds = 3;
    constexpr int seconds = 10;
    double large = 0;
    double small = 0;
    for (int round = 0; round < rounds; ++round) {
        LevelWalkers walkers(map, routes);
        for (int second = 0; second < seconds; ++second) {
            large += time_steps(walkers, 29);
            small += time_small();
        }
    }
    row("10,000", large / (rounds * seconds), large / small, "the cost at 400");
}

/// A minute at 60 Hz. Those outside the middle sixteenth of the level are far away.
void print_fewer_steps(const levels::TileMap& map, const Routes& routes) {
    constexpr float dt = 1.0F / 60;
    constexpr int steps = 3600;
    const float edge = static_cast<float>(map.width()) / 8;
    const auto far_away = [&](V at) { return std::max(std::abs(at.x), std::abs(at.y)) > edge; };
    std::vector<V> goals;
    for (const veer::Path<V>& route : routes) {
        goals.push_back(route.at(route.length()).position);
    }
    constexpr std::array<std::size_t, 4> periods{1, 2, 4, 8};
    std::deque<LevelWalkers> crowds;
    std::vector<Outcome> outcomes(periods.size(), Outcome(goals));
    std::array<double, periods.size()> costs{};
    for (int step = 0; step < steps; ++step) {
        for (std::size_t index = 0; index < periods.size(); ++index) {
            LevelWalkers& crowd = step == 0 ? crowds.emplace_back(map, routes) : crowds[index];
            costs[index] += time_per(1, [&] { crowd.step(dt, periods[index], far_away); });
            outcomes[index].watch(crowd.vehicles, dt);
        }
    }
    for (std::size_t index = 0; index < periods.size(); ++index) {
        std::printf("  every %zu: cost %.2f x, time to arrive %.2f x, worst overlap %.0f%%\n",
                    periods[index], costs[index] / costs[0],
                    outcomes[index].total_time() / outcomes[0].total_time(),
                    outcomes[index].overlap());
    }
}

} // namespace

void stack() {
    std::printf("Navigate in rooms, per agent and step\n");
    const levels::TileMap small = levels::rooms(65, 8, 1);
    const levels::TileMap large = levels::rooms(321, 8, 1);
    // Cut short, so that a larger level does not mean a longer route.
    constexpr std::size_t most_tiles = 70;
    const Routes few = plan_routes(small, 400, most_tiles);
    const Routes many = plan_routes(large, 10'000, most_tiles);
    const auto time_few = [&] { return time_stack(small, few); };
    const auto times = medians(7, {[] { return time_shuffle(100); }, time_few});
    row("400", times[1], times[1] / times[0], "an agent on open ground");
    print_large(large, many, time_few);

    std::printf("Steering far agents on fewer frames, against on every frame\n");
    print_fewer_steps(small, plan_routes(small, 200, small.area()));
}

} // namespace bench
