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
    }

    void update() override {
        hop_target({V(-6, 5), V(8, -2), V(-8, -5), V(5, 2)}, 3);
        seek.target = shy.get<0>().threat = target;
        vehicles[0].apply(seek(vehicles[0], dt), dt);
        vehicles[1].apply(shy(vehicles[1], dt), dt);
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
    }

    void update() override {
        hop_target({V(7, 1), V(-8, -2), V(2, 4)}, 7);
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            arrivals[i].target = target;
            vehicles[i].apply(arrivals[i](vehicles[i], dt), dt);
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
    }

    void update() override {
        circle_target(V(8, 4), 10);
        Vehicle& hound = vehicles[0];
        Vehicle& hare = vehicles[1];
        pursue.position = hare.position;
        pursue.velocity = hare.velocity;
        escape.get<0>().behavior.position = hound.position;
        escape.get<0>().behavior.velocity = hound.velocity;
        escape.get<1>().target = target;
        hound.apply(pursue(hound, dt), dt);
        hare.apply(escape(hare, dt), dt);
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
    }

    void update() override {
        for (std::size_t i = 0; i < wanderers.size(); ++i) {
            // The leash slackens to nothing near the target.
            const float distance = glm::distance(vehicles[i].position, target);
            wanderers[i].get<1>() = weight(std::max(0.0F, distance - 6) / 6, veer::Seek{target});
            vehicles[i].apply(wanderers[i](vehicles[i], dt), dt);
            furthest = std::max(furthest, distance);
        }
        vehicles.back().apply(roam(vehicles.back(), dt), dt);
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
    }

    void update() override {
        circle_target(V(8, 4), 12);
        Vehicle& strafer = vehicles[0];
        if (glm::distance(strafer.position, strafe.get<0>().target) < 1) {
            strafe.get<0>().target.x *= -1;
        }
        strafe.get<1>().target = follow.get<0>().target = target;
        strafer.apply(strafe(strafer, dt), dt);
        vehicles[1].apply(veer::MatchOrientation{strafer.forward}(vehicles[1], dt), dt);
        vehicles[2].apply(follow(vehicles[2], dt), dt);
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
    float furthest = -16;

    CombineScene() {
        vehicles.assign(3, {.position = V(-14, 0), .max_speed = 4});
        target = V(0, -1);
    }

    [[nodiscard]] veer::Flee<V> flee() const { return {.threat = target, .panic_radius = 5}; }
    [[nodiscard]] veer::Arrive<V> cross() const {
        return {V(std::fmod(time, 32.0F) < 16 ? 14 : -14, 0)};
    }

    void update() override {
        vehicles[0].apply(veer::Blend{weight(0.4F, flee()), weight(0.6F, cross())}(vehicles[0], dt),
                          dt);
        vehicles[1].apply(veer::Priority{flee(), cross()}(vehicles[1], dt), dt);
        vehicles[2].apply(veer::Budget{weight(0.15F, flee()), cross()}(vehicles[2], dt), dt);
        furthest = std::max(furthest, vehicles[0].position.x);
    }

    void draw(Pen& pen) const override {
        veer::explain(pen, vehicles[0], veer::Blend{weight(0.4F, flee()), weight(0.6F, cross())},
                      dt);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"furthest x", furthest}};
    }
};

} // namespace

std::vector<Entry> basic_scenes() {
    return {
        entry<SeekScene>("seek", "one seeks the target; one flees it, then goes home", 11),
        entry<ArriveScene>("arrive", "planned braking, a stop radius, and the classic ramp", 6.5F),
        entry<PursueScene>("pursue", "a fast hound intercepts; a nimble hare evades", 8),
        entry<WanderScene>("wander", "Reynolds' circle on a leash, and Roam in a box", 14),
        entry<FaceScene>("face", "strafing, matching an orientation, looking ahead", 4),
        entry<CombineScene>("combine", "the same two urges under Blend, Priority and Budget", 8.5F),
    };
}

} // namespace scenes
