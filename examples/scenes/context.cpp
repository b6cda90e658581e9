#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// One vehicle that follows an interest among the level's obstacles.
template <veer::Behavior<V> Interest>
struct ContextScene : Scene {
    veer::ContextSteering<veer::Obstacles<V>, Interest> steering{level, {}};
    float travelled = 0;

    explicit ContextScene(const V& start) {
        vehicles = {{.position = start, .max_speed = 4, .max_force = 16}};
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
        vehicles[0].apply(steering(vehicles[0], dt), dt);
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
    ContextSeekScene() : ContextScene(V(-15, -1)) {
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

    ContextArriveScene() : ContextScene(V(-14, 0)) {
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
            const veer::Obstacle<V>& cart = *level.find(id);
            const float y = std::get<veer::Sphere<V>>(cart.shape).center.y;
            if (std::abs(y) > 6 && y * cart.velocity.y > 0) {
                level.set_velocity(id, -cart.velocity);
            }
        }
        steering.behavior.target = target;
        steer();
    }
};

struct ContextFleeScene : ContextScene<veer::Flee<V>> {
    explicit ContextFleeScene(std::uint64_t seed) : ContextScene(V(4, 2)) {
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
    explicit ContextWanderScene(std::uint64_t seed) : ContextScene(V(0)) {
        add_walls();
        scatter_rocks(seed, 20);
        steering.behavior.seed = seed;
    }

    void update() override { steer(); }
};

/// Three lanes, top to bottom: best_slot, sum_of_slots, weight_map.
struct MethodsScene : Scene {
    std::vector<veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>>> lanes;

    MethodsScene() {
        using Method = veer::ContextMethod;
        float y = 6;
        for (const auto method : {Method::best_slot, Method::sum_of_slots, Method::weight_map}) {
            level.add(veer::Sphere{V(-7, y + 0.5F), 1.2F});
            level.add(veer::Sphere{V(0, y - 0.9F), 1.0F});
            level.add(veer::Box{V(7, y + 0.4F), V(0.4F, 1.2F)});
            vehicles.push_back({.position = V(-14, y), .max_speed = 3, .max_force = 12});
            lanes.emplace_back(level, veer::Arrive<V>{}).method = method;
            y -= 6;
        }
    }

    void update() override {
        hop_target({V(14, 0), V(-14, 0)}, 15);
        for (std::size_t i = 0; i < lanes.size(); ++i) {
            lanes[i].behavior.target = target + V(0, 6 - 6 * static_cast<float>(i));
            vehicles[i].apply(lanes[i](vehicles[i], dt), dt);
        }
    }

    void draw(Pen& pen) const override {
        for (std::size_t i = 0; i < lanes.size(); ++i) {
            veer::explain(pen, vehicles[i], lanes[i], dt);
        }
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        const float last =
            std::min({vehicles[0].position.x, vehicles[1].position.x, vehicles[2].position.x});
        return {{"last x", last}, worst_overlap()};
    }
};

} // namespace

std::vector<Entry> context_scenes() {
    return {
        entry<ContextSeekScene>("context-seek",
                                "context steering: seeks, and works its way out of a pocket", 8.4F),
        entry<ContextArriveScene>("context-arrive",
                                  "context steering: crosses traffic and stops by a wall", 16.5F),
        entry<ContextFleeScene>("context-flee", "context steering: flees without being cornered",
                                20),
        entry<ContextWanderScene>("context-wander", "context steering: wanders among rocks", 30),
        entry<MethodsScene>("context-methods", "best slot (top), sum of slots, weight map", 8),
    };
}

} // namespace scenes
