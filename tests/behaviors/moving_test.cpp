#include "support/check.hpp"

TEST_CASE("Seek asks for desired velocity minus velocity") {
    const auto steering = veer::Seek{V(4, 5)}(Vehicle{.position = V(1), .velocity = V(1, 0)}, tick);
    CHECK(steering.linear == Near(V(0.2, 1.6)));
    CHECK(steering.weight == 1);
    CHECK(steering.goal_distance == Approx(5));
}

TEST_CASE("Flee negates the desired velocity, so sideways speed dies out") {
    const Vehicle vehicle{.velocity = V(0, 2)};
    CHECK(veer::Flee{V(1e4, 0)}(vehicle, tick).linear == Near(V(-2, -2)));
    CHECK(simulate(vehicle, veer::Flee{V(1e4, 0)}, 2).back().velocity == Near(V(-2, 0), 1e-3));
}

TEST_CASE("Flee and Evade have no opinion beyond the panic radius") {
    CHECK(veer::Flee{V(3, 4), 4.9F}(Vehicle{}, tick).weight == 0);
    CHECK(desired(veer::Flee{V(3, 4), 5.1F}, Vehicle{}) == Near(V(-1.2, -1.6)));
    CHECK(veer::Evade{V(3, 4), V(1, 0), 4.9F}(Vehicle{}, tick).weight == 0);
    CHECK(desired(veer::Evade{V(3, 4), V(0), 5.1F}, Vehicle{}) == Near(V(-1.2, -1.6)));
}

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

TEST_CASE("The intercept solves the quadratic") {
    CHECK(veer::intercept_time(V(0, 12), V(3, 0), 5).value_or(0) == Approx(3));
    CHECK(veer::intercept_time(V(12, 0), V(-9, 0), 3).value_or(0) == Approx(1));
    CHECK(veer::intercept_time(V(6, 8), V(-5, 0), 5).value_or(0) == Approx(100.0 / 60));
    CHECK_FALSE(veer::intercept_time(V(5, 0), V(3, 0), 3));
    CHECK_FALSE(veer::intercept_time(V(5, 0), V(-1, 4), 3));
}

TEST_CASE("Pursue meets its quarry") {
    Vehicle hunter{.max_speed = 5, .max_force = 100};
    veer::Pursue pursue{V(0, 12), V(3, 0)};
    CHECK(pursue.aim(hunter) == Near(V(9, 12)));
    float time = 0;
    while (glm::distance(hunter.position, pursue.position) > 0.1F && time < 5) {
        hunter.apply(pursue(hunter, tick), tick);
        pursue.position += pursue.velocity * tick;
        time += tick;
    }
    CHECK(time < 3.3F);
    CHECK(hunter.position == Near(V(9, 12), 0.5));
}

TEST_CASE("Pursue's cap, its fixed look-ahead, and a quarry that cannot be caught") {
    const Vehicle hunter{.max_speed = 5};
    CHECK(veer::Pursue{V(0, 12), V(3, 0), 1.0F}.aim(hunter) == Near(V(3, 12)));
    CHECK(veer::Pursue<V>{.position = V(0, 12), .velocity = V(3, 0), .look_ahead = 0.5F}.aim(
              hunter) == Near(V(1.5, 12)));
    CHECK(veer::Pursue{V(0, 10), V(9, 0)}.aim(hunter) == Near(V(18, 10)));
}

TEST_CASE("Evade steps aside from a faster threat that comes straight on") {
    const float speed = GENERATE(3.0F, 6.0F, 12.0F);
    const V line = bearing(GENERATE(0.0F, 2.0F));
    Vehicle prey;
    veer::Evade evade{line * (-2 * speed), line * speed};
    float closest = veer::unlimited;
    for (int step = 0; step < steps_in(8); ++step) {
        prey.apply(evade(prey, tick), tick);
        evade.position += evade.velocity * tick;
        closest = std::min(closest, glm::distance(prey.position, evade.position));
    }
    CHECK(closest > 3);
}

TEST_CASE("Evade runs from where a slow threat will be") {
    // The threat is 3 short of abreast and the speeds sum to 3, so it looks one second ahead.
    CHECK(desired(veer::Evade{V(-3, -2), V(1, 0)}, Vehicle{}) == Near(V(std::sqrt(2.0F))));
}

TEMPLATE_TEST_CASE("Wander spreads alike at any frame rate, with no drift", "", V, V3) {
    const auto spread = [](float dt) {
        constexpr unsigned seeds = 2000;
        TestType sum(0);
        float squares = 0;
        for (unsigned seed = 0; seed < seeds; ++seed) {
            veer::Vehicle<TestType> vehicle;
            veer::Wander<TestType> wander{.seed = seed};
            for (int step = steps_in(3, dt); step > 0; --step) {
                vehicle.apply(wander(vehicle, dt), dt);
            }
            sum += vehicle.position;
            squares += glm::dot(vehicle.position, vehicle.position);
        }
        const TestType mean = sum / float{seeds};
        const float deviation = std::sqrt(squares / seeds - glm::dot(mean, mean));
        CHECK(mean.x > 3);
        CHECK(glm::length(veer::reject(mean, point<TestType>(1, 0))) < 0.08F * deviation);
        CHECK(deviation > 1);
        return deviation;
    };
    CHECK(spread(1.0F / 30) == Approx(spread(1.0F / 240)).epsilon(0.1));
}

TEST_CASE("Wander steers at the point on its circle, and repeats with its seed") {
    const veer::Wander<V> fixed{
        .strength = 0.75, .jitter = 0, .smoothing = 0, .pace = 0.5, .state = {.point = V(0, 1)}};
    CHECK(desired(fixed, Vehicle{.velocity = V(0, 1)}) == Near(V(-0.6, 0.8)));
    const auto end = [](unsigned seed) {
        return simulate(Vehicle{}, veer::Wander<V>{.seed = seed}, 3).back().position;
    };
    CHECK(end(4) == end(4));
    CHECK(end(4) != end(5));
}

TEST_CASE("Roam picks points all over its region, at its interval") {
    veer::Roam<V> roam{.region = veer::Sphere{V(10, 0), 2.0F}, .interval = 0.5, .seed = 3};
    std::vector<V> picks;
    const auto run = simulate(
        Vehicle{},
        [&](const Vehicle& vehicle, float dt) {
            const auto steering = roam(vehicle, dt);
            if (picks.empty() || picks.back() != roam.state.target) {
                picks.push_back(roam.state.target);
            }
            return steering;
        },
        200, 0.125);
    CHECK(picks.size() == 400);
    CHECK(peak(picks, [](const V& pick) { return glm::distance(pick, V(10, 0)); }) <= 2);
    // A quarter of a disc lies within half its radius.
    const auto inner = std::count_if(picks.begin(), picks.end(), [](const V& pick) {
        return glm::distance(pick, V(10, 0)) < 1;
    });
    CHECK(inner == Approx(100).margin(25));
    CHECK(run.back().position == Near(V(10, 0), 2));
}

TEST_CASE("Wander and Roam replay once their state is reset") {
    const auto check_replays = [](auto behavior) {
        const V first = simulate(Vehicle{}, behavior, 5).back().position;
        CHECK(simulate(Vehicle{}, behavior, 5).back().position != first);
        behavior.state = {};
        CHECK(simulate(Vehicle{}, behavior, 5).back().position == first);
    };
    check_replays(veer::Wander<V>{.seed = 7});
    check_replays(veer::Roam{veer::Sphere{V(0), 5.0F}, 1.0F, 7U});
}

TEST_CASE("Evade predicts no further than it is told to") {
    const auto away = [](float seconds) {
        return desired(
            veer::Evade<V>{.position = V(-20, -5), .velocity = V(1, 0), .max_prediction = seconds},
            Vehicle{});
    };
    CHECK(away(0) == Near(glm::normalize(V(20, 5)) * 2.0F));
    CHECK(away(3) == Near(glm::normalize(V(17, 5)) * 2.0F));
}
