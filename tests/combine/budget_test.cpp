#include "go.hpp"

TEST_CASE("Budget spends the force in order") {
    // A force of 8 over a response of 0.1 s buys 0.8 of velocity.
    veer::Budget budget{Go{V(0.3, 0)}, Go{V(0, 2)}, Go{V(-1, 0)}};
    const auto steering = budget(Vehicle{}, tick);
    CHECK(steering.linear == Near(V(0.3, 0.5)));
    CHECK(steering.weight == Approx(1.25));
    CHECK(budget.get<2>().calls == 0);
    CHECK(budget(Vehicle{.max_force = 100}, tick).linear == Near(V(-0.7, 2)));
}
