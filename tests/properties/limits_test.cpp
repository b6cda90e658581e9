#include "support/check.hpp"

TEST_CASE("In float, Arrive still arrives as far out as the manual says") {
    const auto limit = GENERATE(std::pair{1.0 / 60, 40'000.0F}, std::pair{1.0 / 240, 10'000.0F});
    const V goal(limit.second * Vehicle{}.radius, 0);
    const veer::Arrive arrive{goal};
    CHECK(arrive.arrived(
        simulate(Vehicle{.position = goal - V(5, 1)}, arrive, 6, limit.first).back()));
}

TEST_CASE("Context maps of the fewest and the most slots find a way round") {
    const auto level = walls({V(3, -2), V(3, 2)});
    veer::ContextSteering walk{level, veer::Arrive{V(8, 0)}};
    walk.slot_count = GENERATE(4U, 4096U);
    const auto run = simulate(Vehicle{}, walk, 15, 0.05);
    CHECK(run.back().position == Near(V(8, 0), 0.05));
    CHECK(worst_overlap(run, level) == 0);
}
