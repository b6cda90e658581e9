#include "support/check.hpp"

TEMPLATE_TEST_CASE("OffsetPursuit holds station on a leader that turns", "", V, V3) {
    using W = TestType;
    veer::Vehicle<W> leader{.max_speed = 1};
    veer::Vehicle<W> wingman{.position = point<W>(-5, -5), .max_speed = 3};
    for (int step = 0; step < steps_in(12); ++step) {
        wingman.apply(veer::OffsetPursuit{leader, point<W>(-1, 2)}(wingman, tick), tick);
        leader.apply(veer::Orbit{W(0), 5.0F}(leader, tick), tick);
    }
    CHECK(wingman.position == Near(leader.position - leader.forward + leader.left() * 2.0F, 0.05));

    const Vehicle north{.position = V(5), .forward = V(0, 1)};
    CHECK(simulate(Vehicle{}, veer::OffsetPursuit{north, V(-1, 2)}, 6).back().position ==
          Near(V(3, 4), 0.01));
}
