#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// One vehicle that follows an interest among the level's obstacles.
template <veer::Behavior<V> Interest>
struct ContextScene : Scene {
    veer::ContextSteering<veer::Obstacles<V>, Interest> steering{level, {}};
    float gap = 0.075F;
    float slot_count = 16;
    float travelled = 0;

    /// `interest` is the C++ for the Interest.
    ContextScene(const V& start, const std::string& interest) {
        tuning.code = "veer::ContextSteering behavior{level, " + interest +
                      "};\n"
                      "behavior.look_ahead = $look_ahead;\n"
                      "behavior.gap = $gap;\n"
                      "behavior.slot_count = $slot_count;";
        vehicles = {{.position = start, .max_speed = 4, .max_force = 16}};
        heeds_walls = true;
        tuning.settings = {{"look_ahead", "Look ahead", "s", 0, 3, &steering.look_ahead},
                           {"gap", "Gap to walls", "m", 0, 1, &gap},
                           {"slot_count", "Directions", "slots", 4, 64, &slot_count, true}};
    }

    void scatter_rocks(std::uint64_t seed, int count) {
        veer::Random random{seed};
        while (std::cmp_less(level.size(), count)) {
            const veer::Sphere<V> rock{random.between(V(-12, -7), V(12, 7)),
                                       random.between(0.6F, 1.6F)};
            if (glm::distance(rock.center, vehicles[0].position) > 3) {
                level.add(rock);
            }
        }
    }

    void steer() {
        steering.gap = gap;
        steering.slot_count = static_cast<std::size_t>(slot_count);
        move_vehicle(0, steering);
        travelled += vehicles[0].speed() * dt;
    }

    void draw(Pen& pen) const override { veer::explain(pen, vehicles[0], steering, dt); }

    [[nodiscard]] std::string status() const override {
        return steering.blocked() ? "blocked" : "";
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"travelled", travelled}, worst_overlap()};
    }
};

struct ContextSeekScene : ContextScene<veer::Seek<V>> {
    ContextSeekScene() : ContextScene(V(-15, -1), "veer::Seek{target}") {
        notes.target = TargetRole::goal;
        level.add(veer::Sphere{V(-10.5F, 0), 1.8F});
        level.add(veer::Polygon<V>{{V(-6, 4), V(-1, 4), V(-1, -4), V(-6, -4), V(-6, -3.4F),
                                    V(-1.6F, -3.4F), V(-1.6F, 3.4F), V(-6, 3.4F)}});
        level.add(veer::Box{V(4, -3), V(2.2F, 1), V(0.8F, 0.6F)});
        level.add(veer::Box{V(3.5F, 4), V(1.2F, 1.2F), V(0.9F, -0.4F)});
        level.add(veer::Capsule{V(9, -6), V(9.5F, 0), 0.6F});
        level.add(veer::Capsule{V(9.8F, 4.5F), V(8.5F, 7.5F), 0.6F});
    }

    void update() override {
        if (autopilot && (time == 0 || glm::distance(vehicles[0].position, target) < 1)) {
            target = V(target.x > 0 ? -14.5F : 14.5F, -1);
        }
        steering.behavior.target = target;
        steer();
    }
};

struct ContextArriveScene : ContextScene<veer::Arrive<V>> {
    std::vector<veer::ObstacleId> carts;

    ContextArriveScene() : ContextScene(V(-14, 0), "veer::Arrive{target}") {
        notes.target = TargetRole::goal;
        add_walls();
        for (int lane = -2; lane <= 2; ++lane) {
            const auto rank = static_cast<float>(lane);
            carts.push_back(level.add(veer::Sphere{V(rank * 4.5F, rank * 2), 1.0F},
                                      V(0, lane % 2 == 0 ? 2 : -2.5F)));
        }
    }

    void update() override {
        hop_target({V(15, 0), V(-15, 2)}, 12);
        for (const veer::ObstacleId id : carts) {
            const veer::Obstacle<V>* cart = level.find(id); // null once erased
            const float y = cart != nullptr ? std::get<veer::Sphere<V>>(cart->shape).center.y : 0;
            if (std::abs(y) > 6 && y * cart->velocity.y > 0) {
                level.set_velocity(id, -cart->velocity);
            }
        }
        steering.behavior.target = target;
        steer();
    }

    void draw(Pen& pen) const override {
        ContextScene::draw(pen);
        for (const veer::ObstacleId id : carts) {
            if (const veer::Obstacle<V>* cart = level.find(id)) {
                pen.arrow(std::get<veer::Sphere<V>>(cart->shape).center, cart->velocity,
                          veer::Ink::obstacle);
            }
        }
    }
};

struct ContextFleeScene : ContextScene<veer::Flee<V>> {
    explicit ContextFleeScene(std::uint64_t seed)
        : ContextScene(V(4, 2), "veer::Flee{target, $panic_radius}") {
        notes.target = TargetRole::threat;
        tuning.settings.push_back(
            {"panic_radius", "Panic radius", "m", 0, 16, &steering.behavior.panic_radius});
        add_walls();
        scatter_rocks(seed, 12);
        steering.behavior.panic_radius = 7;
    }

    void update() override {
        if (autopilot) {
            target += veer::truncate(vehicles[0].position - target, 2.5F * dt);
        }
        steering.behavior.threat = target;
        steer();
    }
};

struct ContextWanderScene : ContextScene<veer::Wander<V>> {
    explicit ContextWanderScene(std::uint64_t seed)
        : ContextScene(V(0), "veer::Wander<V>{.jitter = $jitter}") {
        tuning.settings.push_back({"jitter", "Jitter", "rad/√s", 0, 6, &steering.behavior.jitter});
        add_walls();
        scatter_rocks(seed, 20);
        steering.behavior.seed = seed;
    }

    void update() override { steer(); }
};

/// Three lanes, left to right: best_slot, sum_of_slots, weight_map.
struct MethodsScene : Scene {
    static constexpr float lane_width = 10.5F;

    std::vector<veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>>> lanes;

    MethodsScene() {
        using Method = veer::ContextMethod;
        float x = -lane_width;
        for (const auto method : {Method::best_slot, Method::sum_of_slots, Method::weight_map}) {
            level.add(veer::Box{V(x, 3), V(3.3F, 0.2F)});
            for (const float side : {-3.1F, 3.1F}) {
                level.add(veer::Box{V(x + side, 1.2F), V(0.2F, 2)});
            }
            vehicles.push_back({.position = V(x + 0.6F, -7.5F),
                                .forward = V(0, 1),
                                .max_speed = 3,
                                .max_force = 12});
            lanes.emplace_back(level, veer::Arrive<V>{}).method = method;
            notes.goals.emplace_back(x, 6.5F);
            x += lane_width;
        }
        heeds_walls = true;
        notes.target = TargetRole::goal;
        notes.labels = {{V(-lane_width - 2.4F, -7.5F), "best_slot"},
                        {V(-2.4F, -7.5F), "sum_of_slots"},
                        {V(lane_width - 2.4F, -7.5F), "weight_map"}};
        tuning.subject = 2;
        tuning.code = "veer::ContextSteering behavior{level, veer::Arrive{target}};\n"
                      "behavior.method = veer::ContextMethod::weight_map;\n"
                      "behavior.weight_map.danger_gain = $danger_gain;\n"
                      "behavior.weight_map.danger_spread = $danger_spread;\n"
                      "behavior.weight_map.counter_steer = $counter_steer;";
        tuning.settings = {{"danger_gain", "Weight map's danger gain", "×", 0, 3,
                            &lanes[2].weight_map.danger_gain},
                           {"danger_spread", "Weight map's danger spread", "rad", 0, 1.5F,
                            &lanes[2].weight_map.danger_spread},
                           {"counter_steer", "Weight map's counter-steer", "×", 0, 1,
                            &lanes[2].weight_map.counter_steer}};
    }

    void update() override {
        hop_target({V(0, 6.5F), V(0, -6.5F)}, 12);
        for (std::size_t i = 0; i < lanes.size(); ++i) {
            lanes[i].behavior.target = notes.goals[i] =
                target + V(lane_width * (static_cast<float>(i) - 1), 0);
            move_vehicle(i, lanes[i]);
        }
    }

    void draw(Pen& pen) const override {
        for (std::size_t i = 0; i < lanes.size(); ++i) {
            veer::explain(pen, vehicles[i], lanes[i], dt);
        }
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        float arrived = 0;
        for (std::size_t i = 0; i < lanes.size(); ++i) {
            arrived += lanes[i].behavior.arrived(vehicles[i]) ? 1.0F : 0.0F;
        }
        return {{"arrived", arrived}, worst_overlap()};
    }
};

} // namespace

std::vector<Entry> context_scenes() {
    return {
        entry<ContextSeekScene>("context-seek",
                                "context steering: seeks, and works its way out of a pocket", 8.4F)
            .captioned("The pocket faces the vehicle. It goes in, finds no way on, and keeps to "
                       "one side until it is out and round."),
        entry<ContextArriveScene>("context-arrive",
                                  "context steering: crosses traffic and stops by a wall", 16.5F)
            .captioned("The discs move up and down. It swerves or slows to miss them, and stops at "
                       "a target that is close to the wall."),
        entry<ContextFleeScene>("context-flee", "context steering: flees without being cornered",
                                20)
            .captioned("It flees from a threat that follows it, and turns along the walls instead "
                       "of being caught in a corner."),
        entry<ContextWanderScene>("context-wander", "context steering: wanders among rocks", 30)
            .captioned("Wander knows nothing of rocks. Context steering bends its course only "
                       "where one is in the way."),
        entry<MethodsScene>("context-methods",
                            "best slot (left), sum of slots and weight map meet a pocket", 8)
            .captioned(
                "The same pocket for each method. best_slot picks one ray, keeps to that side and "
                "gets out. The other two add up their rays, which cancel, and they stall."),
    };
}

} // namespace scenes
