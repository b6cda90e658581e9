#include "levels/generators.hpp"
#include "levels/level_crowd.hpp"
#include "support/arena.hpp"

namespace {

struct Level {
    veer::Obstacles<V> walls;
    std::vector<Vehicle> vehicles;
    levels::LevelCrowd crowd;
    float dt;

    Level(levels::TileMap map, const Variant& variant, levels::CrowdPlan plan)
        : crowd((map.tile_size = variant.scale, map), (plan.seed = variant.seed, plan), walls,
                vehicles),
          dt(variant.dt) {}

    /// Returns whether all got home in time.
    bool run(float seconds) {
        while (crowd.home() < vehicles.size() && crowd.time() < seconds) {
            crowd.step(dt);
        }
        CHECK(crowd.worst_overlap() <= 0.05F);
        return crowd.home() == vehicles.size();
    }
};

struct Kind {
    levels::TileMap map;
    std::size_t agents;
    float limit;
};

Kind kind_of_level(int which, std::uint64_t seed) {
    const std::array kinds{Kind{levels::rooms(33, 4, seed), 40, 1.5F},
                           Kind{levels::maze(31, 2, seed), 60, 1.3F},
                           Kind{levels::pillars(32, 0.1F, seed), 100, 1.1F}};
    return kinds[static_cast<std::size_t>(which)];
}

} // namespace

TEST_CASE("A lone walker ends every trip promptly and touches nothing, on any kind of route") {
    const Variant variant = any_variant();
    const int which = GENERATE(0, 1, 2);
    // Clear of the corners, all but touching them, and tile by tile.
    const float clearance = GENERATE(0.4F, 0.001F, -1.0F);
    Level level{kind_of_level(which, variant.seed).map,
                variant,
                {.agents = 25, .replans_when_asked = false, .clearance = clearance}};
    for (auto& walker : level.crowd.walkers) {
        walker.walk.layers = 0;
    }
    double overlap = 0;
    while (level.crowd.home() < 25 && level.crowd.time() < level.crowd.time_limit()) {
        level.crowd.step(variant.dt);
        overlap = std::max(overlap, worst_overlap(level.vehicles, level.walls));
    }
    CAPTURE(variant.seed, which, clearance);
    CHECK(level.crowd.home() == 25);
    CHECK(overlap == 0);
    CHECK(peak(level.crowd.walkers, [&](const auto& walker) {
              return walker.arrival_time - 1.1F * walker.free_time;
          }) <= variant.dt);
}

TEST_CASE("A crowd that is replanned each second gets home within the limits") {
    const int which = GENERATE(0, 1, 2);
    const std::vector<Variant> all = variants();
    float mean = 0;
    for (const Variant& variant : all) {
        const Kind kind = kind_of_level(which, variant.seed);
        Level level{kind.map, variant, {.agents = kind.agents, .replan_period = 1}};
        CAPTURE(variant.seed, which);
        CHECK(level.run(level.crowd.time_limit()));
        mean += level.crowd.time_ratio() / static_cast<float>(all.size());
    }
    CHECK(mean <= kind_of_level(which, 1).limit);
}

TEST_CASE("Without replanning, nobody is stuck unless it says that it needs a route") {
    const Variant variant = any_variant();
    const int which = GENERATE(0, 1, 2);
    const Kind kind = kind_of_level(which, variant.seed);
    Level level{kind.map, variant, {.agents = kind.agents, .replans_when_asked = false}};
    level.run(2 * level.crowd.time_limit());
    CAPTURE(variant.seed, which);
    for (const auto& walker : level.crowd.walkers) {
        REQUIRE((walker.arrival_time >= 0 || walker.walk.needs_route()));
    }
}

TEST_CASE("A crowd gets home on routes that go tile by tile and are replaced every frame") {
    const Variant variant = any_variant();
    Level level{levels::rooms(17, 4, variant.seed),
                variant,
                {.agents = 15, .replan_period = 0, .clearance = -1}};
    CHECK(level.run(level.crowd.time_limit()));
}

TEST_CASE("A crowd that fills a third of the tiles gets home") {
    const Variant variant = any_variant();
    Level level{levels::rooms(21, 4, variant.seed), variant, {.agents = 80}};
    CAPTURE(variant.seed);
    CHECK(level.run(150));
}

TEST_CASE("Two crowds that meet in a winding lane for one both get through") {
    const Variant variant = any_variant();
    // Two halls, joined by a lane whose mouths are at the ends of narrow corridors.
    levels::TileMap map(24, 14);
    for (const auto& [from, to] : {std::pair{levels::Tile(0, 0), levels::Tile(10, 7)},
                                   {{14, 0}, {24, 7}},
                                   {{8, 7}, {10, 13}},
                                   {{14, 7}, {17, 14}},
                                   {{10, 12}, {14, 13}}}) {
        for (int x = from.x; x < to.x; ++x) {
            for (int y = from.y; y < to.y; ++y) {
                map.set_open({x, y}, true);
            }
        }
    }
    Level level{map, variant, {.agents = 60}};
    CAPTURE(variant.seed);
    CHECK(level.run(150));
}

TEST_CASE("ContextSteering does not slow a crowd whose routes are sound") {
    const int which = GENERATE(0, 1, 2);
    const auto total_time = [&](bool with_context) {
        float total = 0;
        for (const Variant& each : variants()) {
            const Variant variant{each.dt, 0, 1, each.seed};
            const Kind kind = kind_of_level(which, variant.seed);
            const Level level{kind.map, variant, {.agents = kind.agents / 2}};
            Arena arena{variant, 3};
            arena.level = level.walls;
            for (std::size_t i = 0; i < level.vehicles.size(); ++i) {
                const veer::FollowPath follow{level.crowd.walkers[i].route};
                arena.add_walker(level.vehicles[i], with_context ? arena.context(follow) : follow,
                                 level.crowd.walkers[i].goal);
            }
            // Nobody replans, so one who is pushed far may never arrive; it counts the whole time.
            std::vector<bool> arrived(level.vehicles.size());
            while (arena.time < level.crowd.time_limit() && !arena.all_home()) {
                arena.step();
                for (std::size_t i = 0; i < arrived.size(); ++i) {
                    arrived[i] =
                        arrived[i] || glm::distance(arena.position(i), arena.goals[i]) <= 0.5F;
                    total += arrived[i] ? 0 : variant.dt;
                }
            }
        }
        return total;
    };
    CAPTURE(which);
    CHECK(total_time(true) <= total_time(false) * 1.02F);
}
