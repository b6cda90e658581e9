#include "support/check.hpp"

TEST_CASE("FollowWall laps a room and a pillar, on either hand") {
    const bool inside = GENERATE(false, true);
    const bool on_left = GENERATE(false, true);
    const auto level = walls({V(5), V(-5, 5), V(-5), V(5, -5), V(5)});
    const Vehicle vehicle{.position = V(inside ? 3 : 8, 0), .max_speed = GENERATE(2.0F, 6.0F)};
    auto run =
        simulate(vehicle, veer::FollowWall<V>{.obstacles = level, .wall_on_left = on_left}, 40);
    run.erase(run.begin(), run.begin() + 180);
    float turned = 0;
    for (std::size_t step = 1; step < run.size(); ++step) {
        turned +=
            std::remainder(angle_of(run[step].position) - angle_of(run[step - 1].position), 2 * pi);
    }
    CAPTURE(inside, on_left, vehicle.max_speed);
    CHECK(turned * (inside == on_left ? -1 : 1) > 2 * pi);
    CHECK(peak(run, [&](const Vehicle& at) {
              return std::abs(level.nearest(at.position).value_or(veer::Hit<V>{}).distance - 1);
          }) < 0.3F);
    CHECK(veer::FollowWall{level, 0.5F, 1.0F}(Vehicle{}, tick).weight == 0);
}
