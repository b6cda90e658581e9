#include "support/crowd.hpp"

namespace {

void check_door(int count, std::uint64_t seed, float limit, float dt) {
    Crowd<veer::FollowPath<V>> crowd;
    crowd.dt = dt;
    scenes::add_door_wall(crowd.level, 2.4F);
    const scenes::Layout layout = scenes::before_door(count, seed);
    std::vector<veer::Path<V>> paths;
    paths.reserve(layout.size());
    for (const scenes::Trip& trip : layout) {
        crowd.add(scenes::walker(trip), {paths.emplace_back(scenes::through_door(trip))});
    }
    crowd.check_done_in(limit, [&](std::size_t i) { return crowd.vehicles[i].position.x > 0.5F; });
}

} // namespace

TEST_CASE("The table of crowds") {
    for (const auto& [count, limit] : std::vector<std::pair<int, float>>{
             {2, 15}, {4, 16}, {8, 18}, {32, 34}, {100, 65}, {250, 140}}) {
        check_layout(scenes::circle(count), limit);
    }
    check_layout(scenes::two_blocks(10), 80);
    check_layout(scenes::shuffle(20, 1), 65);
    check_door(100, 1, 90, 1.0F / 30);
}

TEST_CASE("Circles, of the table's sizes and others, at several frame rates") {
    const float dt = GENERATE(1.0F / 30, 1.0F / 15, 1.0F / 60);
    // A size between two of the table's has the limit of the larger.
    for (const auto& [count, limit] : std::vector<std::pair<int, float>>{{2, 15},
                                                                         {3, 16},
                                                                         {4, 16},
                                                                         {5, 18},
                                                                         {7, 18},
                                                                         {8, 18},
                                                                         {12, 34},
                                                                         {17, 34},
                                                                         {24, 34},
                                                                         {31, 34},
                                                                         {32, 34},
                                                                         {50, 65},
                                                                         {77, 65},
                                                                         {100, 65},
                                                                         {160, 140},
                                                                         {250, 140}}) {
        check_layout(scenes::circle(count), limit, dt);
    }
}

TEST_CASE("Two blocks, of several sizes, at several frame rates") {
    check_layout(scenes::two_blocks(GENERATE(10, 3, 6, 9)), 80,
                 GENERATE(1.0F / 30, 1.0F / 15, 1.0F / 60));
}

TEST_CASE("Two blocks, turned, so that the rounding differs") {
    const float angle = GENERATE(0.3F, 1.0F, 2.2F, 4.1F);
    CAPTURE(angle);
    scenes::Layout layout = scenes::two_blocks(10);
    for (scenes::Trip& trip : layout) {
        trip = {veer::rotate(trip.start, angle), veer::rotate(trip.goal, angle)};
    }
    check_layout(layout, 80, GENERATE(1.0F / 30, 1.0F / 15));
}

TEST_CASE("Shuffles, with several seeds and frame rates") {
    const unsigned seed = GENERATE(1U, 2U, 3U, 4U, 5U, 6U);
    CAPTURE(seed);
    check_layout(scenes::shuffle(20, seed), 65,
                 seed <= 4   ? 1.0F / 30
                 : seed == 5 ? 1.0F / 15
                             : 1.0F / 60);
    check_layout(scenes::shuffle(9, seed), 65);
}

TEST_CASE("A door, with several seeds and frame rates") {
    check_door(100, GENERATE(1U, 2U), 90, GENERATE(1.0F / 30, 1.0F / 15, 1.0F / 60));
}
