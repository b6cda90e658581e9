#include "support/check.hpp"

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
