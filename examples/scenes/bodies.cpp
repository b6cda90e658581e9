#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// A ship that starts off the wrong way docks with a station. Its flame shows when it burns.
struct DockScene : Scene {
    veer::Arrive<V> dock{.stop_radius = 3};
    float throttle = 0;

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
        notes.target = TargetRole::goal;
        tuning.code = "veer::Arrive behavior{target, $stop_radius};";
        tuning.settings = {{"stop_radius", "Stop radius", "m", 0, 20, &dock.stop_radius}};
    }

    void update() override {
        dock.target = target;
        const veer::Steering<V> steering = consult(0, dock);
        throttle = vehicles[0].controls(steering, dt, 0).throttle;
        apply_steering(0, steering);
    }

    void draw(Pen& pen) const override {
        const Vehicle& ship = vehicles[0];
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
        heeds_walls = true;
        notes.target = TargetRole::goal;
        tuning.code = "veer::ContextSteering behavior{level, veer::Arrive{target}};\n"
                      "behavior.look_ahead = $look_ahead;";
        tuning.settings = {{"look_ahead", "Look ahead", "s", 0, 3, &pilot.look_ahead}};
        veer::Random random{seed};
        for (const V& peak : {V(-70, -10), V(-15, 35), V(-10, -30), V(50, 5)}) {
            level.add(
                veer::Sphere{peak + random.between(V(-8), V(8)), random.between(14.0F, 22.0F)});
        }
    }

    void update() override {
        pilot.behavior.target = target;
        move_vehicle(0, pilot);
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
    float gravity = 9.8F;
    float drag = 2;

    CompensateScene() {
        vehicles.assign(
            2, {.position = V(-13, 0), .max_speed = 4, .max_force = 40, .response_time = 0.3F});
        notes.target = TargetRole::goal;
        notes.names = {"with Compensate", "without"};
        tuning.code =
            "veer::Compensate behavior{veer::Arrive{target}};\n"
            "// What the physics adds, which nobody tells the behaviour.\n"
            "const V outside_force = V(0, -$gravity) * vehicle.mass - vehicle.velocity * $drag;";
        tuning.settings = {{"gravity", "Gravity", "m/s²", 0, 25, &gravity},
                           {"drag", "Drag", "N·s/m", 0, 6, &drag}};
    }

    void update() override {
        hop_target({V(0, 6), V(12, -2)}, 5);
        brain.behavior.target = target;
        const std::array steering{consult(0, brain), consult(1, brain.behavior)};
        for (std::size_t i = 0; i < 2; ++i) {
            vehicles[i].apply(steering[i], dt,
                              V(0, -gravity) * vehicles[i].mass - vehicles[i].velocity * drag);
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
    float shot_speed = 12;
    V last_target = V(10, 0);
    V aim = V(0);
    veer::Arrive<V> follow{.stop_radius = 1.5F};

    TrackScene() {
        target = last_target;
        vehicles = {{.position = V(13, -6), .max_speed = 6, .max_force = 16},
                    {.radius = 1, .max_turn_rate = 3, .max_turn_acceleration = 4}};
        notes.target = TargetRole::goal;
        notes.names = {"follower", "turret"};
        tuning.code =
            "const V target_velocity(0, 2);\n"
            "veer::Arrive<V> behavior{\n"
            "    .target = target, .stop_radius = $stop_radius, .target_velocity = "
            "target_velocity};\n"
            "const auto aim = veer::aim_point(V(0), target, target_velocity, $shot_speed);";
        tuning.settings = {{"stop_radius", "Stop radius", "m", 0, 6, &follow.stop_radius},
                           {"shot_speed", "Speed of a shot", "m/s", 7, 40, &shot_speed}};
    }

    void update() override {
        circle_target(V(10, 6), 14);
        follow.target = target;
        follow.target_velocity =
            veer::truncate((target - std::exchange(last_target, target)) / dt, 6.0F);
        move_vehicle(0, follow);

        const Vehicle& turret = vehicles[1];
        aim = veer::aim_point(turret.position, target, follow.target_velocity, shot_speed)
                  .value_or(target);
        move_vehicle(1, veer::Face{aim, follow.target_velocity});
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
    float launch_speed = 5;
    float gravity = 9.8F;
    float height = 0;
    float climb = 0;

    JumpScene() {
        vehicles = {{.position = V(-9.5F, -1), .max_speed = 5, .max_force = 12}};
        for (const veer::Jump<V>& jump : jumps) {
            const auto [along, width] = veer::to_polar(jump.landing - jump.take_off);
            notes.scenery.emplace_back(
                veer::Box{(jump.take_off + jump.landing) / 2.0F, V(width / 2, 1.5F), along});
        }
        notes.labels = {{V(-7, 4.3F), "needs a run-up"}, {V(12, 7.3F), "too wide"}};
        tuning.code = "veer::Jump<V> behavior{.take_off = V(-9, 2), .landing = V(-5, 2),\n"
                      "                       .launch_speed = $launch_speed, .gravity = $gravity};";
        tuning.settings = {{"launch_speed", "Launch speed", "m/s", 1, 12, &launch_speed},
                           {"gravity", "Gravity", "m/s²", 2, 25, &gravity}};
    }

    void update() override {
        Vehicle& runner = vehicles[0];
        for (veer::Jump<V>& jump : jumps) {
            jump.launch_speed = launch_speed;
            jump.gravity = gravity;
        }
        if (height > 0 || climb > 0) {
            height += (climb - gravity * dt / 2) * dt;
            climb -= gravity * dt;
            runner.position += runner.velocity * dt;
            return;
        }
        move_vehicle(0, jumps[next]);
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
    using Urges = veer::Priority<veer::Flee<V>, veer::Limited<veer::Wander<V>>>;
    using Deer = veer::Blend<Urges, veer::StayWithin<V>>;
    std::vector<Deer> deer;
    float panic_radius = 4;
    float stroll_speed = 0.8F;

    explicit StrollScene(std::uint64_t seed) {
        for (const V& place : {V(-8, 3), V(-1, -4), V(7, 2)}) {
            vehicles.push_back({.position = place, .max_speed = 7, .max_force = 20});
            deer.emplace_back(
                Urges{{}, veer::Limited{veer::Wander<V>{.seed = seed++}, stroll_speed, 4.0F}},
                veer::StayWithin<V>{veer::Box{V(0), half_view}});
        }
        notes.target = TargetRole::threat;
        tuning.code =
            "veer::Priority behavior{veer::Flee{target, $panic_radius},\n"
            "                        veer::Limited{veer::Wander<V>{}, $stroll_speed, 4.0F}};";
        tuning.settings = {{"panic_radius", "Panic radius", "m", 0, 12, &panic_radius},
                           {"stroll_speed", "Strolling speed", "m/s", 0, 7, &stroll_speed}};
    }

    void update() override {
        circle_target(V(8, 3), 12);

        for (std::size_t i = 0; i < deer.size(); ++i) {
            Urges& urges = deer[i].get<0>();
            urges.get<0>() = {target, panic_radius};
            urges.get<1>().max_speed = stroll_speed;
            move_vehicle(i, deer[i]);
        }
    }

    void draw(Pen& pen) const override { pen.ball(target, panic_radius, veer::Ink::threat); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"first one's speed", vehicles[0].speed()}};
    }
};

} // namespace

std::vector<Entry> body_scenes() {
    return {
        entry<DockScene>("dock", "a ship with one engine flips, burns and docks", 24)
            .captioned("Its one engine pushes only forward. It turns to burn toward the station, "
                       "then flips and comes in tail first to brake."),
        entry<PlaneScene>("plane",
                          "a plane that cannot stop turns past peaks, and circles its goal", 18)
            .captioned("It cannot fly slower than its stall speed, so it turns early for the "
                       "peaks, and circles the target instead of stopping."),
        entry<CompensateScene>("compensate",
                               "two drones under gravity and drag; one learns of them", 10)
            .captioned("Gravity and drag act on both drones, and neither is told. Compensate "
                       "learns them and reaches each target; the other sags."),
        entry<TrackScene>("track", "a follower and a turret keep up with a moving target", 9)
            .captioned("Told the target's velocity, the follower stays on its ring and does not "
                       "trail. The turret aims ahead, to where a shot will meet it."),
        entry<JumpScene>("jump", "a runner takes two gaps, and refuses a third", 12)
            .captioned("It backs off for a run at the first gap, takes the second in its stride, "
                       "and stops at the third, which it cannot clear."),
        entry<StrollScene>("stroll", "deer that stroll, and sprint from the target", 12)
            .captioned("The marks of each second lie close while a deer strolls, and far apart "
                       "when the threat's ring touches it and it sprints."),
    };
}

} // namespace scenes
