#include "support/check.hpp"

TEST_CASE("Tile walls cover the solid tiles and no others") {
    veer::Random random{GENERATE(1U, 2U, 3U)};
    std::array<std::array<bool, 9>, 7> solid{};
    const auto at = [&](int x, int y) -> bool& {
        return solid[static_cast<std::size_t>(y)][static_cast<std::size_t>(x)];
    };
    veer::Obstacles<V> level;
    const auto ids = veer::add_tile_walls(level, {9, 7, 32, V(-100, 50)}, [&](int x, int y) {
        return at(x, y) = random.next() % 3 != 0;
    });
    CHECK(ids.size() == level.size());
    for (int y = 0; y < 7; ++y) {
        for (int x = 0; x < 9; ++x) {
            const V center = V(-100, 50) + (V(glm::ivec2(x, y)) + 0.5F) * 32.0F;
            REQUIRE(level.nearest(center, 15.9F).has_value() == at(x, y));
        }
    }
}

TEST_CASE("Runs of tiles are merged, along rows and down columns") {
    veer::Obstacles<V> level;
    CHECK(veer::add_tile_walls(level, {30, 20}, [](int x, int y) {
              return x % 29 == 0 || y % 19 == 0;
          }).size() == 4);
    CHECK(veer::add_tile_walls(level, {0, 0}, [](int, int) { return true; }).empty());
}

TEST_CASE("A body slides along a tile wall without catching where two boxes meet") {
    const auto run_along = [](auto solid) {
        veer::Obstacles<V> level;
        veer::add_tile_walls(level, {2, 30}, solid);
        veer::AvoidAgents<V, veer::MatchVelocity<V>> slide{{}, {V(-1, 1.7)}, level};
        return simulate(Vehicle{.position = V(2.6, 1)}, slide, 12).back().position;
    };
    // The ragged back of this wall cuts it into a box for each row.
    CHECK(run_along([](int x, int y) { return x == 1 || y % 2 == 0; }) ==
          Near(run_along([](int, int) { return true; }), 0.05));
}
