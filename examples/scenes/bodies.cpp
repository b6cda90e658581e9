#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// A ship that starts off the wrong way docks with a station. Its flame shows when it burns.
struct DockScene : Scene {
    veer::Arrive<V> dock{.stop_radius = 3};
    float throttle = 0;
    /// Where it was and how it faced, each second.
    std::vector<Vehicle> past;

    DockScene() {
        half_view = V(64, 36);
        target = V(45, 15);
        vehicles = {{.position = V(-45, 10),
                     .velocity = V(0, -10),
                     .forward = V(0, -1),
                     .max_speed = 25,
                     .max_force = 4,
                     .radius = 2,
                     .max_turn_rate = 1.2F,
                     .thrust_only = true}};
    }

    void update() override {
        Vehicle& ship = vehicles[0];
        if (time >= static_cast<float>(past.size()) && past.size() < 16) {
            past.push_back(ship);
        }
        dock.target = target;
        const veer::Steering<V> steering = dock(ship, dt);
        throttle = ship.controls(steering, dt, 0).throttle;
        ship.apply(steering, dt);
    }

    void draw(Pen& pen) const override {
        const Vehicle& ship = vehicles[0];
        for (const Vehicle& before : past) {
            veer::draw(pen, before, veer::Ink::guide);
        }
        pen.ball(target, 1, veer::Ink::target);
        pen.line(ship.position, ship.position - ship.forward * (6 * throttle), veer::Ink::threat);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"docked", dock.arrived(vehicles[0]) ? 1.0F : 0.0F}};
    }
};

struct PlaneScene : Scene {
    veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>> pilot{level, {}};
    float slowest = veer::unlimited;

    explicit PlaneScene(std::uint64_t seed) {
        half_view = V(160, 90);
        target = V(115, 20);
        vehicles = {{.position = V(-140, -40),
                     .velocity = V(0, 20),
                     .forward = V(0, 1),
                     .max_speed = 30,
                     .max_force = 20,
                     .radius = 3,
                     .forward_only = true,
                     .min_speed = 15}};
        veer::Random random{seed};
        for (const V& peak : {V(-70, -10), V(-15, 35), V(-10, -30), V(50, 5)}) {
            level.add(
                veer::Sphere{peak + random.between(V(-8), V(8)), random.between(14.0F, 22.0F)});
        }
    }

    void update() override {
        pilot.behavior.target = target;
        vehicles[0].apply(pilot(vehicles[0], dt), dt);
        slowest = std::min(slowest, vehicles[0].speed());
    }

    void draw(Pen& pen) const override { pen.cross(target, 3, veer::Ink::target); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"least speed", slowest}, worst_overlap()};
    }
};

/// Two drones under gravity and drag. The first has Compensate.
struct CompensateScene : Scene {
    veer::Compensate<veer::Arrive<V>> brain;

    CompensateScene() {
        vehicles.assign(
            2, {.position = V(-13, 0), .max_speed = 4, .max_force = 40, .response_time = 0.3F});
    }

    void update() override {
        hop_target({V(0, 6), V(12, -2)}, 5);
        brain.behavior.target = target;
        const std::array steering{brain(vehicles[0], dt), brain.behavior(vehicles[1], dt)};
        for (std::size_t i = 0; i < 2; ++i) {
            vehicles[i].apply(steering[i], dt, V(0, -9.8F) - vehicles[i].velocity * 2.0F);
        }
    }

    void draw(Pen& pen) const override { pen.cross(target, 0.5F, veer::Ink::target); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"miss with Compensate", glm::distance(vehicles[0].position, target)},
                {"without", glm::distance(vehicles[1].position, target)}};
    }
};

/// A follower keeps to a ring round the target, and a turret leads it with its shots.
struct TrackScene : Scene {
    static constexpr float shot_speed = 12;

    V last_target = V(10, 0);
    V aim = V(0);
    veer::Arrive<V> follow{.stop_radius = 1.5F};

    TrackScene() {
        target = last_target;
        vehicles = {{.position = V(13, -6), .max_speed = 6, .max_force = 16},
                    {.radius = 1, .max_turn_rate = 3, .max_turn_acceleration = 4}};
    }

    void update() override {
        circle_target(V(10, 6), 14);
        follow.target = target;
        follow.target_velocity =
            veer::truncate((target - std::exchange(last_target, target)) / dt, 6.0F);
        vehicles[0].apply(follow(vehicles[0], dt), dt);

        Vehicle& turret = vehicles[1];
        aim = veer::aim_point(turret.position, target, follow.target_velocity, shot_speed)
                  .value_or(target);
        turret.apply(veer::Face{aim, follow.target_velocity}(turret, dt), dt);
    }

    void draw(Pen& pen) const override {
        veer::explain(pen, vehicles[0], follow, dt);
        pen.line(V(0), vehicles[1].forward * glm::length(aim), veer::Ink::threat);
        pen.cross(aim, 0.3F, veer::Ink::threat);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"off the ring", glm::distance(vehicles[0].position, target) - follow.stop_radius}};
    }
};

/// A runner takes three gaps. The first is too near for a run, and the last too wide to jump.
struct JumpScene : Scene {
    std::vector<veer::Jump<V>> jumps{
        {V(-9, 2), V(-5, 2)}, {V(3, -2), V(6, -4)}, {V(9, -2), V(13, 5)}};
    std::size_t next = 0;
    float height = 0;
    float climb = 0;

    JumpScene() { vehicles = {{.position = V(-9.5F, -1), .max_speed = 5, .max_force = 12}}; }

    void update() override {
        Vehicle& runner = vehicles[0];
        if (height > 0 || climb > 0) {
            height += (climb - 9.8F * dt / 2) * dt;
            climb -= 9.8F * dt;
            runner.position += runner.velocity * dt;
            return;
        }
        runner.apply(jumps[next](runner, dt), dt);
        if (const std::optional<float> upward = jumps[next].launch(runner, dt)) {
            height = 0;
            climb = *upward;
            next = std::min(next + 1, jumps.size() - 1);
        }
    }

    void draw(Pen& pen) const override {
        for (const veer::Jump<V>& jump : jumps) {
            const V across =
                veer::perpendicular(glm::normalize(jump.landing - jump.take_off)) * 1.5F;
            const veer::Ink ink =
                jump.possible(vehicles[0]) ? veer::Ink::obstacle : veer::Ink::threat;
            pen.line(jump.take_off - across, jump.take_off + across, ink);
            pen.line(jump.landing - across, jump.landing + across, ink);
        }
        pen.ball(vehicles[0].position, 0.5F + std::max(0.0F, height), veer::Ink::guide);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"jumps", static_cast<float>(next)}};
    }
};

/// Deer stroll, and sprint from the target.
struct StrollScene : Scene {
    using Deer = veer::Priority<veer::Flee<V>, veer::Limited<veer::Wander<V>>>;
    std::vector<Deer> deer;

    explicit StrollScene(std::uint64_t seed) {
        for (const V& place : {V(-8, 3), V(-1, -4), V(7, 2)}) {
            vehicles.push_back({.position = place, .max_speed = 7, .max_force = 20});
            deer.emplace_back(veer::Flee{V(0), 4.0F},
                              veer::Limited{veer::Wander<V>{.seed = seed++}, 0.8F, 4.0F});
        }
    }

    void update() override {
        circle_target(V(8, 3), 12);
        const veer::StayWithin<V> glade{veer::Box{V(0), half_view}};
        for (std::size_t i = 0; i < deer.size(); ++i) {
            deer[i].get<0>().threat = target;
            vehicles[i].apply(deer[i](vehicles[i], dt) + glade(vehicles[i], dt), dt);
        }
    }

    void draw(Pen& pen) const override { pen.ball(target, 4, veer::Ink::threat); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"first one's speed", vehicles[0].speed()}};
    }
};

} // namespace

std::vector<Entry> body_scenes() {
    return {
        entry<DockScene>("dock", "a ship with one engine flips, burns and docks", 24),
        entry<PlaneScene>("plane",
                          "a plane that cannot stop turns past peaks, and circles its goal", 18),
        entry<CompensateScene>("compensate",
                               "two drones under gravity and drag; one learns of them", 10),
        entry<TrackScene>("track", "a follower and a turret keep up with a moving target", 9),
        entry<JumpScene>("jump", "a runner takes two gaps, and refuses a third", 12),
        entry<StrollScene>("stroll", "deer that stroll, and sprint from the target", 12),
    };
}

} // namespace scenes
