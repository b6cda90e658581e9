#include "support/bodies.hpp"

TEST_CASE("A tank pivots for a goal behind it") {
    const int seed = any_seed(9);
    veer::Random random = random_of(seed);
    const V way = bearing(seed <= 3 ? pi : random.between(0.6F, 1.4F) * pi);
    const veer::Arrive arrive{way * 20.0F};
    const auto run = simulate_checked(trial_tank, arrive, 10, step_of(seed));
    CAPTURE(seed);
    CHECK(peak(run,
               [&](const Vehicle& at) { return glm::length(veer::reject(at.position, way)); }) < 1);
    CHECK(arrive.arrived(run.back()));
}

TEST_CASE("A tank under way does not stop for a slight turn, and brakes to turn round") {
    Vehicle tank = trial_tank;
    tank.velocity = V(4, 0);
    CHECK(peak(simulate_checked(tank, veer::Seek{V(100, 50)}, 5),
               [](const Vehicle& at) { return -at.speed(); }) < -3.8F);
    CHECK(peak(simulate_checked(tank, veer::Seek{V(-100, 0)}, 8),
               [](const Vehicle& at) { return std::abs(at.position.y); }) < 2);
}

TEST_CASE("A tank with a reverse gear backs to what is close behind it") {
    Vehicle tank = trial_tank;
    tank.max_reverse_speed = 2;
    const auto end = [&](const V& goal) {
        return simulate_checked(tank, veer::Arrive{goal}, 16).back();
    };
    CHECK(end(V(-4, 1)).position == Near(V(-4, 1), 0.05));
    CHECK(end(V(-4, 1)).forward.x > 0.9F);
    CHECK(end(V(-40, 1)).position == Near(V(-40, 1), 0.05));
    CHECK(end(V(-40, 1)).forward.x < -0.9F);
}

TEST_CASE("A tank gets through a wood") {
    const int seed = any_seed(3);
    veer::Random random = random_of(seed);
    const auto level = scatter_balls(random, 25, V(8, -20), V(45, 20), V(1, 3), 2);
    const auto run = simulate_checked(
        trial_tank, veer::ContextSteering{level, veer::Arrive{V(58, 0)}}, 35, step_of(seed));
    CHECK(worst_overlap(run, level) <= 0.05);
    CHECK(run.back().position == Near(V(58, 0), 0.05));
}
