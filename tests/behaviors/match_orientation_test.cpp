#include "support/check.hpp"

TEST_CASE("MatchOrientation matches a direction, and in 3D a roll") {
    CHECK(simulate(Vehicle{}, veer::MatchOrientation{V(-2, 0)}, 2).back().forward ==
          Near(V(-1, 0), 1e-3));
    for (const V3& up : {V3(1, 0, 0), V3(0, -1, 0)}) {
        const auto last =
            simulate(veer::Vehicle<V3>{}, veer::MatchOrientation{V3(0, 0, 1), up}, 3).back();
        CHECK(last.forward == Near(V3(0, 0, 1), 1e-3));
        CHECK(last.up == Near(up, 1e-3));
    }
}
