#include "support/check.hpp"

TEST_CASE("The nearest image is a whole number of worlds away") {
    CHECK(veer::nearest_image(V(95, 10), V(5, 5), V(100, 50)) == V(-5, 10));
    CHECK(veer::nearest_image(V(-310, 400), V(5, 5), V(100, 0)) == V(-10, 400));
    CHECK(veer::nearest_image(V3(1, 2, 9), V3(0), V3(10)) == V3(1, 2, -1));
}

TEMPLATE_TEST_CASE("Neighbors sees across the seams as brute force does", "", V, V3) {
    using W = TestType;
    const W size = W(GENERATE(V3(6), V3(20, 9, 14), V3(11, 0, 7)));
    const W corner(GENERATE(0.0F, -1000.0F));
    veer::Random random{4};
    std::vector<veer::Vehicle<W>> group(400);
    for (auto& vehicle : group) {
        vehicle.position = corner + random.between(W(0), glm::max(size, W(6)));
    }
    veer::Neighbors<W> neighbors{3, size};
    neighbors.rebuild(group);
    for (const auto& self : group) {
        std::vector<int> seen(group.size());
        neighbors.for_each_near(self, [&](const auto& other) {
            ++seen[other.index];
            REQUIRE(
                other.position ==
                Near(veer::nearest_image(group[other.index].position, self.position, size), 1e-3));
        });
        for (std::size_t other = 0; other < group.size(); ++other) {
            const float distance = glm::distance(
                self.position, veer::nearest_image(group[other].position, self.position, size));
            if (std::abs(distance - 3) > 1e-3F &&
                seen[other] != (distance < 3 && &group[other] != &self ? 1 : 0)) {
                FAIL("agent " << other << " was seen " << seen[other] << " times at " << distance);
            }
        }
    }
}

TEST_CASE("A flock and a crowd move at a corner of the world as they do in its middle") {
    using W = glm::dvec2;
    const W size(60, 40);
    const bool crowd = GENERATE(false, true);
    const auto run = [&](const W& center) {
        veer::Random random{2};
        veer::Neighbors<W> neighbors{5, size};
        std::vector<veer::Vehicle<W>> group;
        std::vector<veer::AnyBehavior<W>> brains;
        for (int index = 0; index < 36; ++index) {
            const W start =
                W(glm::ivec2(index % 6, index / 6)) * 1.6 - 4.0 + random.between(W(-0.2), W(0.2));
            group.push_back({.position = center + start, .velocity = random.direction<W>()});
            brains.emplace_back(veer::Flock{neighbors});
            if (crowd) {
                brains.back() =
                    veer::AvoidAgents{neighbors, veer::MatchVelocity{random.direction<W>()}};
            }
        }
        for (int step = 0; step < 180; ++step) {
            for (auto& vehicle : group) {
                vehicle.position = veer::nearest_image(vehicle.position, size / 2.0, size);
            }
            step_group(group, neighbors, tick, [&](std::size_t i, const auto& vehicle) {
                return brains[i](vehicle, tick);
            });
        }
        for (auto& vehicle : group) {
            vehicle.position = veer::nearest_image(vehicle.position, center, size) - center;
        }
        return group;
    };
    const auto inland = run(size / 2.0);
    const auto on_seams = run(W(0));
    for (std::size_t index = 0; index < inland.size(); ++index) {
        REQUIRE(on_seams[index].position == Near(inland[index].position, 1e-6));
    }
}

TEST_CASE("A vehicle that has stepped over a seam since the rebuild is not its own neighbour") {
    std::vector<Vehicle> group{{.position = V(19.99, 5), .velocity = V(2, 0)},
                               {.position = V(2, 5)}};
    veer::Neighbors<V> neighbors{5, V(20)};
    neighbors.rebuild(group);
    group[0].apply(veer::Seek{V(30, 9)}(group[0], tick), tick);
    group[0].position.x -= 20;
    std::array<veer::Neighbor<V>, 2> room;
    CHECK(neighbors.nearest(group[0], room).size() == 1);
}
