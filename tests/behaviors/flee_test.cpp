#include "support/check.hpp"

TEST_CASE("Flee negates the desired velocity, so sideways speed dies out") {
    const Vehicle vehicle{.velocity = V(0, 2)};
    CHECK(veer::Flee{V(1e4, 0)}(vehicle, tick).linear == Near(V(-2, -2)));
    CHECK(simulate(vehicle, veer::Flee{V(1e4, 0)}, 2).back().velocity == Near(V(-2, 0), 1e-3));
}

TEST_CASE("Flee and Evade have no opinion beyond the panic radius") {
    CHECK(veer::Flee{V(3, 4), 4.9F}(Vehicle{}, tick).weight == 0);
    CHECK(desired(veer::Flee{V(3, 4), 5.1F}, Vehicle{}) == Near(V(-1.2, -1.6)));
    CHECK(veer::Evade{V(3, 4), V(1, 0), 4.9F}(Vehicle{}, tick).weight == 0);
    CHECK(desired(veer::Evade{V(3, 4), V(0), 5.1F}, Vehicle{}) == Near(V(-1.2, -1.6)));
}
