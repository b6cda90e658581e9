#include "support/bodies.hpp"

TEMPLATE_TEST_CASE("A ship flips, burns, and docks from any velocity", "", V, V3) {
    using W = TestType;
    const int seed = any_seed(20);
    veer::Random random = random_of(seed);
    veer::Vehicle<W> ship{
        .max_speed = 25, .max_force = 4, .max_turn_rate = 1.2F, .thrust_only = true};
    ship.velocity = random.direction<W>() * random.between(0.0F, 25.0F);
    veer::Arrive arrive{random.direction<W>() *
                        random.between(0.0F, seed % 4 == 0 ? 5.0F : 350.0F)};
    if (seed % 7 == 0) {
        ship.velocity = point<W>(-25, 0);
        arrive.target = point<W>(350, 0);
    }
    CAPTURE(seed);
    const auto run = simulate_checked(ship, arrive, 70, step_of(seed));
    // It is there in good time, and then neither drifts nor spins.
    const std::vector docked(run.end() - steps_in(25, step_of(seed)), run.end());
    CHECK(peak(docked, [&](const auto& at) { return glm::distance(at.position, arrive.target); }) <=
          0.05F);
    CHECK(peak(docked, [](const auto& at) { return at.speed(); }) < 0.02F);
    CHECK(run.back().forward == Near(run[run.size() - 200].forward, 0.01));
}

TEST_CASE("A ship from rest never passes its goal") {
    const float distance = GENERATE(2.0F, 30.0F, 350.0F);
    const auto run = simulate_checked(trial_ship, veer::Arrive{V(distance, 0)}, 40);
    CHECK(peak(run, [](const Vehicle& at) { return at.position.x; }) ==
          Approx(distance).margin(0.05));
}

TEST_CASE("A ship docks with a station that drifts, and catches a quarry") {
    veer::Arrive<V> dock{.target = V(100, 60), .stop_radius = 3, .target_velocity = V(-4, 2)};
    veer::Pursue chase{V(100, 60), V(-4, 2)};
    Vehicle docker = trial_ship;
    Vehicle chaser = trial_ship;
    float nearest = 100;
    for (int step = steps_in(40); step > 0; --step) {
        apply_checked(docker, dock(docker, tick), tick);
        apply_checked(chaser, chase(chaser, tick), tick);
        chase.position = dock.target += dock.target_velocity * tick;
        nearest = std::min(nearest, glm::distance(chaser.position, chase.position));
    }
    CHECK(dock.arrived(docker));
    CHECK(nearest < 1);
}

TEST_CASE("A ship follows a path, and gets through an asteroid field") {
    const int seed = any_seed(4);
    veer::Random random = random_of(seed);
    const auto level = scatter_balls(random, 25, V(40, -100), V(220, 100), V(5, 15), 10);
    const veer::Path<V> route{V(0), V(0, 120), V(260, 120), V(260, 0)};
    const veer::AnyBehavior<V> wish =
        seed % 2 == 0 ? veer::AnyBehavior<V>(veer::Arrive{V(260, 0)}) : veer::FollowPath{route};
    const auto run =
        simulate_checked(trial_ship, veer::ContextSteering{level, wish}, 140, step_of(seed));
    CAPTURE(seed);
    CHECK(worst_overlap(run, level) <= 0.05);
    CHECK(run.back().position == Near(V(260, 0), 0.05));
}
