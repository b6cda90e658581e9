#include "support/check.hpp"

TEST_CASE("Seek asks for desired velocity minus velocity") {
    const auto steering = veer::Seek{V(4, 5)}(Vehicle{.position = V(1), .velocity = V(1, 0)}, tick);
    CHECK(steering.linear == Near(V(0.2, 1.6)));
    CHECK(steering.weight == 1);
    CHECK(steering.goal_distance == Approx(5));
}
