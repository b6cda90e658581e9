#include "support/check.hpp"

TEST_CASE("KeepDistance closes in, backs off, and is content in between") {
    const veer::KeepDistance range{V(10, 0), 4.0F, 1.0F};
    CHECK(simulate(Vehicle{}, range, 6).back().position == Near(V(5, 0), 0.02));
    CHECK(simulate(Vehicle{.position = V(10, 1)}, range, 6).back().position ==
          Near(V(10, 3), 0.02));
    CHECK(desired(range, Vehicle{.position = V(6, 0)}) == V(0));
}
