#include "support/check.hpp"

TEMPLATE_TEST_CASE("AvoidObstacles steers aside, and only when it must", "", V, V3) {
    using W = TestType;
    veer::Obstacles<W> level;
    level.add(veer::Sphere{point<W>(8, GENERATE(0.0, 0.7)), 1.5F});
    const veer::Vehicle<W> vehicle{.max_speed = GENERATE(2.0F, 6.0F)};
    const veer::AvoidObstacles avoid{level};
    const veer::Arrive arrive{point<W>(16, 0)};
    CHECK(avoid(vehicle, tick).weight == 0);
    for (const auto& run : {simulate(vehicle, veer::Blend{arrive, avoid}, 15),
                            simulate(vehicle, veer::Priority{avoid, arrive}, 15)}) {
        CHECK(worst_overlap(run, level) == 0);
        CHECK(arrive.arrived(run.back()));
    }
}
