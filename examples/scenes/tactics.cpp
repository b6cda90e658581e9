#include "scene.hpp"

namespace scenes {
namespace {

/// A leader goes to the target, with a wingman, a follower and a mimic.
struct EscortScene : Scene {
    V wing = V(-1, 2);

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
        notes.target = TargetRole::goal;
        notes.names = {"leader", "OffsetPursuit", "FollowLeader", "MatchVelocity"};
        tuning.subject = 1;
        tuning.code = "veer::Vehicle<V> leader;\n"
                      "veer::OffsetPursuit behavior{leader, V($ahead, $left)};\n"
                      "veer::FollowLeader follower{leader};\n"
                      "veer::MatchVelocity mimic{leader.velocity};";
        tuning.settings = {{"ahead", "Wingman, ahead by", "m", -6, 6, &wing.x},
                           {"left", "Wingman, to the left by", "m", -6, 6, &wing.y}};
    }

    void update() override {
        hop_target({V(2, -3), V(11, 5), V(-11, 4), V(-11, -4)}, 6);
        const Vehicle leader = vehicles[0];
        move_vehicle(0, veer::Arrive{target});
        move_vehicle(1, veer::OffsetPursuit{leader, wing});
        move_vehicle(2, veer::FollowLeader{leader});
        move_vehicle(3, veer::MatchVelocity{leader.velocity});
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
    float range = 5;
    float orbit_radius = 2.5F;

    TacticsScene() {
        level.add(veer::Sphere{V(-11, 4), 1.6F});
        level.add(veer::Box{V(-11, -4), V(1, 1.8F)});
        for (const V& start : {V(-5, 7), V(10, 5), V(12, 7), V(0, -6)}) {
            vehicles.push_back({.position = start, .max_speed = 6, .max_force = 24});
        }
        notes.labels = {{ward + V(0, -1.2F), "ward"}};
        notes.target = TargetRole::threat;
        notes.names = {"Hide", "Interpose", "KeepDistance", "Orbit"};
        tuning.code =
            "veer::ContextSteering behavior{level, veer::Hide{level, target}};\n"
            "veer::Interpose bodyguard{target, V(13, -7)};\n"
            "veer::Blend archer{veer::KeepDistance{target, $range}, veer::Face{target}};\n"
            "veer::Orbit circler{target, $orbit_radius};";
        tuning.settings = {{"range", "Distance to keep", "m", 1, 9, &range},
                           {"orbit_radius", "Radius of the orbit", "m", 1, 8, &orbit_radius}};
    }

    void update() override {
        circle_target(V(4, 3.5F), 20);
        hide.behavior.threat = target;
        move_vehicle(0, hide);
        move_vehicle(1, veer::Interpose{target, ward});
        move_vehicle(2, veer::Blend{veer::KeepDistance{target, range}, veer::Face{target}});
        move_vehicle(3, veer::Orbit{target, orbit_radius});
    }

    void draw(Pen& pen) const override {
        pen.cross(target, 0.6F, veer::Ink::threat);
        pen.cross(ward, 0.5F, veer::Ink::target);
        pen.line(target, ward, veer::Ink::guide);
        pen.ball(target, range, veer::Ink::guide);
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
                           "a leader, a wingman, a follower, and one that matches velocity", 11)
            .captioned("The wingman holds a place beside the leader, the follower falls in behind, "
                       "and the last only copies the leader's velocity."),
        entry<TacticsScene>("tactics", "hide, interpose, keep a distance, orbit", 5)
            .captioned("Four answers to one threat: put a rock in between, stand between it and "
                       "the ward, keep to the ring, and circle it."),
    };
}

} // namespace scenes
