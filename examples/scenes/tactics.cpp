#include "scene.hpp"

namespace scenes {
namespace {

/// A leader goes to the target, with a wingman, a follower and a mimic.
struct EscortScene : Scene {
    const V wing = V(-1, 2);

    EscortScene() {
        vehicles = {{.position = V(-12, -4),
                     .max_speed = 2.5F,
                     .max_force = 3,
                     .radius = 0.8F,
                     .max_turn_rate = 1,
                     .forward_only = true}};
        for (const V& start : {V(-14, 4), V(-7, -4), V(-10, -8)}) {
            vehicles.push_back({.position = start, .max_speed = 5, .max_force = 16});
        }
    }

    void update() override {
        hop_target({V(2, -3), V(11, 5), V(-11, 4), V(-11, -4)}, 6);
        const Vehicle leader = vehicles[0];
        vehicles[0].apply(veer::Arrive{target}(leader, dt), dt);
        vehicles[1].apply(veer::OffsetPursuit{leader, wing}(vehicles[1], dt), dt);
        vehicles[2].apply(veer::FollowLeader{leader}(vehicles[2], dt), dt);
        vehicles[3].apply(veer::MatchVelocity{leader.velocity}(vehicles[3], dt), dt);
    }

    void draw(Pen& pen) const override {
        veer::explain(pen, vehicles[0], veer::Arrive{target}, dt);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        const V station =
            vehicles[0].position + vehicles[0].forward * wing.x + vehicles[0].left() * wing.y;
        return {{"wingman off station", glm::distance(vehicles[1].position, station)}};
    }
};

/// The target is an enemy. One hides from it, one guards a ward, one keeps its range, one circles.
struct TacticsScene : Scene {
    const V ward = V(13, -7);
    veer::ContextSteering<veer::Obstacles<V>, veer::Hide<V>> hide{level, {level}};

    TacticsScene() {
        level.add(veer::Sphere{V(-11, 4), 1.6F});
        level.add(veer::Box{V(-11, -4), V(1, 1.8F)});
        for (const V& start : {V(-5, 7), V(10, 5), V(12, 7), V(0, -6)}) {
            vehicles.push_back({.position = start, .max_speed = 6, .max_force = 24});
        }
    }

    void update() override {
        circle_target(V(4, 3.5F), 20);
        hide.behavior.threat = target;
        vehicles[0].apply(hide(vehicles[0], dt), dt);
        vehicles[1].apply(veer::Interpose{target, ward}(vehicles[1], dt), dt);
        vehicles[2].apply(
            veer::Blend{veer::KeepDistance{target, 5.0F}, veer::Face{target}}(vehicles[2], dt), dt);
        vehicles[3].apply(veer::Orbit{target, 2.5F}(vehicles[3], dt), dt);
    }

    void draw(Pen& pen) const override {
        pen.cross(target, 0.6F, veer::Ink::threat);
        pen.cross(ward, 0.5F, veer::Ink::target);
        pen.line(target, ward, veer::Ink::guide);
        pen.ball(target, 5, veer::Ink::guide);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        const auto [direction, distance] = veer::to_polar(vehicles[0].position - target);
        return {{"hidden", level.cast({target, direction, distance}) ? 1.0F : 0.0F},
                {"archer's range", glm::distance(vehicles[2].position, target)},
                worst_overlap()};
    }
};

} // namespace

std::vector<Entry> tactic_scenes() {
    return {
        entry<EscortScene>("escort",
                           "a leader, a wingman, a follower, and one that matches velocity", 11),
        entry<TacticsScene>("tactics", "hide, interpose, keep a distance, orbit", 5),
    };
}

} // namespace scenes
