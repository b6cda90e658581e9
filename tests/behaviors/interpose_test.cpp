#include "support/check.hpp"

TEST_CASE("Interpose stays between two that move") {
    veer::Interpose<V> between{V(0, 4), V(8, 0), V(1, 0), V(0, 1), 0.25};
    Vehicle guard;
    for (int step = 0; step < steps_in(8); ++step) {
        guard.apply(between(guard, tick), tick);
        between.a += between.a_velocity * tick;
        between.b += between.b_velocity * tick;
    }
    CHECK(guard.position == Near(V(8, 5), 0.03));
}
