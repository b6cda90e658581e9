#include "support/check.hpp"

TEST_CASE("Orbit holds its radius, at the speed that its force allows") {
    const double dt = GENERATE(1.0 / 240, 1.0 / 60, 0.1);
    const float pace = GENERATE(1.0F, -1.0F);
    const Vehicle last =
        simulate(Vehicle{.max_speed = 9}, veer::Orbit{V(9, 0), 3.0F, pace}, 12, dt).back();
    const V arm = last.position - V(9, 0);
    CHECK(glm::length(arm) == Approx(3).margin(0.06));
    CHECK(glm::dot(last.velocity, veer::perpendicular(arm)) / 3 ==
          Approx(pace * std::sqrt(0.7 * 8 * 3)).epsilon(0.03));

    const auto flyer =
        simulate(veer::Vehicle<V3>{.position = V3(0, 5, 0)}, veer::Orbit{V3(0), 3.0F}, 12, dt)
            .back();
    CHECK(glm::cross(flyer.position, flyer.velocity) == Near(V3(0, 6, 0), 0.15));
}

TEST_CASE("Orbit keeps its radius about a target that moves") {
    veer::Orbit<V> orbit{.radius = 3, .target_velocity = V(1.5, 0)};
    Vehicle vehicle{.position = V(3, 0), .max_speed = 4};
    float worst = 0;
    for (int step = 0; step < steps_in(15); ++step) {
        vehicle.apply(orbit(vehicle, tick), tick);
        orbit.target += orbit.target_velocity * tick;
        worst = std::max(
            worst, step < 120 ? 0 : std::abs(glm::distance(vehicle.position, orbit.target) - 3));
    }
    CHECK(worst < 0.05F);
    CHECK(glm::length(vehicle.velocity - orbit.target_velocity) == Approx(2.5).margin(0.1));
}
