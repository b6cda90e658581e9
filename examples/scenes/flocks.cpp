#include "scene.hpp"

namespace scenes {
namespace {

using veer::weight;

/// The last vehicle is the predator, on a layer of its own so that the flock does not follow it.
struct FlockScene : Scene {
    static constexpr std::uint32_t prey_layer = 1;
    static constexpr std::uint32_t predator_layer = 2;

    veer::Neighbors<V> neighbors{5};
    veer::Flock<V> flock{.neighbors = neighbors, .layers = prey_layer};
    veer::StayWithin<V> pond{veer::Box{V(0), V(40, 22)}, 1};
    std::vector<veer::Wander<V>> whims;

    explicit FlockScene(std::uint64_t seed) {
        half_view = V(40, 22.5F);
        veer::Random random{seed};
        for (int count = 0; count < 160; ++count) {
            const V heading = random.direction<V>();
            vehicles.push_back({.position = random.between(V(-20, -14), V(20, 14)),
                                .velocity = heading * 6.0F,
                                .forward = heading,
                                .max_speed = 7,
                                .max_force = 30});
            whims.push_back({.seed = random.next()});
        }
        vehicles.push_back({.position = V(-36, 0),
                            .max_speed = 8,
                            .max_force = 9,
                            .radius = 1.4F,
                            .layers = predator_layer});
    }

    void update() override {
        neighbors.rebuild(vehicles);
        Vehicle& predator = vehicles.back();
        const veer::Evade<V> evade{predator.position, predator.velocity, 8};
        for (std::size_t i = 0; i < whims.size(); ++i) {
            const veer::Blend boid{flock, weight(3, evade), weight(0.5F, pond),
                                   weight(0.2F, std::ref(whims[i]))};
            vehicles[i].apply(boid(vehicles[i], dt), dt);
        }
        if (autopilot) {
            target = veer::Pursue{vehicles[0].position, vehicles[0].velocity, 1.0F}.aim(predator);
        }
        predator.apply(veer::Blend{veer::Seek{target}, pond}(predator, dt), dt);
    }

    void draw(Pen& pen) const override { veer::draw(pen, vehicles.back(), veer::Ink::threat); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        float agreement = 0;
        float pairs = 0;
        for (const Vehicle& boid : vehicles) {
            neighbors.for_each_near(boid, [&](const veer::Neighbor<V>& other) {
                agreement += glm::dot(boid.course(), veer::normalize_or(other.velocity));
                ++pairs;
            });
        }
        return {{"local alignment", pairs > 0 ? agreement / pairs : 0}};
    }
};

struct GroupScene : Scene {
    veer::Neighbors<V> neighbors{4};

    explicit GroupScene(std::uint64_t seed) {
        veer::Random random{seed};
        for (int index = 0; index < 20; ++index) {
            const V place =
                V(glm::ivec2(index % 5, index / 5)) * 2.2F + random.between(V(0), V(0.5F));
            vehicles.push_back({.position = V(-15, -8) + place, .max_speed = 4, .max_force = 24});
        }
    }

    [[nodiscard]] auto follower() const {
        return veer::Blend{veer::Arrive{target, 0.0F, 6.0F}, veer::Separation{neighbors, 2.2F},
                           weight(0.1F, veer::Alignment{neighbors}),
                           weight(0.1F, veer::Cohesion{neighbors})};
    }

    void update() override {
        circle_target(V(10, 4), 20);
        neighbors.rebuild(vehicles);
        watch_overlap(neighbors);
        for (const auto i : neighbors.order()) {
            vehicles[i].apply(follower()(vehicles[i], dt), dt);
        }
    }

    void draw(Pen& pen) const override {
        pen.cross(target, 0.5F, veer::Ink::target);
        veer::draw(pen, vehicles[0], neighbors);
    }

    [[nodiscard]] std::vector<Figure> figures() const override { return {worst_body_overlap()}; }
};

/// A flock in a world whose edges join.
struct WrapScene : Scene {
    veer::Neighbors<V> neighbors{4, half_view * 2.0F};

    explicit WrapScene(std::uint64_t seed) {
        veer::Random random{seed};
        for (int count = 0; count < 50; ++count) {
            vehicles.push_back({.position = random.between(V(-6), V(6)),
                                .velocity = V(3, 2) + random.direction<V>(),
                                .max_speed = 5,
                                .max_force = 20,
                                .radius = 0.3F});
        }
    }

    void update() override {
        neighbors.rebuild(vehicles);
        for (Vehicle& boid : vehicles) {
            boid.apply(veer::Flock{neighbors}(boid, dt), dt);
            boid.position = veer::nearest_image(boid.position, V(0), neighbors.world_size());
        }
    }

    void draw(Pen& pen) const override { veer::draw(pen, vehicles[0], neighbors); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"speed", vehicles[0].speed()}};
    }
};

} // namespace

std::vector<Entry> flock_scenes() {
    return {
        entry<FlockScene>("flock", "a flock and a predator, which heads for the target", 5, 0.8F),
        entry<GroupScene>("group", "a group follows the target without overlapping", 12, 3),
        entry<WrapScene>("wrap", "a flock holds together across the seams of its world", 3.6F,
                         0.8F),
    };
}

} // namespace scenes
