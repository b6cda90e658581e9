#include "world/random_shape.hpp"

namespace {

template <class W>
void check_surface(const std::type_identity_t<veer::Shape<W>>& shape, W from, float distance,
                   W normal) {
    CAPTURE(shape.index(), from);
    CHECK(veer::nearest_surface(shape, from).distance == Approx(distance).margin(1e-5));
    CHECK(veer::nearest_surface(shape, from).normal == Near(normal));
}

} // namespace

TEST_CASE("Each shape knows its nearest surface, from outside and inside") {
    check_surface(veer::Sphere{V(1, 1), 2.0F}, V(4, 5), 3, V(0.6, 0.8));
    check_surface(veer::Sphere{V(0), 2.0F}, V(0, -0.5), -1.5, V(0, -1));
    check_surface(veer::Segment{V(0), V(4, 0)}, V(7, 4), 5, V(0.6, 0.8));
    check_surface(veer::Segment{V(1), V(1)}, V(1, 3), 2, V(0, 1));
    check_surface(veer::Capsule{V3(0), V3(0, 0, 4), 1.0F}, V3(0, 3, 2), 2, V3(0, 1, 0));
    check_surface(veer::Box{V(0), V(2, 1)}, V(5, -5), 5, V(0.6, -0.8));
    check_surface(veer::Box{V(0), V(2, 1), V(0, 1)}, V(0.1, 1.5), -0.5, V(0, 1));
    check_surface(veer::Box{V3(0), V3(3, 2, 1), V3(0, 0, 1)}, V3(4, 0, 2), 3, V3(1, 0, 0));
    check_surface(veer::Plane{V(0, 1), V(0, 2)}, V(9, -2), -3, V(0, 1));
    const veer::Polygon<V> ell{{V(0), V(4, 0), V(4, 2), V(2, 2), V(2, 4), V(0, 4)}};
    check_surface(ell, V(3.5, 3), 1, V(0, 1));
    check_surface(ell, V(3, 0.5), -0.5, V(0, -1));
    check_surface(ell, V(3, 0), 0, V(0, -1));
}

TEST_CASE("Casts stop where geometry says") {
    const veer::Ray<V> ray{V(0), V(1, 0), 20, 1};
    CHECK(veer::free_distance(veer::Sphere{V(10, 3), 4.0F}, ray) == Approx(6));
    CHECK(veer::free_distance(veer::Segment{V(5, -1), V(5, 1)}, ray) == Approx(4));
    CHECK(veer::free_distance(veer::Segment{V(5, 0), V(9, 0)}, ray) == Approx(4));
    CHECK(veer::free_distance(veer::Box{V(6, 1.6), V(1, 1)}, ray) == Approx(4.2).margin(1e-3));
    CHECK(veer::free_distance(veer::Plane{V(5, 0), V(-1, 1)}, ray) == Approx(5 - std::sqrt(2)));
    CHECK(veer::free_distance(veer::Sphere{V(0.5, 0), 1.0F}, ray) == 0);
    CHECK(veer::free_distance(veer::Sphere{V(-0.5, 0), 1.0F}, ray) == 20);
    CHECK(veer::free_distance(veer::Segment{V(3, -1), V(5, 1)}, veer::Ray<V>{}) == Approx(4));
}

TEST_CASE("A ball that touches a box may slide along it or leave, but not go in") {
    for (const float angle : {0.0F, 0.7F, 2.0F, 4.0F}) {
        const auto turned = [&](float x, float y) { return veer::rotate(V(x, y), angle); };
        const veer::Box box{V(0), V(50, 1), turned(1, 0)};
        const auto free = [&](V from, V way) {
            return veer::free_distance(box, veer::Ray<V>{from, glm::normalize(way), 20, 0.5F});
        };
        CAPTURE(angle);
        CHECK(free(turned(3, 1.4F), turned(1, 0)) == 20);
        CHECK(free(turned(3, 1.4F), turned(1, 0.01F)) == 20);
        CHECK(free(turned(3, 1.4F), turned(1, -0.01F)) == 0);
        CHECK(free(turned(50.2F, 1.2F), turned(1, -0.9F)) == 20);
        CHECK(free(turned(50.2F, 1.2F), turned(0.9F, -1)) == 0);
        CHECK(free(turned(3, 1.51F), turned(1, -0.001F)) == Approx(10).margin(0.02));
        CHECK(free(turned(3, 0.5F), turned(0, 1)) == 20);
    }
}

TEMPLATE_TEST_CASE("Casts agree with marching along the distance", "", V, V3) {
    veer::Random random{1};
    int hits = 0;
    for (int trial = 0; trial < 6000; ++trial) {
        const auto shape = random_shape<TestType>(random);
        const TestType origin = random.between(TestType(-20), TestType(20));
        const auto surface = veer::nearest_surface(shape, origin);
        const TestType aim = glm::normalize(random.direction<TestType>() * 0.2F - surface.normal);
        const veer::Ray<TestType> ray{origin, aim, 30, random.between(0.1F, 1.0F)};
        if (surface.distance < ray.radius) {
            continue;
        }
        const auto gap_at = [&](float along) {
            return veer::nearest_surface(shape, origin + aim * along).distance - ray.radius;
        };
        const float free = veer::free_distance(shape, ray);
        float least = 1;
        for (int sample = 0; sample < 100; ++sample) {
            least = std::min(least, gap_at(free * static_cast<float>(sample) / 100));
        }
        CAPTURE(trial, shape.index());
        REQUIRE(least > -1e-3F);
        REQUIRE((free == 30 || std::abs(gap_at(free)) < 1e-3F));
        hits += free < 30 ? 1 : 0;
    }
    CHECK(hits > 500);
}
