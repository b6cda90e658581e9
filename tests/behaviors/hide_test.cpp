#include "support/check.hpp"

TEST_CASE("Hide picks the handy cover, gets behind it, and with none flees") {
    veer::Obstacles<V> level;
    veer::Hide hide{level, V(0)};
    const Vehicle vehicle{.position = V(2, 1)};
    CHECK_FALSE(hide.spot(vehicle));
    CHECK(desired(hide, vehicle) == Near(glm::normalize(V(2, 1)) * 2.0F));

    level.add(veer::Sphere{V(-2, -1), 0.6F});
    level.add(veer::Box{V(6, 0), V(1, 3)});
    CHECK(hide.spot(vehicle).value_or(V(0)) == Near(V(8, 0), 1e-3));
    CHECK(simulate(vehicle, veer::ContextSteering{level, hide}, 10).back().position ==
          Near(V(8, 0), 0.05));

    level.add(veer::Plane{V(8, 0), V(-1, 0)});
    CHECK(hide.spot(vehicle).value_or(V(0)).x < -2);
}

TEST_CASE("Hide prefers cover in the room to the far side of its walls") {
    auto level = walls({V(0), V(1280, 0), V(1280, 720), V(0, 720), V(0)});
    level.add(veer::Sphere{V(850, 400), 50.0F});
    const Vehicle vehicle{.position = V(600, 100), .max_speed = 160, .radius = 12};
    CHECK(veer::Hide{level, V(650, 400)}.spot(vehicle).value_or(V(0)) == Near(V(924, 400), 0.1));
}

TEST_CASE("Hide takes no place that is beyond its range") {
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(4, 0), 2.0F});
    const auto spot = [&](float range) {
        return veer::Hide<V>{.obstacles = level, .threat = V(-9, 0), .range = range}.spot(
            Vehicle{});
    };
    CHECK(spot(8).value_or(V(0)) == Near(V(7, 0), 0.01));
    CHECK_FALSE(spot(5));
}
