#include "support/check.hpp"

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
