#include "levels/generators.hpp"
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

TEST_CASE("Every scene has a caption, and code that shows each of its settings") {
    for (const scenes::Entry& entry : scenes::catalog()) {
        CAPTURE(entry.name);
        const auto scene = entry.make({});
        CHECK(*entry.caption != 0);
        for (const scenes::Setting& setting : scene->tuning.settings) {
            CAPTURE(setting.key);
            CHECK(scene->tuning.code.find(std::string("$") + setting.key) != std::string::npos);
            CHECK((setting.least <= *setting.value && *setting.value <= setting.most));
        }
    }
}

TEST_CASE("Every open tile of generated halls can be walked to") {
    for (int seed = 0; seed < 30; ++seed) {
        const levels::TileMap map =
            levels::halls({9 + 3 * seed, 5 + 2 * seed}, static_cast<std::uint64_t>(seed));
        std::size_t open = 0;
        for (int tile = 0; tile < map.width() * map.height(); ++tile) {
            open += map.open({tile % map.width(), tile / map.width()}) ? 1U : 0U;
        }
        CAPTURE(seed);
        CHECK(open > map.area() / 3);
        CHECK(map.largest_region().size() == open);
    }
}

TEST_CASE("The tiles along a line leave no diagonal gap") {
    const levels::TileMap map(5, 5);
    const std::vector<levels::Tile> wanted{{0, 4}, {1, 4}, {1, 3}, {2, 3}, {3, 3}, {3, 2}, {4, 2}};
    CHECK(map.tiles_along(V(-2, -2), V(2, 0)) == wanted);
    CHECK(map.tiles_along(V(0), V(0.2F)).size() == 1);
}
