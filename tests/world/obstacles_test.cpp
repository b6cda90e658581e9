#include "world/random_shape.hpp"

TEMPLATE_TEST_CASE("The index agrees with brute force while obstacles come, move and go", "", V,
                   V3) {
    using W = TestType;
    veer::Random random{2};
    veer::Obstacles<W> level;
    std::vector<veer::ObstacleId> ids;
    for (int round = 0; round < 1500; ++round) {
        ids.push_back(level.add(random_shape<W>(random)));
        level.move_by(ids[random.next() % ids.size()], random.between(W(-1), W(1)));
        level.set_shape(ids[random.next() % ids.size()], random_shape<W>(random));
        if (round % 8 != 0) {
            std::swap(ids[random.next() % ids.size()], ids.back());
            level.remove(ids.back());
            ids.pop_back();
        }
        const veer::Ray<W> ray{random.between(W(-25), W(25)), random.direction<W>(), 15, 0.3F};
        float nearest = veer::unlimited;
        float free = ray.length;
        int missed = 0;
        level.for_each([&](auto, const veer::Obstacle<W>& each) {
            const float distance = veer::nearest_surface(each.shape, ray.origin).distance;
            nearest = std::min(nearest, distance);
            free = std::min(free, veer::free_distance(each.shape, ray));
            missed += distance < 4 ? 1 : 0;
        });
        level.for_each_near(ray.origin, 4, [&](auto, const veer::Obstacle<W>& each) {
            missed -= veer::nearest_surface(each.shape, ray.origin).distance < 4 ? 1 : 0;
        });
        REQUIRE(missed == 0);
        REQUIRE(level.size() == ids.size());
        REQUIRE(level.nearest(ray.origin).value_or(veer::Hit<W>{}).distance ==
                Approx(nearest).margin(1e-4));
        REQUIRE(level.cast(ray).value_or(veer::Hit<W>{.distance = 15}).distance ==
                Approx(free).margin(1e-3));
    }
}

TEST_CASE("A query of a large level visits only what is near") {
    veer::Obstacles<V> level;
    for (int x = 0; x < 20000; ++x) {
        level.add(veer::Sphere{V(x, 0), 0.25F});
    }
    int visited = 0;
    level.for_each_near(V(5000, 0), 2, [&](auto, const auto&) { ++visited; });
    CHECK(visited == 5);
}

TEST_CASE("Obstacles move with their velocity, and a removed one's id goes stale") {
    veer::Obstacles<V> level;
    const auto cart = level.add(veer::Sphere{V(5, 4), 1.0F}, V(0, -2));
    CHECK_FALSE(level.cast({}));
    level.advance(2);
    const auto hit = level.cast({}).value_or(veer::Hit<V>{});
    CHECK(hit.id == cart);
    CHECK(hit.point == Near(V(4, 0)));
    CHECK(hit.normal == Near(V(-1, 0)));

    level.remove(cart);
    const auto floor = level.add(veer::Plane{V(0, -1), V(0, 1)});
    CHECK(level.find(cart) == nullptr);
    CHECK(level.nearest(V(1e3, 0)).value_or(veer::Hit<V>{}).id == floor);
    level.clear();
    CHECK(level.size() == 0);
    CHECK_FALSE(level.nearest(V(0)));
}

TEST_CASE("A cast's direction may have any length") {
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(3, 4), 1.0F});
    CHECK(level.cast({V(0), V(6, 8), 10}).value_or(veer::Hit<V>{}).distance == Approx(4));
    CHECK_FALSE(level.cast({V(0), V(0), 10}));
}

TEST_CASE("A query finds what can get near in time") {
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(20, 0), 1.0F}, V(-10, 0));
    const auto found_within = [&](float seconds) {
        int count = 0;
        level.for_each_near(V(0), 2, [&](auto, const auto&) { ++count; }, seconds);
        return count;
    };
    CHECK(found_within(0) == 0);
    CHECK(found_within(2) == 1);
}

TEST_CASE("A thin ray does not slip through a corner") {
    const V shift = GENERATE(V(0), V(3000, -700));
    std::vector corners{V(-7, -3), V(5, -4), V(6, 7), V(-4, 5), V(-7, -3)};
    for (V& corner : corners) {
        corner += shift;
    }
    const veer::Obstacles<V> room = walls(corners);
    const veer::Polygon<V> block{{corners.begin(), corners.end() - 1}};
    veer::Random random{1};
    for (std::size_t trial = 0; trial < 4000; ++trial) {
        const V inside = shift + random.between(V(-3), V(3));
        const V corner = corners[trial % 4];
        const auto [direction, distance] = veer::to_polar(corner - inside);
        const auto hit = room.cast({inside, direction, 99, trial % 8 < 4 ? 0 : 1e-7F});
        REQUIRE(hit.value_or(veer::Hit<V>{}).distance == Approx(distance).margin(0.01));
        REQUIRE(veer::free_distance(block, veer::Ray<V>{corner + direction * 5.0F, -direction}) <
                5.01F);
    }
}

TEST_CASE("A fast obstacle is foreseen where it can get to, and widens no other search") {
    veer::Obstacles<V> level;
    for (int index = 0; index < 400; ++index) {
        level.add(veer::Sphere{V(glm::ivec2(index % 20, index / 20)) * 10.0F, 1.0F});
    }
    const auto found_near = [&](V at) {
        int count = 0;
        level.for_each_near(at, 2, [&](auto, const auto&) { ++count; }, 1);
        return count;
    };
    const auto train = level.add(veer::Sphere{V(-70, 0), 1.0F}, V(80, 0));
    CHECK(found_near(V(0)) == 2);
    CHECK(found_near(V(100)) == 1);
    level.advance(1);
    CHECK(found_near(V(80, 0)) == 2);
    level.set_velocity(train, V(0));
    level.advance(1);
    CHECK(found_near(V(80, 0)) == 1);
    CHECK(found_near(V(10, 0)) == 2);
}

TEST_CASE("Each mover advances once, whichever have stopped or gone") {
    veer::Obstacles<V> level;
    std::vector<veer::ObstacleId> ids;
    for (const float y : {0.0F, 10.0F, 20.0F, 30.0F}) {
        ids.push_back(level.add(veer::Sphere{V(0, y), 1.0F}, V(1, 0)));
    }
    level.remove(ids[0]);
    level.set_velocity(ids[3], V(0));
    level.set_velocity(ids[1], V(2, 0));
    level.advance(1);
    const auto x_of = [&](std::size_t i) {
        return std::get<veer::Sphere<V>>(level.find(ids[i])->shape).center.x;
    };
    CHECK(std::array{x_of(1), x_of(2), x_of(3)} == std::array{2.0F, 1.0F, 0.0F});
}

TEST_CASE("A Polygon of many edges answers in Obstacles as it does alone") {
    veer::Random random{GENERATE(1U, 2U, 3U)};
    const int count = GENERATE(9, 37, 256);
    const bool tangled = GENERATE(false, true);
    veer::Polygon<V> polygon;
    for (int index = 0; index < count; ++index) {
        const float turns = static_cast<float>(index) / static_cast<float>(count);
        polygon.points.push_back(bearing(turns * (tangled ? 6.0F : -2.0F) * pi) *
                                 random.between(4.0F, 9.0F));
    }
    veer::Obstacles<V> original;
    original.move_by(original.add(polygon), V(3, -2));
    const veer::Obstacles<V> level = original;
    original.clear();
    for (V& corner : polygon.points) {
        corner += V(3, -2);
    }

    for (int query = 0; query < 300; ++query) {
        const V from = query == 0 ? polygon.points[5] : random.between(V(-14), V(14));
        const veer::Hit<V> hit = level.nearest(from).value_or(veer::Hit<V>{});
        REQUIRE(hit.distance == veer::nearest_surface(polygon, from).distance);
        REQUIRE(hit.normal == Near(veer::nearest_surface(polygon, from).normal, 0.01));
        const veer::Ray<V> ray{from, random.direction<V>(), 12, query % 2 == 0 ? 0 : 0.4F};
        REQUIRE(level.cast(ray).value_or(veer::Hit<V>{.distance = 12}).distance ==
                veer::free_distance(polygon, ray));
    }
    if (!tangled) {
        const auto run = simulate(Vehicle{.position = V(-10, -2)},
                                  veer::ContextSteering{level, veer::Arrive{V(16, -2)}}, 90);
        CHECK(worst_overlap(run, level) <= 0.05);
        CHECK(run.back().position == Near(V(16, -2), 0.1));
    }
}
