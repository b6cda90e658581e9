#include "go.hpp"

TEST_CASE("Priority follows the first opinion and asks no further") {
    veer::Priority order{veer::Face{V(0, 1)}, veer::Flee{V(3, 0), 2.0F}, Go{V(0, 1)}};
    CHECK(order(Vehicle{}, tick).linear == V(0, 1));
    const auto fleeing = order(Vehicle{.position = V(2, 0)}, tick);
    CHECK(fleeing.linear == Near(V(-2, 0)));
    CHECK(fleeing.turn > 0);
    CHECK(order.get<2>().calls == 1);
    // Standing still is an opinion.
    CHECK(desired(veer::Priority{Go{V(0)}, Go{V(1)}}, Vehicle{}) == V(0));
}

TEST_CASE("A Priority turns as the first member that has a turn says, and as no other") {
    const veer::Face left{V(0, 9)};
    const auto steering =
        veer::Priority{left, veer::Face{V(0, -9)}, veer::Seek{V(9, 0)}}(Vehicle{}, tick);
    CHECK(steering.turn == left(Vehicle{}, tick).turn);
    CHECK(steering.turn_weight == 1);
}
