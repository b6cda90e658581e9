#include "support/check.hpp"

TEST_CASE("MatchVelocity matches, up to top speed") {
    CHECK(veer::MatchVelocity{V(0, 1)}(Vehicle{.velocity = V(1, 0)}, tick).linear ==
          Near(V(-1, 1)));
    CHECK(desired(veer::MatchVelocity{V(30, 40)}, Vehicle{}) == Near(V(1.2, 1.6)));
}
