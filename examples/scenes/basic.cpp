#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

using veer::weight;

struct SeekScene : Scene {
    veer::Seek<V> seek;
    veer::Priority<veer::Flee<V>, veer::Arrive<V>> shy{veer::Flee<V>{.panic_radius = 4},
                                                       veer::Arrive{V(6, 0)}};
    float closest = veer::unlimited;

    SeekScene() {
        vehicles = {{.position = V(-14, -7), .max_speed = 6, .max_force = 10},
                    {.position = V(6, 0), .max_speed = 4, .max_force = 16}};
        notes.target = TargetRole::goal;
        notes.names = {"Seek", "Flee, else go home"};
        tuning.subject = 1;
        tuning.code =
            "veer::Priority behavior{veer::Flee{target, $panic_radius}, veer::Arrive{V(6, 0)}};";
        tuning.settings = {
            {"panic_radius", "Panic radius", "m", 0, 12, &shy.get<0>().panic_radius}};
    }

    void update() override {
        hop_target({V(-6, 5), V(8, -2), V(-8, -5), V(5, 2)}, 3);
        seek.target = shy.get<0>().threat = target;
        move_vehicle(0, seek);
        move_vehicle(1, shy);
        closest = std::min(closest, glm::distance(vehicles[0].position, target));
    }

    void draw(Pen& pen) const override {
        veer::explain(pen, vehicles[0], seek, dt);
        veer::explain(pen, vehicles[1], shy, dt);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"closest pass", closest}};
    }
};

struct ArriveScene : Scene {
    std::vector<veer::Arrive<V>> arrivals{{}, {.stop_radius = 2}, {.slowing_radius = 7}};

    ArriveScene() {
        for (const float y : {-7.0F, 0.0F, 7.0F}) {
            vehicles.push_back(
                {.position = V(-14, y), .velocity = V(0, -y), .max_speed = 8, .max_force = 10});
        }
        notes.target = TargetRole::goal;
        notes.names = {"Arrive", "with a stop radius", "with a slowing radius"};
        tuning.subject = 1;
        tuning.code =
            "veer::Arrive<V> behavior{.target = target, .stop_radius = $stop_radius};\n"
            "veer::Arrive<V> classic{.target = target, .slowing_radius = $slowing_radius};";
        tuning.settings = {
            {"stop_radius", "Stop radius", "m", 0, 8, &arrivals[1].stop_radius},
            {"slowing_radius", "Slowing radius", "m", 0, 14, &arrivals[2].slowing_radius}};
    }

    void update() override {
        hop_target({V(7, 1), V(-8, -2), V(2, 4)}, 7);
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            arrivals[i].target = target;
            move_vehicle(i, arrivals[i]);
        }
    }

    void draw(Pen& pen) const override {
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            veer::explain(pen, vehicles[i], arrivals[i], dt);
        }
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        float arrived = 0;
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            arrived += arrivals[i].arrived(vehicles[i]) ? 1.0F : 0.0F;
        }
        return {{"arrived", arrived}};
    }
};

struct PursueScene : Scene {
    veer::Pursue<V> pursue{.max_prediction = 2};
    veer::Blend<veer::Weighted<veer::Evade<V>>, veer::Seek<V>> escape{
        weight(3, veer::Evade<V>{.panic_radius = 4}), veer::Seek<V>{}};
    float closest = veer::unlimited;

    PursueScene() {
        vehicles = {{.position = V(-13, -7), .max_speed = 6, .max_force = 6},
                    {.position = V(-4, 6), .max_speed = 4.5F, .max_force = 24}};
        notes.target = TargetRole::goal;
        notes.names = {"hound: Pursue", "hare: Evade and Seek"};
        tuning.code = "veer::Vehicle<V> hare;\n"
                      "veer::Pursue behavior{hare.position, hare.velocity, $max_prediction};\n"
                      "veer::Blend escape{\n"
                      "    veer::weight($evade_weight, veer::Evade{vehicle.position, "
                      "vehicle.velocity, $panic_radius}),\n"
                      "    veer::Seek{target}};";
        tuning.settings = {
            {"max_prediction", "Hound's prediction", "s", 0, 5, &pursue.max_prediction},
            {"panic_radius", "Hare's panic radius", "m", 0, 12,
             &escape.get<0>().behavior.panic_radius},
            {"evade_weight", "Weight of Evade", "×", 0, 8, &escape.get<0>().weight}};
    }

    void update() override {
        circle_target(V(8, 4), 10);
        const Vehicle& hound = vehicles[0];
        const Vehicle& hare = vehicles[1];
        pursue.position = hare.position;
        pursue.velocity = hare.velocity;
        escape.get<0>().behavior.position = hound.position;
        escape.get<0>().behavior.velocity = hound.velocity;
        escape.get<1>().target = target;
        move_vehicle(0, pursue);
        move_vehicle(1, escape);
        closest = std::min(closest, glm::distance(hound.position, hare.position));
    }

    void draw(Pen& pen) const override {
        veer::explain(pen, vehicles[0], pursue, dt);
        veer::explain(pen, vehicles[1], escape, dt);
    }

    [[nodiscard]] std::vector<Figure> figures() const override { return {{"closest", closest}}; }
};

struct WanderScene : Scene {
    using Leashed = veer::Blend<veer::Wander<V>, veer::Weighted<veer::Seek<V>>>;
    std::vector<Leashed> wanderers;
    veer::Wander<V> style;
    veer::Roam<V> roam;
    float furthest = 0;

    explicit WanderScene(std::uint64_t seed)
        : roam{.region = veer::Box{V(11, -5), V(4, 3)}, .interval = 2, .seed = seed} {
        for (std::uint64_t i = 0; i < 3; ++i) {
            wanderers.emplace_back(veer::Wander<V>{.seed = seed * 3 + i},
                                   weight(0, veer::Seek<V>{}));
            vehicles.push_back({.position = V(-4, 0), .max_speed = 3});
        }
        vehicles.push_back({.position = V(11, -5), .max_speed = 3});
        target = V(-4, 0);
        notes.target = TargetRole::goal;
        notes.names = {"Wander, on a leash", "Roam"};
        notes.teams = {0, 0, 0, 1};
        tuning.code = "veer::Wander<V> behavior{.strength = $strength, .jitter = $jitter, "
                      ".smoothing = $smoothing};";
        tuning.settings = {{"strength", "Strength", "×", 0, 1.5F, &style.strength},
                           {"jitter", "Jitter", "rad/√s", 0, 6, &style.jitter},
                           {"smoothing", "Smoothing", "s", 0, 2, &style.smoothing}};
    }

    void update() override {
        for (std::size_t i = 0; i < wanderers.size(); ++i) {
            // The leash slackens to nothing near the target.
            const float distance = glm::distance(vehicles[i].position, target);
            wanderers[i].get<1>() = weight(std::max(0.0F, distance - 6) / 6, veer::Seek{target});
            veer::Wander<V>& wander = wanderers[i].get<0>();
            wander.strength = style.strength;
            wander.jitter = style.jitter;
            wander.smoothing = style.smoothing;
            move_vehicle(i, wanderers[i]);
            furthest = std::max(furthest, distance);
        }
        move_vehicle(wanderers.size(), roam);
    }

    void draw(Pen& pen) const override {
        for (std::size_t i = 0; i < wanderers.size(); ++i) {
            veer::explain(pen, vehicles[i], wanderers[i], dt);
        }
        veer::explain(pen, vehicles.back(), roam, dt);
    }

    [[nodiscard]] std::vector<Figure> figures() const override { return {{"furthest", furthest}}; }
};

struct FaceScene : Scene {
    veer::Blend<veer::Seek<V>, veer::Face<V>> strafe{veer::Seek{V(10, -6)}, veer::Face<V>{}};
    veer::Blend<veer::Arrive<V>, veer::FaceVelocity<V>> follow{{.stop_radius = 1}, {}};

    FaceScene() {
        vehicles = {{.position = V(-10, -6), .max_speed = 4, .radius = 1},
                    {.position = V(-12, 6), .radius = 1},
                    {.position = V(0, 0), .max_speed = 4, .radius = 1, .max_turn_rate = 2}};
        notes.target = TargetRole::goal;
        notes.names = {"Seek and Face", "MatchOrientation", "FaceVelocity"};
        tuning.subject = 2;
        tuning.code =
            "veer::Blend behavior{veer::Arrive{target, $stop_radius}, veer::FaceVelocity<V>{}};\n"
            "veer::Blend strafe{veer::Seek{V(10, -6)}, veer::Face{target}};";
        tuning.settings = {
            {"stop_radius", "Follower's stop radius", "m", 0, 6, &follow.get<0>().stop_radius}};
    }

    void update() override {
        circle_target(V(8, 4), 12);
        const Vehicle& strafer = vehicles[0];
        if (glm::distance(strafer.position, strafe.get<0>().target) < 1) {
            strafe.get<0>().target.x *= -1;
        }
        strafe.get<1>().target = follow.get<0>().target = target;
        move_vehicle(0, strafe);
        move_vehicle(1, veer::MatchOrientation{strafer.forward});
        move_vehicle(2, follow);
    }

    void draw(Pen& pen) const override {
        veer::explain(pen, vehicles[0], strafe, dt);
        veer::explain(pen, vehicles[2], follow, dt);
        pen.line(vehicles[0].position, vehicles[0].position + vehicles[0].forward * 8.0F,
                 veer::Ink::guide);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        const V to_target = veer::normalize_or(target - vehicles[0].position);
        return {{"aim error", std::abs(veer::rotation_between(vehicles[0].forward, to_target))}};
    }
};

/// The same two urges under each combiner: keep from the target, and get to the far side.
struct CombineScene : Scene {
    float panic_radius = 5;
    float flee_weight = 0.4F;
    float cross_weight = 0.6F;
    float furthest = -16;

    CombineScene() {
        vehicles.assign(3, {.position = V(-14, 0), .max_speed = 4});
        target = V(0, -1);
        notes.target = TargetRole::threat;
        notes.names = {"Blend", "Priority", "Budget"};
        tuning.code = "const veer::Flee flee{target, $panic_radius};\n"
                      "const veer::Arrive cross{V(14, 0)};\n"
                      "veer::Blend behavior{veer::weight($flee_weight, flee), "
                      "veer::weight($cross_weight, cross)};\n"
                      "veer::Priority strict{flee, cross};\n"
                      "veer::Budget thrifty{veer::weight(0.15F, flee), cross};";
        tuning.settings = {{"panic_radius", "Panic radius", "m", 0, 12, &panic_radius},
                           {"flee_weight", "Blend's weight of Flee", "×", 0, 2, &flee_weight},
                           {"cross_weight", "Blend's weight of Arrive", "×", 0, 2, &cross_weight}};
    }

    [[nodiscard]] veer::Flee<V> flee() const {
        return {.threat = target, .panic_radius = panic_radius};
    }
    [[nodiscard]] veer::Arrive<V> cross() const {
        return {V(std::fmod(time, 32.0F) < 16 ? 14 : -14, 0)};
    }

    [[nodiscard]] veer::Blend<veer::Weighted<veer::Flee<V>>, veer::Weighted<veer::Arrive<V>>>
    blend() const {
        return veer::Blend{weight(flee_weight, flee()), weight(cross_weight, cross())};
    }

    void update() override {
        move_vehicle(0, blend());
        move_vehicle(1, veer::Priority{flee(), cross()});
        move_vehicle(2, veer::Budget{weight(0.15F, flee()), cross()});
        furthest = std::max(furthest, vehicles[0].position.x);
    }

    void draw(Pen& pen) const override { veer::explain(pen, vehicles[0], blend(), dt); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"furthest x", furthest}};
    }
};

} // namespace

std::vector<Entry> basic_scenes() {
    return {
        entry<SeekScene>("seek", "one seeks the target; one flees it, then goes home", 7)
            .captioned("Seek never brakes, so it overshoots each target before it can turn. The "
                       "other flees while the target is near, then goes home."),
        entry<ArriveScene>("arrive", "planned braking, a stop radius, and the classic ramp", 6.5F)
            .captioned("Arrive brakes late and stops on the target, or at its stop radius. With a "
                       "slowing radius it creeps in from the large ring."),
        entry<PursueScene>("pursue", "a fast hound intercepts; a nimble hare evades", 4.5F)
            .captioned("The hound aims at where the hare will be, so it cuts corners. The slower "
                       "hare turns harder, and the hound overshoots."),
        entry<WanderScene>("wander", "Reynolds' circle on a leash, and Roam in a box", 9)
            .captioned("Wander steers for a point that drifts round a circle ahead, so its turns "
                       "are smooth. Roam picks places in its box."),
        entry<FaceScene>("face", "strafing, matching an orientation, looking ahead", 4)
            .captioned("A body need not face the way it goes. Blue walks right and faces the "
                       "target; orange copies its facing; purple looks ahead."),
        entry<CombineScene>("combine", "the same two urges under Blend, Priority and Budget", 8.5F)
            .captioned("Each must cross, and keep out of the ring. Blend mixes the two urges and "
                       "slides round; Priority and Budget dither at its edge."),
    };
}

} // namespace scenes
