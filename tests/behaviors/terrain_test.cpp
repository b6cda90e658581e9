#include "support/check.hpp"

TEST_CASE("A flow field interpolates, and is zero off the grid unless extended") {
    veer::FlowField<V> field{V(10, 0), 2, {3, 2}};
    field.set({1, 1}, V(8, -4));
    CHECK(field(V(12, 2)) == Near(V(8, -4)));
    CHECK(field(V(13, 0.5)) == Near(V(1, -0.5)));
    CHECK(field(V(12, 3)) == V(0));
    CHECK(veer::FollowFlow{field}(Vehicle{}, tick).weight == 0);
    field.extend_edges = true;
    CHECK(field(V(12, 30)) == Near(V(8, -4)));

    veer::FlowField<V3> air{V3(-1), 1, {3, 4, 5}};
    air.fill([](V3 at) { return V3(at.z, at.x * 2, 1 - at.y); });
    CHECK(air(V3(0.3, 1.6, 2.2)) == Near(V3(2.2, 0.6, -0.6)));
}

TEST_CASE("FollowFlow keeps to a streamline") {
    const auto run = simulate(Vehicle{.position = V(5, 0), .velocity = V(0, 2)},
                              veer::FollowFlow{[](V at) { return V(-at.y, at.x); }}, 16,
                              GENERATE(1.0 / 240, 0.2));
    CHECK(glm::length(run.back().position) == Approx(5).margin(0.1));
    CHECK(run.back().speed() == Approx(2).margin(0.01));
}

TEST_CASE("A current carries a vehicle up to its own speed") {
    Vehicle raft{.mass = 50};
    for (int step = 0; step < 60; ++step) {
        raft.apply({}, tick, veer::flow_force(raft, V(10, 0), 1, tick));
    }
    CHECK(raft.velocity == Near(V(10 * (1 - std::exp(-1.0F)), 0), 0.05));
    raft.apply({}, 100, veer::flow_force(raft, V(10, 0), 1, 100));
    CHECK(raft.velocity.x <= 10);
}

TEMPLATE_TEST_CASE("AvoidObstacles steers aside, and only when it must", "", V, V3) {
    using W = TestType;
    veer::Obstacles<W> level;
    level.add(veer::Sphere{point<W>(8, GENERATE(0.0, 0.7)), 1.5F});
    const veer::Vehicle<W> vehicle{.max_speed = GENERATE(2.0F, 6.0F)};
    const veer::AvoidObstacles avoid{level};
    const veer::Arrive arrive{point<W>(16, 0)};
    CHECK(avoid(vehicle, tick).weight == 0);
    for (const auto& run : {simulate(vehicle, veer::Blend{arrive, avoid}, 15),
                            simulate(vehicle, veer::Priority{avoid, arrive}, 15)}) {
        CHECK(worst_overlap(run, level) == 0);
        CHECK(arrive.arrived(run.back()));
    }
}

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

TEMPLATE_TEST_CASE("StayWithin holds a wanderer, and one that seeks to leave", "", V, V3) {
    using W = TestType;
    const veer::StayWithin<W> stay{
        GENERATE(veer::Shape<W>(veer::Box{W(0), W(6)}), veer::Shape<W>(veer::Sphere{W(0), 6.0F}))};
    const veer::Vehicle<W> vehicle{.max_speed = GENERATE(2.0F, 6.0F)};
    CHECK(stay(vehicle, tick).weight == 0);
    for (const auto& run : {simulate(vehicle, veer::Blend{veer::Wander<W>{}, stay}, 60),
                            simulate(vehicle, veer::Blend{veer::Seek{W(99)}, stay}, 20)}) {
        CHECK(peak(run, [&](const auto& at) {
                  return veer::nearest_surface(stay.region, at.position).distance;
              }) <= -0.5F);
    }
    CHECK(desired(stay, veer::Vehicle<W>{.position = point<W>(20, 0)}) == Near(point<W>(-2, 0)));
}

TEST_CASE("FollowFlow sees changes to its field") {
    veer::FlowField<V> field{V(-1), 2, {2, 2}};
    const veer::FollowFlow<veer::FlowField<V>> follow{field};
    field.fill([](V) { return V(0, 1); });
    CHECK(desired(follow, Vehicle{}) == Near(V(0, 2)));
}

TEST_CASE("StayWithin keeps a fast wanderer out of the notch of a U") {
    const veer::Polygon<V> region{
        {V(0), V(30, 0), V(30), V(20, 30), V(20, 10), V(10), V(10, 30), V(0, 30)}};
    veer::Priority both{veer::StayWithin{region}, veer::Wander<V>{.seed = GENERATE(range(1U, 9U))}};
    const auto run = simulate(Vehicle{.position = V(5), .max_speed = 8, .max_force = 8}, both, 200,
                              GENERATE(1.0 / 60, 0.05));
    CHECK(peak(run, [&](const Vehicle& each) {
              return veer::nearest_surface(region, each.position).distance;
          }) < 0.05F);
}
