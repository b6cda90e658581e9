#include "levels/generators.hpp"
#include "levels/level_crowd.hpp"
#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// A crowd walks between tiles of a map, and replans when a walker asks. Moving the target calls
/// everybody to it.
struct LevelScene : Scene {
    levels::LevelCrowd crowd;
    V last_target = V(0);
    float look_ahead = crowd.walkers.at(0).walk.look_ahead;
    float route_look_ahead = veer::FollowPath<V>{}.look_ahead;

    LevelScene(const levels::TileMap& map, const levels::CrowdPlan& plan)
        : crowd(map, plan, level, vehicles) {
        half_view = V(levels::Tile(map.width(), map.height())) / 2.0F + 1.0F;
        notes.goals.resize(vehicles.size());
        note_goals();
        tuning.agents = vehicles.size();
        heeds_walls = true;
        tuning.action = "Turn back";
        tuning.code = "veer::Neighbors<V> neighbors{3};\n"
                      "const veer::Path<V> route{V(0, 0), V(6, 0), V(6, 9)}; // from your planner\n"
                      "veer::Navigate behavior{neighbors, level, veer::FollowPath{route, "
                      "$route_look_ahead}};\n"
                      "behavior.look_ahead = $look_ahead;";
        tuning.settings = {
            {"look_ahead", "Look ahead for others", "s", 0.2F, 8, &look_ahead},
            {"route_look_ahead", "Look ahead on the route", "s", 0, 1.5F, &route_look_ahead}};
        notes.target = TargetRole::summons;
    }

    void note_goals() {
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            notes.goals[i] = crowd.walkers[i].goal;
        }
    }

    void update() override {
        if (std::exchange(last_target, target) != target) {
            crowd.send_to(target);
            note_goals();
        }
        for (levels::LevelCrowd::Walker& walker : crowd.walkers) {
            walker.walk.look_ahead = look_ahead;
            walker.walk.inner().look_ahead = route_look_ahead;
        }
        crowd.measures_overlap = measures_overlap;
        crowd.step(dt, [&] {
            if (inspected) {
                observe(*inspected, vehicles[*inspected], crowd.walkers[*inspected].walk);
            }
        });
    }

    void fire() override {
        autopilot = true;
        crowd.turn_back();
        note_goals();
    }

    void draw_wall(const V& from, const V& to) override {
        crowd.set_tiles(crowd.map().tiles_along(from, to), false);
    }

    void erase_wall(const V& from, const V& to) override {
        crowd.set_tiles(crowd.map().tiles_along(from, to), true);
    }

    [[nodiscard]] float brush_radius() const override { return crowd.map().tile_size / 2; }

    [[nodiscard]] bool finished() const override { return crowd.home() == vehicles.size(); }

    void draw(Pen& /*pen*/) const override {}

    [[nodiscard]] std::string status() const override {
        return std::to_string(crowd.home()) + " of " + std::to_string(vehicles.size()) + " home";
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"time over free walk", crowd.time_ratio()},
                {"worst overlap %", crowd.worst_overlap() * 100}};
    }
};

/// Planning their first routes takes seconds at this many.
constexpr std::size_t most_walkers = 5000;

[[nodiscard]] std::size_t walker_count(const Setup& setup) {
    return setup.interactive ? std::min(setup.agents, most_walkers) : setup.agents;
}

struct RandomTripsScene : LevelScene {
    explicit RandomTripsScene(const Setup& setup) : RandomTripsScene(setup, level_map(setup)) {}

    RandomTripsScene(const Setup& setup, const levels::TileMap& map)
        : LevelScene(map, {setup.agents > 0 ? walker_count(setup) : usual_count(map), setup.seed}) {
        tuning.most_agents = setup.map ? most_on(map) : most_walkers;
    }

    /// Fewer on a large map, as the time to plan a route grows with its area.
    [[nodiscard]] static std::size_t most_on(const levels::TileMap& map) {
        constexpr std::size_t most_walkers_times_tiles = 200'000'000;
        return std::min(
            {most_walkers, map.largest_region().size(), most_walkers_times_tiles / map.area()});
    }

    [[nodiscard]] static std::size_t usual_count(const levels::TileMap& map) {
        return std::clamp<std::size_t>(map.largest_region().size() / 8, 1, 60);
    }
};

/// Two crowds change ends through a generated level.
struct EndToEndScene : LevelScene {
    static constexpr std::size_t usual_count = 110;

    explicit EndToEndScene(const Setup& setup)
        : EndToEndScene(setup.agents > 0 ? std::min(setup.agents, most_walkers) : usual_count,
                        setup.seed) {}

    EndToEndScene(std::size_t count, std::uint64_t seed)
        : LevelScene(levels::halls(levels::Tile(V(49, 25) * growth(count, usual_count)), seed),
                     {.agents = count, .seed = seed, .end_to_end = true}) {
        tuning.most_agents = most_walkers;
        notes.names = {"from the left", "from the right"};
        for (std::size_t i = 0; i < count; ++i) {
            notes.teams.push_back(i % 2);
        }
    }
};

} // namespace

levels::TileMap level_map(const Setup& setup) {
    if (setup.map) {
        return *setup.map;
    }
    const int side =
        1 + 6 * static_cast<int>(5 * growth(setup.interactive ? walker_count(setup) : 0, 80));
    return setup.seed % 2 == 1 ? levels::rooms(side, 6, setup.seed)
                               : levels::maze(side, 2, setup.seed);
}

std::vector<Entry> level_scenes() {
    return {entry<RandomTripsScene>(
                "level", "a crowd finds its way through rooms, a maze or a map file", 1800, 3)
                .captioned("Each walker follows its own route to the cross of its colour. The "
                           "doors fit one body, so they take turns."),
            entry<EndToEndScene>("crowd-in-level", "two crowds change ends through halls and doors",
                                 60, 3)
                .captioned("Two crowds change ends. A planner gives each walker a route; Veer "
                           "forms the lanes and settles who goes first at the doors.")};
}

} // namespace scenes
