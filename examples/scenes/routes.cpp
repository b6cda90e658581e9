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
    }

    void update() override {
        vehicles[0].apply(patrol(vehicles[0], dt), dt);
        vehicles[1].apply(lap(vehicles[1], dt), dt);
        vehicles[2].apply(stroll(vehicles[2], dt), dt);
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

    RaceScene() { half_view = V(36, 20.25F); }

    void update() override {
        race.update(vehicles, dt);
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
    }

    void update() override {
        hop_target({V(12, 6), V(-12, -6)}, 14);
        for (std::size_t i = 0; i + 1 < vehicles.size(); ++i) {
            vehicles[i].apply(veer::FollowFlow{field}(vehicles[i], dt), dt);
        }
        Vehicle& boat = vehicles.back();
        boat.apply(veer::Arrive{target}(boat, dt), dt,
                   veer::flow_force(boat, field(boat.position), 1.0F, dt));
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
    veer::Obstacles<V> keep;
    std::vector<Rambler> ramblers;

    explicit WallsScene(std::uint64_t seed) {
        const veer::Polygon<V> outline{
            {V(-13, -6), V(-4, -6), V(-4, -2), V(-9, -2), V(-9, 2), V(-5, 6), V(-13, 6)}};
        keep.add(outline);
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
    }

    void update() override {
        neighbors.rebuild(vehicles);
        vehicles[0].apply(veer::FollowWall{keep}(vehicles[0], dt), dt);
        for (std::size_t i = 1; i < vehicles.size(); ++i) {
            vehicles[i].apply(ramblers[i - 1](vehicles[i], dt), dt);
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
                         "corners, a figure of eight, and a stroll in a corridor that narrows", 11),
        entry<RaceScene>("race", "eight cars lap a circuit and overtake", 19, 3),
        entry<FlowScene>("flow", "five follow a field; a boat is pushed by it", 10),
        entry<WallsScene>("walls", "wall following; classic avoidance and containment", 17),
    };
}

} // namespace scenes
