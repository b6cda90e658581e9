#include "support/check.hpp"

namespace {

template <class W>
std::vector<veer::Vehicle<W>> random_boids(std::size_t count, double side, std::uint64_t seed) {
    using T = veer::Scalar<W>;
    veer::Random random{seed};
    std::vector<veer::Vehicle<W>> boids(count);
    for (auto& boid : boids) {
        boid.position = random.between(W(0), W(static_cast<T>(side)));
        boid.forward = random.direction<W>();
        boid.velocity = boid.forward * random.between(T(0), T(2));
    }
    return boids;
}

} // namespace

TEMPLATE_TEST_CASE("Flock agrees with a brute-force sum in double", "", glm::vec2, glm::vec3,
                   glm::dvec3) {
    using W = TestType;
    using D = glm::dvec3;
    const auto boids = random_boids<W>(500, GENERATE(6.0, 40.0), 3);
    veer::Neighbors<W> neighbors{9};
    neighbors.rebuild(boids);
    const auto view = veer::FieldOfView::from_cos;
    const veer::Flock<W> flock{
        neighbors, {1.5, 5, view(-0.707F)}, {0.5, 7.5, view(0.7F)}, {2, 9, view(-0.15F)}};

    for (const auto& boid : boids) {
        D push(0);
        D along(0);
        D offsets(0);
        double gathered = 0;
        for (const auto& other : boids) {
            const D offset = Near::widen(other.position) - Near::widen(boid.position);
            const double distance = glm::length(offset);
            if (&other == &boid) {
                continue;
            }
            const double cos = glm::dot(offset, Near::widen(boid.forward)) / distance;
            if (distance < 5 && cos > -0.707) {
                const double crowding = 1 / std::max(0.125, 1 - 1 / (distance * distance));
                push -= offset / distance * std::min(32.0, 5 / distance - 1) * crowding;
            }
            along += distance < 7.5 && cos > 0.7 ? Near::widen(other.velocity) : D(0);
            if (distance < 9 && cos > -0.15) {
                offsets += offset;
                ++gathered;
            }
        }
        const D spacing = push * 1.5 + offsets * (2 / (4.5 * std::max(1.0, gathered)));
        const double weight = glm::length(spacing) + (along == D(0) ? 0 : 0.5);
        const D linear =
            (spacing + veer::normalize_or(along) * 0.5) * 2.0 - Near::widen(boid.velocity) * weight;
        const auto steering = flock(boid, 1);
        REQUIRE(steering.linear == Near(linear, 1e-3 * (1 + weight)));
        REQUIRE(steering.weight == Approx(weight).margin(1e-3));
    }
}

TEST_CASE("Each rule alone, by hand") {
    const std::vector<Vehicle> pair{{.radius = 0}, {.position = V(0, 2), .velocity = V(-0.1, 0)}};
    veer::Neighbors<V> neighbors{4};
    neighbors.rebuild(pair);
    CHECK(veer::Separation{neighbors, 4.0F}(pair[0], tick).linear == Near(V(0, -2)));
    CHECK(veer::Cohesion{neighbors}(pair[0], tick).linear == Near(V(0, 2)));
    CHECK(veer::Alignment{neighbors}(pair[0], tick).linear == Near(V(-2, 0)));
    CHECK(veer::Alignment{neighbors, 1.9F}(pair[0], tick).weight == 0);
    CHECK(veer::Cohesion<V>{.neighbors = neighbors,
                            .view = veer::FieldOfView::radians(170 * degree)}(pair[0], tick)
              .weight == 0);
    CHECK(veer::Cohesion<V>{.neighbors = neighbors,
                            .view = veer::FieldOfView::radians(190 * degree)}(pair[0], tick)
              .weight > 0);
    CHECK(veer::Flock<V>{.neighbors = neighbors, .layers = 2}(pair[0], tick).weight == 0);
}

TEMPLATE_TEST_CASE("A random start becomes one aligned flock, without piling up", "", V, V3) {
    const double dt = GENERATE(1.0 / 20, 1.0 / 60);
    auto boids =
        random_boids<TestType>(80, veer::Vector2<TestType> ? 18 : 12, GENERATE(1U, 2U, 3U));
    veer::Neighbors<TestType> neighbors{5};
    const auto flock = veer::Flock{neighbors};
    for (int step = steps_in(25, dt); step > 0; --step) {
        step_group(boids, neighbors, dt,
                   [&](auto, const auto& boid) { return flock(boid, static_cast<float>(dt)); });
    }
    TestType velocity(0);
    for (const auto& boid : boids) {
        velocity += boid.velocity / 80.0F;
    }
    CHECK(glm::length(velocity) > 1.9F);
    CHECK(peak(boids, [&](const auto& boid) {
              return glm::distance(boid.position, boids[0].position);
          }) < 25);
    CHECK(least_gap(boids) > 0);
}

TEST_CASE("Vehicles on one spot come apart, the same way every time") {
    const auto part = [](std::size_t count, double seconds) {
        std::vector<Vehicle> group(count);
        veer::Neighbors<V> neighbors{5};
        for (int step = steps_in(seconds); step > 0; --step) {
            step_group(group, neighbors, tick, [&](auto, const Vehicle& each) {
                return veer::Separation{neighbors}(each, tick);
            });
        }
        return group;
    };
    CHECK(least_gap(part(2, 2)) >= 0);
    CHECK(least_gap(part(50, 8)) >= 0);
    CHECK(part(50, 1).back().position == part(50, 1).back().position);
}

TEST_CASE("Separation and cohesion balance alike in metres and in pixels") {
    const auto settle = [](float scale) {
        const Vehicle body{.max_speed = 2 * scale, .max_force = 8 * scale, .radius = scale / 2};
        std::vector<Vehicle> pair(2, body);
        pair[1].position = V(4 * scale, 0);
        veer::Neighbors<V> neighbors{5 * scale};
        const veer::Blend both{veer::Separation{neighbors, 5 * scale}, veer::Cohesion{neighbors}};
        for (int step = steps_in(5); step > 0; --step) {
            step_group(pair, neighbors, tick,
                       [&](auto, const Vehicle& each) { return both(each, tick); });
        }
        return glm::distance(pair[0].position, pair[1].position) / scale;
    };
    CHECK(settle(1) == Approx(2.5).margin(0.2));
    CHECK(settle(100) == Approx(settle(1)).margin(1e-3));
}

TEST_CASE("A flock as a context interest keeps off the walls") {
    auto boids = random_boids<V>(30, 14, 1);
    const auto level = walls({V(-2), V(16, -2), V(16), V(-2, 16), V(-2)});
    veer::Neighbors<V> neighbors{5};
    std::vector steering(boids.size(), veer::ContextSteering{level, veer::Flock{neighbors}});
    double overlap = 0;
    for (int step = steps_in(20); step > 0; --step) {
        step_group(boids, neighbors, tick,
                   [&](auto i, const Vehicle& boid) { return steering[i](boid, tick); });
        overlap = std::max(overlap, worst_overlap(boids, level));
    }
    CHECK(overlap <= 0.05);
    CHECK(peak(boids, [](const Vehicle& boid) { return boid.speed(); }) > 1);
}
