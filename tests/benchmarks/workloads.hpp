#pragma once

#include "measure.hpp"
#include "scenes/crowd_layouts.hpp"

#include <veer/veer.hpp>

// The flock and the crowd on open ground that the benchmarks share.
namespace bench {

using Boids = std::vector<veer::Vehicle<glm::vec3>>;

/// In a cube, at a density that puts about 19 in range of each.
inline Boids scatter_boids(std::size_t count, const glm::vec3& corner = glm::vec3(0)) {
    using V = glm::vec3;
    const float side = std::cbrt(static_cast<float>(count) / 0.00655F);
    veer::Random random{1};
    Boids boids(count, {.max_speed = 9, .max_force = 27});
    for (auto& boid : boids) {
        boid.position = corner + random.between(V(0), V(side));
        boid.forward = random.direction<V>();
        boid.up = veer::perpendicular(boid.forward);
        boid.velocity = boid.forward * 2.7F;
    }
    return boids;
}

struct FlockWorld {
    static constexpr float dt = 1.0F / 60;

    Boids vehicles;
    veer::Neighbors<glm::vec3> neighbors{9};
    veer::Flock<glm::vec3> flock{neighbors,
                                 {1, 5.0F, veer::FieldOfView::from_cos(-0.707F)},
                                 {1, 7.5F, veer::FieldOfView::from_cos(0.7F)},
                                 {1, 9.0F, veer::FieldOfView::from_cos(-0.15F)}};

    void steer(const veer::UpdateOrder& order) {
        for (const auto i : order) {
            vehicles[i].apply(flock(vehicles[i], dt), dt);
        }
    }

    void step() {
        neighbors.rebuild(vehicles);
        steer(neighbors.order());
    }
};

/// AvoidAgents over Arrive, at its defaults.
class Walkers {
public:
    using V = glm::vec2;
    static constexpr float dt = 1.0F / 30;

    explicit Walkers(const scenes::Layout& layout) {
        for (const scenes::Trip& trip : layout) {
            vehicles.push_back(scenes::walker(trip));
            agents_.emplace_back(neighbors_, veer::Arrive{trip.goal});
        }
    }

    std::vector<veer::Vehicle<V>> vehicles;

    void step() {
        neighbors_.rebuild(vehicles);
        for (const auto i : neighbors_.order()) {
            vehicles[i].apply(agents_[i](vehicles[i], dt), dt);
        }
    }

private:
    veer::Neighbors<V> neighbors_{5};
    std::vector<veer::AvoidAgents<V, veer::Arrive<V>>> agents_;
};

/// The first four seconds of a shuffle of `side` by `side`, per agent and step.
inline double time_shuffle(int side) {
    Walkers walkers(scenes::shuffle(side, 1));
    return time_steps(walkers, 120);
}

} // namespace bench
