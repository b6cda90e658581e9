#include "scenes/scene.hpp"
#include "support/check.hpp"

TEST_CASE("Every scene moves, stays in view and clear of walls, and draws") {
    for (const scenes::Entry& entry : scenes::catalog()) {
        CAPTURE(entry.name);
        const auto scene = entry.make({});
        const std::vector<V> start = scene->positions();
        float furthest = 0;
        for (int step = steps_in(entry.seconds); step > 0 && !scene->finished(); --step) {
            scene->step();
            furthest = std::max(furthest, glm::distance(scene->positions()[0], start[0]));
        }
        CHECK(furthest > 1);
        CHECK(peak(scene->positions(),
                   [&](const V& at) { return glm::length(at / scene->half_view); }) < 1.5F);
        for (const scenes::Figure& figure : scene->figures()) {
            CAPTURE(figure.name);
            CHECK(figure.value < (figure.name.ends_with("overlap %") ? 5 : 1e6F));
        }
        int lines = 0;
        scenes::Pen pen{
            [&](V from, V to, veer::Ink) { lines += std::isfinite(from.x + to.y) ? 1 : -1000000; }};
        scene->render(pen);
        CHECK(lines > 4);
    }
}
