#include "support/crowd.hpp"

// Each limit is in seconds, and at most about a quarter over the slowest of its cases.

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
             {2, 15}, {4, 16}, {8, 18}, {32, 26}, {100, 65}, {250, 140}}) {
        check_layout(scenes::circle(count), limit);
    }
    check_layout(scenes::two_blocks(10), 40);
    check_layout(scenes::shuffle(20, 1), 62);
    check_door(100, 1, 83, 1.0F / 30);
}

TEST_CASE("Circles, of the table's sizes and others, at several frame rates",
          "[roundabout][headway][aim_short]") {
    const float dt = GENERATE(1.0F / 30, 1.0F / 15, 1.0F / 60);
    const std::vector<std::pair<int, float>> limits{
        {2, 15},  {3, 16},  {4, 16},  {5, 17},  {7, 18},  {8, 18},   {12, 22},   {17, 22},
        {24, 24}, {31, 26}, {32, 26}, {50, 37}, {77, 56}, {100, 65}, {160, 108}, {250, 140}};
    for (const auto& [count, limit] : limits) {
        check_layout(scenes::circle(count), limit, dt);
    }
}

TEST_CASE("Two blocks, of several sizes, at several frame rates", "[form_lanes]") {
    const float dt = GENERATE(1.0F / 30, 1.0F / 15, 1.0F / 60);
    for (const auto& [side, limit] :
         std::vector<std::pair<int, float>>{{3, 12}, {6, 22.5F}, {9, 36}, {10, 40}}) {
        check_layout(scenes::two_blocks(side), limit, dt);
    }
}

TEST_CASE("Two blocks, turned, so that the rounding differs") {
    const float angle = GENERATE(0.3F, 1.0F, 2.2F, 4.1F);
    CAPTURE(angle);
    scenes::Layout layout = scenes::two_blocks(10);
    for (scenes::Trip& trip : layout) {
        trip = {veer::rotate(trip.start, angle), veer::rotate(trip.goal, angle)};
    }
    check_layout(layout, 40, GENERATE(1.0F / 30, 1.0F / 15));
}

TEST_CASE("Shuffles, with several seeds and frame rates") {
    const unsigned seed = GENERATE(1U, 2U, 3U, 4U, 5U, 6U);
    CAPTURE(seed);
    check_layout(scenes::shuffle(20, seed), 62,
                 seed <= 4   ? 1.0F / 30
                 : seed == 5 ? 1.0F / 15
                             : 1.0F / 60);
    check_layout(scenes::shuffle(9, seed), 25.5F);
}

TEST_CASE("A door, with several seeds and frame rates") {
    check_door(100, GENERATE(1U, 2U), 83, GENERATE(1.0F / 30, 1.0F / 15, 1.0F / 60));
}
