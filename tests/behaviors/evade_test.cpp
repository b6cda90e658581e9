#include "support/check.hpp"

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

TEST_CASE("Evade predicts no further than it is told to") {
    const auto away = [](float seconds) {
        return desired(
            veer::Evade<V>{.position = V(-20, -5), .velocity = V(1, 0), .max_prediction = seconds},
            Vehicle{});
    };
    CHECK(away(0) == Near(glm::normalize(V(20, 5)) * 2.0F));
    CHECK(away(3) == Near(glm::normalize(V(17, 5)) * 2.0F));
}
