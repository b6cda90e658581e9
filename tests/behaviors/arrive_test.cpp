#include "support/bodies.hpp"

TEST_CASE("Arrive brakes in time with no slowing radius") {
    const double dt = GENERATE(1.0 / 240, 1.0 / 60, 0.1, 0.25);
    const veer::Arrive arrive{V(20, 0)};
    const auto run =
        simulate(Vehicle{.velocity = V(10, 0), .max_speed = 10, .max_force = 5}, arrive, 6, dt);
    CHECK(peak(run, [](const Vehicle& state) { return state.position.x; }) < 20.05F);
    // The physical best is 3 s.
    CHECK(time_until(run, within(0.5, arrive.target), dt) < 3.3);
    CHECK_FALSE(arrive.arrived(run.front()));
    CHECK(arrive.arrived(run.back()));
}

TEST_CASE("Arrive comes to rest at any frame rate") {
    const double dt = GENERATE(1.0 / 240, 1.0 / 60, 1.0 / 30, 0.1, 0.125, 0.25);
    const Vehicle last = simulate(Vehicle{.max_force = 10}, veer::Arrive{V(10, 0)}, 8, dt).back();
    CHECK(last.speed() < 0.001F);
    CHECK(last.position == Near(V(10, 0), 1e-3));
    CHECK(last.forward == Near(V(1, 0)));
    CHECK(last.max_speed == 2);
}

TEST_CASE("Arrive does not orbit") {
    const Vehicle vehicle{.position = V(5, 0), .velocity = V(0, 5), .max_speed = 5, .max_force = 5};
    const auto run = simulate(vehicle, veer::Arrive{V(0)}, 6);
    CHECK(run.back().position == Near(V(0), 0.05));
}

TEST_CASE("Arrive's classic ramp and stop radius") {
    CHECK(desired(veer::Arrive<V>{.target = V(0, 1), .slowing_radius = 4}, Vehicle{}) ==
          Near(V(0, 0.5)));
    CHECK(desired(veer::Arrive{V(0, 3), 2.0F, 6.0F}, Vehicle{}) == Near(V(0, 0.5)));
    const veer::Arrive<V> short_of{.target = V(10, 0), .stop_radius = 3};
    const Vehicle last = simulate(Vehicle{}, short_of, 8).back();
    CHECK(last.position == Near(V(7, 0), 0.01));
    CHECK(short_of.arrived(last));
    CHECK_FALSE(short_of.arrived(Vehicle{.position = V(8, 0), .velocity = V(2, 0)}));
}

TEST_CASE("Arrive keeps to its ring round a target that moves") {
    const int seed = any_seed(12);
    veer::Random random = random_of(seed);
    const float dt = step_of(seed);
    veer::Arrive<V> arrive{
        .target = random.direction<V>() * 4.0F, .stop_radius = 1.1F, .target_velocity = V(0)};
    arrive.target_velocity =
        veer::rotate(glm::normalize(arrive.target), random.between(-1.5F, 1.5F)) * 2.5F;
    arrive.slowing_radius = seed % 4 == 0 ? 3 : 0;
    Vehicle follower{.max_speed = 3, .max_force = 12};
    for (int step = steps_in(20, dt); step > 0; --step) {
        apply_checked(follower, arrive(follower, dt), dt);
        arrive.target += arrive.target_velocity * dt;
    }
    CAPTURE(seed);
    CHECK(glm::distance(follower.position, arrive.target) == Approx(1.1).margin(0.1));
    CHECK(arrive.arrived(follower));
}
