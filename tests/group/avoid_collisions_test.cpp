#include "support/check.hpp"

TEST_CASE("The classic AvoidCollisions gets two past each other") {
    const V line = bearing(GENERATE(180 * degree, pi / 2, 2.5F));
    std::vector<Vehicle> pair{{.position = V(8, 0)}, {.position = line * 8.0F}};
    const std::array goals{V(-8, 0), line * -8.0F};
    veer::Neighbors<V> neighbors{6};
    double gap = 1;
    for (int step = 0; step < steps_in(12); ++step) {
        step_group(pair, neighbors, tick, [&](auto i, const Vehicle& each) {
            return veer::Blend{veer::Arrive{goals[i]}, veer::AvoidCollisions{neighbors}}(each,
                                                                                         tick);
        });
        gap = std::min(gap, least_gap(pair));
    }
    CHECK(gap > 0);
    CHECK(pair[0].position == Near(goals[0], 0.05));
    CHECK(veer::AvoidCollisions{neighbors}(pair[0], tick).weight == 0);
}

TEST_CASE("Two at rest, exactly the gap apart, divide nothing by zero") {
    for (int degrees = 0; degrees <= 90; ++degrees) {
        const std::vector<Vehicle> pair{{.forward = bearing(static_cast<float>(degrees) * degree)},
                                        {.position = V(1.5, 0)}};
        veer::Neighbors<V> neighbors{5};
        neighbors.rebuild(pair);
        const auto steering = veer::AvoidCollisions{neighbors}(pair[0], tick);
        REQUIRE(glm::length(steering.linear) + steering.weight < 1e3F);
    }
}
