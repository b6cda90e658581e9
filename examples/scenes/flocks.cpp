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
    float panic_radius = 8;

    explicit FlockScene(const Setup& setup) {
        half_view = V(40, 22.5F);
        const std::size_t boids = size_crowd(setup, 160, 30'000);
        const float scale = widen_view(400);
        pond.region = veer::Box{V(0), V(40, 22) * scale};
        // A larger flock starts out over more of the pond.
        const V spread =
            glm::min(V(20, 14) * std::sqrt(static_cast<float>(boids) / 160), V(38, 21) * scale);
        veer::Random random{setup.seed};
        for (std::size_t count = 0; count < boids; ++count) {
            const V heading = random.direction<V>();
            vehicles.push_back({.position = random.between(-spread, spread),
                                .velocity = heading * 6.0F,
                                .forward = heading,
                                .max_speed = 7,
                                .max_force = 30});
            whims.push_back({.seed = random.next()});
        }
        vehicles.push_back({.position = V(-36, 0) * scale,
                            .max_speed = 8,
                            .max_force = 9,
                            .radius = 1.4F,
                            .layers = predator_layer});
        notes.teams.assign(boids, 0);
        notes.teams.push_back(1);
        notes.target = TargetRole::goal;
        notes.names = {"boids", "predator"};
        tuning.code = "veer::Neighbors<V> neighbors{5};\n"
                      "veer::Flock<V> flock{neighbors};\n"
                      "flock.separation.weight = $separation;\n"
                      "flock.alignment.weight = $alignment;\n"
                      "flock.cohesion.weight = $cohesion;\n"
                      "veer::Vehicle<V> predator;\n"
                      "veer::Blend behavior{\n"
                      "    flock, veer::weight(3, veer::Evade{predator.position, "
                      "predator.velocity, $panic_radius}),\n"
                      "    veer::weight(0.2F, veer::Wander<V>{})};";
        tuning.settings = {
            {"separation", "Weight of separation", "×", 0, 4, &flock.separation.weight},
            {"alignment", "Weight of alignment", "×", 0, 4, &flock.alignment.weight},
            {"cohesion", "Weight of cohesion", "×", 0, 4, &flock.cohesion.weight},
            {"panic_radius", "Panic radius", "m", 0, 30, &panic_radius}};
    }

    void update() override {
        neighbors.rebuild(vehicles);
        const Vehicle& predator = vehicles.back();
        const veer::Evade<V> evade{predator.position, predator.velocity, panic_radius};
        veer::Blend boid{flock, weight(3, evade), weight(0.5F, pond),
                         weight(0.2F, veer::Wander<V>{})};
        veer::Wander<V>& whim = boid.get<3>().behavior;
        for (const auto i : neighbors.order()) {
            if (i < whims.size()) {
                whim = whims[i];
                move_vehicle(i, boid);
                whims[i] = whim;
            }
        }
        if (autopilot) {
            target = veer::Pursue{vehicles[0].position, vehicles[0].velocity, 1.0F}.aim(predator);
        }
        move_vehicle(whims.size(), veer::Blend{veer::Seek{target}, pond});
    }

    void draw(Pen& pen) const override {
        pen.ball(vehicles.back().position, panic_radius, veer::Ink::threat);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        float agreement = 0;
        float pairs = 0;
        // A sample, so that a large flock is quick to report on.
        for (const Vehicle& boid :
             std::span(vehicles).first(std::min<std::size_t>(vehicles.size(), 200))) {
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
    float spacing = 2.2F;
    float alignment = 0.1F;
    float cohesion = 0.1F;

    explicit GroupScene(std::uint64_t seed) {
        veer::Random random{seed};
        for (int index = 0; index < 20; ++index) {
            const V place =
                V(glm::ivec2(index % 5, index / 5)) * 2.2F + random.between(V(0), V(0.5F));
            vehicles.push_back({.position = V(-15, -8) + place, .max_speed = 4, .max_force = 24});
        }
        notes.teams.assign(vehicles.size(), 0);
        notes.target = TargetRole::goal;
        tuning.code = "veer::Neighbors<V> neighbors{4};\n"
                      "veer::Blend behavior{veer::Arrive{target, 0.0F, 6.0F}, "
                      "veer::Separation{neighbors, $spacing},\n"
                      "                     veer::weight($alignment, veer::Alignment{neighbors}),\n"
                      "                     veer::weight($cohesion, veer::Cohesion{neighbors})};";
        tuning.settings = {{"spacing", "Radius of separation", "m", 0.5F, 4, &spacing},
                           {"alignment", "Weight of alignment", "×", 0, 2, &alignment},
                           {"cohesion", "Weight of cohesion", "×", 0, 2, &cohesion}};
    }

    [[nodiscard]] auto follower() const {
        return veer::Blend{veer::Arrive{target, 0.0F, 6.0F}, veer::Separation{neighbors, spacing},
                           weight(alignment, veer::Alignment{neighbors}),
                           weight(cohesion, veer::Cohesion{neighbors})};
    }

    void update() override {
        circle_target(V(10, 4), 20);
        neighbors.rebuild(vehicles);
        watch_overlap(neighbors);
        for (const auto i : neighbors.order()) {
            move_vehicle(i, follower());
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
    veer::Neighbors<V> neighbors{4};
    veer::Flock<V> flock{neighbors};

    explicit WrapScene(const Setup& setup) {
        const std::size_t boids = size_crowd(setup, 50, 30'000);
        widen_view(100);
        neighbors = veer::Neighbors<V>{4, half_view * 2.0F};
        const V spread = glm::min(V(6) * std::sqrt(static_cast<float>(boids) / 50), half_view);
        veer::Random random{setup.seed};
        for (std::size_t count = 0; count < boids; ++count) {
            vehicles.push_back({.position = random.between(-spread, spread),
                                .velocity = V(3, 2) + random.direction<V>(),
                                .max_speed = 5,
                                .max_force = 20,
                                .radius = 0.3F});
        }
        notes.teams.assign(boids, 0);
        tuning.code =
            "veer::Neighbors<V> neighbors{4, V(32, 18)}; // the range, and the size of the world\n"
            "veer::Flock<V> behavior{neighbors};\n"
            "behavior.separation.weight = $separation;\n"
            "behavior.alignment.weight = $alignment;\n"
            "behavior.cohesion.weight = $cohesion;";
        tuning.settings = {
            {"separation", "Weight of separation", "×", 0, 4, &flock.separation.weight},
            {"alignment", "Weight of alignment", "×", 0, 4, &flock.alignment.weight},
            {"cohesion", "Weight of cohesion", "×", 0, 4, &flock.cohesion.weight}};
    }

    void update() override {
        neighbors.rebuild(vehicles);
        for (const auto i : neighbors.order()) {
            move_vehicle(i, flock);
            Vehicle& boid = vehicles[i];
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
        entry<FlockScene>("flock", "a flock and a predator, which heads for the target", 5, 0.8F)
            .captioned("Separation, alignment and cohesion turn a scatter of boids into a flock. "
                       "It parts where the predator's ring touches it."),
        entry<GroupScene>("group", "a group follows the target without overlapping", 7, 2)
            .captioned("All make for one moving target. Separation keeps them evenly spaced; the "
                       "lines join one of them to its neighbours."),
        entry<WrapScene>("wrap", "a flock holds together across the seams of its world", 3.6F, 0.8F)
            .captioned("Opposite edges of this world are joined. It is all one flock: boids see "
                       "their neighbours across the seams."),
    };
}

} // namespace scenes
