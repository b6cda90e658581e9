#include "support/check.hpp"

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

TEST_CASE(
    "StayWithin indexed regions holds a wanderer in them, and lets it cross where they overlap") {
    veer::Obstacles<V> land;
    const veer::StayWithin<V> stay{.regions = land};
    CHECK(stay(Vehicle{.position = V(50), .velocity = V(2, 0)}, tick).weight == 0);
    veer::Polygon<V> star;
    for (int index = 0; index < 200; ++index) {
        const float angle = 0.0314159F * static_cast<float>(index);
        star.points.push_back(veer::rotate(V(9 + 2 * std::cos(4 * angle), 0), angle));
    }
    land.add(star);
    land.add(veer::Box{V(18, 0), V(9, 3)});
    const auto outside = [&](const Vehicle& each) { return land.nearest(each.position)->distance; };
    const veer::Wander<V> wander{.seed = GENERATE(1U, 2U)};
    CHECK(peak(simulate(Vehicle{.max_speed = 4}, veer::Priority{stay, wander}, 60), outside) < 0);
    const auto run = simulate(Vehicle{}, veer::Blend{veer::Seek{V(99, 0)}, stay}, 30);
    CHECK(peak(run, outside) < 0);
    CHECK(run.back().position.x > 25);
}
