#include "support/check.hpp"

TEST_CASE("StayOnPath corrects only a vehicle that is leaving") {
    const veer::Path<V> lane{{V(-30, 0), V(0), V(20, 20)}, {.width = 6}};
    CHECK(
        veer::StayOnPath{lane}(Vehicle{.position = V(-9, 1), .velocity = V(-2, 0)}, tick).weight ==
        0);
    CHECK(desired(veer::StayOnPath{lane}, Vehicle{.position = V(-9, 2), .velocity = V(1, 1)}).y <
          0);
    for (unsigned seed = 0; seed < 5; ++seed) {
        const auto run = simulate(
            Vehicle{}, veer::Blend{veer::Wander<V>{.seed = seed}, veer::StayOnPath{lane}}, 60);
        CHECK(peak(run, [&](const Vehicle& at) {
                  return glm::distance(lane.nearest(at.position).position, at.position);
              }) <= 2.5F);
    }
}
