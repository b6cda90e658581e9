#include "support/check.hpp"

TEST_CASE("A path is measured, sampled and searched") {
    const veer::Path<V> path{V(0), V(0), V(3, 4), V(3, 10)};
    CHECK(path.length() == Approx(11));
    CHECK(path.at(2.5).position == Near(V(1.5, 2)));
    CHECK(path.at(7).direction == Near(V(0, 1)));
    CHECK(path.at(-1).position == V(0));
    CHECK(path.at(99).position == Near(V(3, 10)));
    CHECK(path.nearest(V(9, 6)).distance == Approx(7));

    const std::vector<V> corners{V(0), V(3, 0), V(3, 4)};
    CHECK(veer::Path{corners, {.mode = veer::PathMode::loop}}.at(12 + 9.5).position ==
          Near(V(1.5, 2)));
    CHECK(veer::Path{corners, {.mode = veer::PathMode::back_and_forth}}.at(12).position ==
          Near(V(2, 0)));
}

TEST_CASE("A smooth path goes through its points, and eight on a circle make a circle") {
    std::vector<V> points;
    while (points.size() < 8) {
        points.push_back(bearing(static_cast<float>(points.size()) * pi / 4) * 10.0F);
    }
    const veer::Path<V> ring{points, {.mode = veer::PathMode::loop, .smooth = true}};
    CHECK(ring.length() == Approx(20 * pi).epsilon(0.01));
    for (const V& each : points) {
        CHECK(ring.nearest(each).position == Near(each));
    }
}

TEST_CASE("A path's nearest point agrees with brute force") {
    veer::Random random{4};
    std::vector<V3> points{V3(0)};
    const auto count = GENERATE(2U, 25U, 26U, 300U); // Only a long path has a tree.
    while (points.size() < count) {
        points.push_back(points.back() + random.between(V3(-2), V3(2)));
    }
    const veer::Path<V3> path{points};
    for (int trial = 0; trial < 200; ++trial) {
        const V3 at = random.between(V3(-20), V3(20));
        float least = veer::unlimited;
        for (std::size_t index = 1; index < points.size(); ++index) {
            least = std::min(
                least, veer::nearest_surface(veer::Segment{points[index - 1], points[index]}, at)
                           .distance);
        }
        const auto nearest = path.nearest(at);
        REQUIRE(glm::distance(nearest.position, at) == Approx(least));
        REQUIRE(path.at(nearest.distance).position == Near(nearest.position, 1e-3));
    }
}

TEST_CASE("A place just to either side of a bend is on the right segment, however buckets round") {
    const auto count = GENERATE(range(3, 60));
    std::vector<V> stairs;
    stairs.reserve(static_cast<std::size_t>(count));
    for (int index = 0; index < count; ++index) {
        stairs.emplace_back(V(glm::ivec2((index + 1) / 2, index / 2)) * 3.0F);
    }
    // The last step is twice as long, so that each bucket ends at a bend.
    stairs.back() += stairs.back() - stairs[stairs.size() - 2];
    const veer::Path<V> path{stairs};
    for (int bend = 1; bend + 1 < count; ++bend) {
        const V onward = bend % 2 == 0 ? V(1, 0) : V(0, 1);
        REQUIRE(path.at(3.0 * bend).direction == Near(onward));
        REQUIRE(path.at(std::nextafter(3.0 * bend, 0.0)).direction == Near(V(1) - onward));
    }
}

TEST_CASE("Of places that are as near, a path gives the earliest") {
    CHECK(veer::Path<V>{V(0), V(8, 0), V(8, 2), V(0, 2)}.nearest(V(4, 1)).distance == 4);
}

TEST_CASE("A path's width changes evenly from point to point") {
    const std::vector points{V(0), V(10, 0), V(10, 0), V(10, 10)};
    const std::vector widths{2.0F, 6.0F, 9.0F, 4.0F};
    const veer::Path open{points, widths};
    CHECK(std::array{open.width_at(-1), open.width_at(5), open.width_at(15), open.width_at(99)} ==
          std::array<float, 4>{2, 4, 5, 4});
    CHECK(veer::Path{points, widths, {.mode = veer::PathMode::back_and_forth}}.width_at(35) == 4);
    const veer::Path loop{points, widths, {.mode = veer::PathMode::loop, .smooth = true}};
    CHECK(loop.width_at(loop.nearest(V(10, 10)).distance) == Approx(4));
    CHECK(loop.width_at(loop.length() - 1e-3) == Approx(2).margin(0.01));
    CHECK(veer::Path{points, {.width = 3}}.width_at(7) == 3);
}
