#include "support/check.hpp"

TEST_CASE("FaceVelocity looks where it is going, and holds still at rest") {
    const Vehicle crab{.velocity = V(-1, 1), .auto_face = false};
    CHECK(simulate(crab, veer::FaceVelocity<V>{}, 2).back().forward ==
          Near(bearing(135 * degree), 1e-3));
    CHECK(simulate(Vehicle{}, veer::FaceVelocity<V>{}, 1).back().forward == V(1, 0));
}
