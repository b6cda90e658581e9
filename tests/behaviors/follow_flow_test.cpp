#include "support/check.hpp"

TEST_CASE("FollowFlow keeps to a streamline") {
    const auto run = simulate(Vehicle{.position = V(5, 0), .velocity = V(0, 2)},
                              veer::FollowFlow{[](V at) { return V(-at.y, at.x); }}, 16,
                              GENERATE(1.0 / 240, 0.2));
    CHECK(glm::length(run.back().position) == Approx(5).margin(0.1));
    CHECK(run.back().speed() == Approx(2).margin(0.01));
}

TEST_CASE("A current carries a vehicle up to its own speed") {
    Vehicle raft{.mass = 50};
    for (int step = 0; step < 60; ++step) {
        raft.apply({}, tick, veer::flow_force(raft, V(10, 0), 1, tick));
    }
    CHECK(raft.velocity == Near(V(10 * (1 - std::exp(-1.0F)), 0), 0.05));
    raft.apply({}, 100, veer::flow_force(raft, V(10, 0), 1, 100));
    CHECK(raft.velocity.x <= 10);
}

TEST_CASE("FollowFlow sees changes to its field") {
    veer::FlowField<V> field{V(-1), 2, {2, 2}};
    const veer::FollowFlow<veer::FlowField<V>> follow{field};
    field.fill([](V) { return V(0, 1); });
    CHECK(desired(follow, Vehicle{}) == Near(V(0, 2)));
}
