#include "race.hpp"
#include "scene.hpp"

namespace scenes {
namespace {

struct PathScene : Scene {
    using Mode = veer::PathMode;
    veer::Path<V> corners{{V(-15, 7), V(-7, 7), V(-7, 1), V(-11, 1), V(-11, 8.5F), V(-3, 3)},
                          {.mode = Mode::back_and_forth}};
    veer::Path<V> eight{{V(1, 8), V(7, 5), V(13, 1.5F), V(14, 7), V(7, 4.5F), V(1, 1.5F)},
                        {.mode = Mode::loop, .smooth = true}};
    veer::Path<V> lane{std::array{V(-13, -5), V(-5, -3), V(4, -6), V(13, -4)},
                       std::array{6, 2, 5, 6},
                       {.smooth = true}};
    veer::FollowPath<V> patrol{corners};
    veer::FollowPath<V> lap{eight};
    veer::Blend<veer::Wander<V>, veer::StayOnPath<V>> stroll;

    explicit PathScene(std::uint64_t seed) : stroll({.seed = seed}, {lane}) {
        for (const V& start : {V(-15, 6), V(1, 6), V(-13, -5)}) {
            vehicles.push_back({.position = start, .max_speed = 4, .max_force = 10});
        }
        notes.names = {"FollowPath, to and fro", "FollowPath, smooth", "Wander and StayOnPath"};
        tuning.code = "const veer::Path<V> route{{V(-15, 7), V(-7, 7), V(-7, 1), V(-11, 1)},\n"
                      "                          {.mode = veer::PathMode::back_and_forth}};\n"
                      "veer::FollowPath<V> behavior{.path = route, .look_ahead = $look_ahead, "
                      ".pace = $pace};";
        tuning.settings = {{"look_ahead", "Look ahead", "s", 0, 1.5F, &patrol.look_ahead},
                           {"pace", "Pace", "× top speed", 0, 1, &patrol.pace}};
    }

    void update() override {
        lap.look_ahead = patrol.look_ahead;
        lap.pace = patrol.pace;
        move_vehicle(0, patrol);
        move_vehicle(1, lap);
        move_vehicle(2, stroll);
    }

    void draw(Pen& pen) const override {
        veer::explain(pen, vehicles[0], patrol, dt);
        veer::explain(pen, vehicles[1], lap, dt);
        veer::draw(pen, lane);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"round trips", patrol.progress()}, {"laps", lap.progress()}};
    }
};

struct RaceScene : Scene {
    Race race{level, vehicles};
    float look_ahead = race.drivers[0].look_ahead;
    float gap = race.drivers[0].gap.value_or(0);

    RaceScene() {
        half_view = V(36, 20.25F);
        heeds_walls = true;
        tuning.code = "const veer::Path<V> track{{V(-8, -13), V(29, -10), V(18, 13), V(-31, 6)},\n"
                      "                          {.mode = veer::PathMode::loop, .smooth = true, "
                      ".width = 5}};\n"
                      "veer::Neighbors<V> neighbors{16};\n"
                      "veer::ContextSteering behavior{veer::Dangers{level, neighbors}, "
                      "veer::FollowPath{track}};\n"
                      "behavior.look_ahead = $look_ahead;\n"
                      "behavior.gap = $gap;";
        tuning.settings = {{"look_ahead", "Look ahead", "s", 0, 3, &look_ahead},
                           {"gap", "Gap to walls and cars", "m", 0, 1, &gap}};
    }

    void update() override {
        race.neighbors.rebuild(vehicles);
        for (const auto i : race.neighbors.order()) {
            race.drivers[i].look_ahead = look_ahead;
            race.drivers[i].gap = gap;
            move_vehicle(i, race.drivers[i]);
        }
        watch_overlap(race.neighbors);
    }

    void draw(Pen& pen) const override {
        veer::draw(pen, vehicles.back(), race.drivers.back().map);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"slowest car's laps", race.drivers.front().behavior.progress()},
                {"fastest car's", race.drivers.back().behavior.progress()},
                worst_body_overlap(),
                worst_overlap()};
    }
};

/// The first five follow the field. The last heads for the target, and the field pushes it.
struct FlowScene : Scene {
    veer::FlowField<V> field{V(-16, -10), 2, {17, 11}};
    float look_ahead = 0;
    float drag = 1;

    FlowScene() {
        field.fill([](V at) {
            return veer::normalize_or(V(-at.y * 2.5F, at.x * 0.6F) - at * 0.1F) * 2.0F;
        });
        for (const float x : {4.0F, 7.0F, 10.0F, 13.0F, 15.0F}) {
            vehicles.push_back({.position = V(x, 0), .max_speed = 4, .max_force = 16});
        }
        vehicles.push_back({.position = V(-14, -7),
                            .max_speed = 3,
                            .max_force = 3,
                            .radius = 0.9F,
                            .response_time = 0.5F});
        notes.target = TargetRole::goal;
        notes.names = {"FollowFlow", "boat"};
        notes.teams = {0, 0, 0, 0, 0, 1};
        tuning.code =
            "veer::FlowField<V> field{V(-16, -10), 2, {17, 11}};\n"
            "field.fill([](V at) { return V(-at.y, at.x); });\n"
            "veer::FollowFlow behavior{field, $look_ahead};\n"
            "// The boat passes this to apply, as a third argument.\n"
            "const V push = veer::flow_force(vehicle, field(vehicle.position), $drag, dt);";
        tuning.settings = {{"look_ahead", "Look ahead", "s", 0, 2, &look_ahead},
                           {"drag", "Boat's drag", "N·s/m", 0, 4, &drag}};
    }

    void update() override {
        hop_target({V(12, 6), V(-12, -6)}, 14);
        for (std::size_t i = 0; i + 1 < vehicles.size(); ++i) {
            move_vehicle(i, veer::FollowFlow{field, look_ahead});
        }
        Vehicle& boat = vehicles.back();
        boat.apply(consult(vehicles.size() - 1, veer::Arrive{target}), dt,
                   veer::flow_force(boat, field(boat.position), drag, dt));
    }

    void draw(Pen& pen) const override {
        veer::draw(pen, field);
        veer::explain(pen, vehicles.back(), veer::Arrive{target}, dt);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"boat to target", glm::distance(vehicles.back().position, target)}};
    }
};

/// One follows the wall. The others wander, kept off it and off each other in the classic way.
struct WallsScene : Scene {
    using Rambler = veer::Blend<veer::Wander<V>, veer::AvoidObstacles<V>, veer::AvoidCollisions<V>,
                                veer::StayWithin<V>>;
    veer::Neighbors<V> neighbors{6};

    std::vector<Rambler> ramblers;
    float gap = 0.5F;
    float look_ahead = veer::AvoidObstacles<V>{}.look_ahead;

    explicit WallsScene(std::uint64_t seed) {
        const veer::Polygon<V> outline{
            {V(-13, -6), V(-4, -6), V(-4, -2), V(-9, -2), V(-9, 2), V(-5, 6), V(-13, 6)}};

        level.add(outline);
        level.add(veer::Sphere{V(4, 2.5F), 1.5F});
        level.add(veer::Box{V(10, -1.5F), V(1.2F), V(1, 1)});
        vehicles = {{.position = V(-6, 0), .max_speed = 4, .max_force = 16}};
        for (std::uint64_t i = 0; i < 3; ++i) {
            vehicles.push_back({.position = V(2 + 3 * i, -5), .max_speed = 3, .max_force = 16});
            ramblers.emplace_back(veer::Wander<V>{.seed = seed * 3 + i},
                                  veer::AvoidObstacles{level}, veer::AvoidCollisions{neighbors},
                                  veer::StayWithin{veer::Sphere{V(7, 0), 8.5F}});
        }
        heeds_walls = true;
        notes.names = {"FollowWall", "Wander, with avoidance"};
        notes.teams = {0, 1, 1, 1};
        tuning.code =
            "veer::FollowWall<V> behavior{.obstacles = level, .gap = $gap};\n"
            "veer::Blend rambler{veer::Wander<V>{}, veer::AvoidObstacles{level, $look_ahead}};";
        tuning.settings = {{"gap", "Follower's gap", "m", 0, 1.5F, &gap},
                           {"look_ahead", "Wanderers' look ahead", "s", 0, 3, &look_ahead}};
    }

    void update() override {
        neighbors.rebuild(vehicles);
        move_vehicle(0, veer::FollowWall<V>{.obstacles = level, .gap = gap});
        for (std::size_t i = 1; i < vehicles.size(); ++i) {
            ramblers[i - 1].get<1>().look_ahead = look_ahead;
            move_vehicle(i, ramblers[i - 1]);
        }
    }

    void draw(Pen& pen) const override {
        veer::draw(pen, ramblers[0].get<3>().region, veer::Ink::guide);
    }

    [[nodiscard]] std::vector<Figure> figures() const override { return {worst_overlap()}; }
};

} // namespace

std::vector<Entry> route_scenes() {
    return {
        entry<PathScene>("path",
                         "corners, a figure of eight, and a stroll in a corridor that narrows", 11)
            .captioned("FollowPath slows for sharp corners and keeps close to a curve. StayOnPath "
                       "lets a wanderer roam, but only inside the corridor."),
        entry<RaceScene>("race", "eight cars lap a circuit and overtake", 9, 9)
            .captioned("All follow one centre line, with the walls and each other as dangers. The "
                       "faster cars start at the back, and leave the line to pass."),
        entry<FlowScene>("flow", "five follow a field; a boat is pushed by it", 10)
            .captioned("The grey arrows are the field. Five vehicles steer along it; the boat "
                       "steers for the target, and the field only pushes it."),
        entry<WallsScene>("walls", "wall following; classic avoidance and containment", 17)
            .captioned("Blue keeps one hand on the wall, round inner and outer corners. The others "
                       "wander, kept off the rocks and inside the ring."),
    };
}

} // namespace scenes
