#include "support/check.hpp"

TEST_CASE("One vehicle strolls and sprints") {
    veer::Priority deer{veer::Flee{V(100, 0), 8.0F}, veer::Limited{veer::Wander<V>{}, 1.0F}};
    const auto stroll = simulate(Vehicle{.max_speed = 6}, deer, 5);
    CHECK(peak(stroll, [](const Vehicle& at) { return at.speed(); }) == Approx(1).epsilon(0.02));
    deer.get<0>().threat = stroll.back().position + V(1, 0);
    CHECK(simulate(stroll.back(), deer, 1.1).back().speed() == Approx(6).epsilon(0.02));
}

TEST_CASE("A limited Arrive keeps within the lower force, and still stops in time") {
    const double dt = GENERATE(1.0 / 60, 0.25);
    const Vehicle start{
        .mass = 2, .max_speed = 6, .max_force = 40, .response_time = GENERATE(0.0F, 0.1F)};
    const auto run = simulate(start, veer::Limited{veer::Arrive{V(20, 0)}, 4, 3}, 12, dt);
    Vehicle before = start;
    for (const Vehicle& state : run) {
        REQUIRE(glm::distance(state.velocity, before.velocity) <= 1.5 * dt * 1.001);
        REQUIRE(state.speed() <= 4.001F);
        REQUIRE(state.position.x <= 20.05F);
        before = state;
    }
    CHECK(run.back().position == Near(V(20, 0), 0.05));
}

TEST_CASE("Limited cannot raise a limit, keeps silence, and is still itself to Neighbors") {
    CHECK(desired(veer::Limited{veer::Seek{V(9, 0)}, 50.0F}, Vehicle{}) == Near(V(2, 0)));
    CHECK(desired(veer::Limited{veer::MatchVelocity{V(0, 2)}, 0.5F}, Vehicle{}) == Near(V(0, 0.5)));
    CHECK(veer::Limited{veer::Flee{V(9, 0), 1.0F}, 1.0F}(Vehicle{}, tick).weight == 0);

    const std::vector<Vehicle> twins(2);
    veer::Neighbors<V> neighbors{5};
    neighbors.rebuild(twins);
    const veer::Limited part{veer::Separation{neighbors}, 1.0F};
    CHECK(desired(part, twins[0]) == Near(-desired(part, twins[1])));
}
