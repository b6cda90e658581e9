#include "levels/generators.hpp"
#include "scenes/scene.hpp"
#include "support/check.hpp"

#include <array>
#include <string_view>

namespace {

struct FigureBound {
    std::string_view scene;
    std::string_view figure;
    float least;
    float most;
};

/// Where each figure must be when its scene ends: within about a fifth of what it measures. Some
/// scenes end, for the sake of their pictures, before everyone has arrived.
constexpr std::array figure_bounds{
    FigureBound{"context-seek", "travelled", 26, 39},
    FigureBound{"context-arrive", "travelled", 37, 56},
    FigureBound{"context-flee", "travelled", 60, 90},
    FigureBound{"context-wander", "travelled", 95, 142},
    FigureBound{"context-methods", "arrived", 0, 1},
    FigureBound{"seek", "closest pass", 0, 0.05F},
    FigureBound{"arrive", "arrived", 3, 3},
    FigureBound{"pursue", "closest", 1.2F, 1.85F},
    FigureBound{"wander", "furthest", 7.4F, 11.1F},
    FigureBound{"face", "aim error", 0, 0.115F},
    FigureBound{"combine", "furthest x", 6.6F, 10},
    FigureBound{"drive", "car's skid", 0, 0.001F},
    FigureBound{"flight", "least gap", 0.23F, 0.36F},
    FigureBound{"park", "parked", 1, 1},
    FigureBound{"traffic", "through", 6, 6},
    FigureBound{"tank", "tank's distance", 0.8F, 1.2F},
    FigureBound{"dock", "docked", 1, 1},
    FigureBound{"plane", "least speed", 14.9F, 18},
    FigureBound{"compensate", "miss with Compensate", 0, 0.025F},
    FigureBound{"compensate", "without", 5.1F, 7.6F},
    FigureBound{"track", "off the ring", -0.065F, 0.065F},
    FigureBound{"jump", "jumps", 2, 2},
    FigureBound{"stroll", "first one's speed", 0.64F, 0.96F},
    FigureBound{"guard", "health", 0.67F, 1},
    FigureBound{"guard", "states seen", 5, 5},
    FigureBound{"flock", "local alignment", 0.8F, 1},
    FigureBound{"wrap", "speed", 3.7F, 5.5F},
    FigureBound{"circle", "arrived", 40, 40},
    FigureBound{"crossing", "arrived", 0, 20},
    FigureBound{"door", "arrived", 11, 18},
    FigureBound{"passage", "arrived", 4, 10},
    FigureBound{"horde", "mean distance", 3.9F, 5.8F},
    FigureBound{"siege", "mean distance", 1.85F, 2.75F},
    FigureBound{"queue", "in line", 8, 12},
    FigureBound{"queue", "served", 3, 5},
    FigureBound{"level", "time over free walk", 1, 1.45F},
    FigureBound{"crowd-in-level", "time over free walk", 1, 1.43F},
    FigureBound{"path", "round trips", 0.44F, 0.65F},
    FigureBound{"path", "laps", 1.6F, 2.4F},
    FigureBound{"race", "slowest car's laps", 0.44F, 0.66F},
    FigureBound{"race", "fastest car's", 0.41F, 0.61F},
    FigureBound{"flow", "boat to target", 5.2F, 7.8F},
    FigureBound{"escort", "wingman off station", 0, 0.028F},
    FigureBound{"tactics", "hidden", 1, 1},
    FigureBound{"tactics", "archer's range", 4.2F, 6.3F},
    FigureBound{"formation", "worst lag", 0, 0.01F},
    FigureBound{"gate", "worst lag", 0, 0.01F},
};

/// Returns how many of `figure_bounds` it used.
std::size_t check_figure(const std::string& scene, const scenes::Figure& figure) {
    CAPTURE(figure.name);
    if (figure.name.ends_with("overlap %")) {
        CHECK(figure.value < 1);
        return 0;
    }
    for (const FigureBound& bound : figure_bounds) {
        if (bound.scene == scene && bound.figure == figure.name) {
            CHECK(figure.value >= bound.least);
            CHECK(figure.value <= bound.most);
            return 1;
        }
    }
    FAIL_CHECK("this figure has no bound; it is " << figure.value);
    return 0;
}

} // namespace

TEST_CASE("Every scene moves, stays in view and clear of walls, and draws") {
    std::size_t bounds_used = 0;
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
            bounds_used += check_figure(entry.name, figure);
        }
        int lines = 0;
        scenes::Pen pen{
            [&](V from, V to, veer::Ink) { lines += std::isfinite(from.x + to.y) ? 1 : -1000000; }};
        scene->render(pen);
        CHECK(lines > 4);
    }
    CHECK(bounds_used == figure_bounds.size());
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
