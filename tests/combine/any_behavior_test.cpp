#include "go.hpp"

TEST_CASE("AnyBehavior holds a value of any type") {
    veer::AnyBehavior<V> state;
    CHECK_FALSE(state);
    CHECK(state(Vehicle{}, tick).weight == 0);

    state = Go{V(1, 0)};
    veer::AnyBehavior<V> copy = state;
    CHECK(state(Vehicle{}, tick).linear == V(1, 0));
    CHECK(state.get_if<Go>()->calls == 1);
    CHECK(copy.get_if<Go>()->calls == 0);
    CHECK(state.get_if<veer::Seek<V>>() == nullptr);

    copy = veer::Seek{V(0, 5)};
    state = copy;
    CHECK(desired(state, Vehicle{}) == Near(V(0, 2)));
}
