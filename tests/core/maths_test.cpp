#include "support/check.hpp"

TEMPLATE_TEST_CASE("Rotations agree with libm", "", glm::vec2, glm::dvec2) {
    using T = veer::Scalar<TestType>;
    const double tolerance = sizeof(T) == sizeof(float) ? 1e-6 : 1e-14;
    double worst = 0;
    for (int step = -700; step <= 700; ++step) {
        const T angle = static_cast<T>(step) / 100;
        const TestType expected(std::cos(angle), std::sin(angle));
        const T measured = veer::rotation_between(TestType(1, 0), expected);
        worst =
            std::max<double>({worst, glm::distance(veer::rotate(TestType(1, 0), angle), expected),
                              std::abs(measured - std::atan2(expected.y, expected.x))});
    }
    CHECK(worst < tolerance);
}

TEST_CASE("3D rotations follow the right-hand rule") {
    CHECK(veer::rotate(V3(1, 0, 0), V3(0, 0, pi / 2)) == Near(V3(0, 1, 0)));
    CHECK(veer::rotate(V3(1, 0, 0), V3(1) * (2 * pi / 3 / std::sqrt(3.0F))) == Near(V3(0, 1, 0)));
    CHECK(veer::rotation_between(V3(0, 0, 1), V3(1, 0, 0)) == Near(V3(0, pi / 2, 0)));
    CHECK(veer::rotation_between(V3(1, 0, 0), V3(-1, 0, 0), V3(0, 0, 1)) == Near(V3(0, -pi, 0)));
}

TEST_CASE("Vectors with no direction take the fallback", "[non-finite]") {
    const Traps traps(false);
    for (const V& bad : {V(0), V(1e-25F), V(NAN, 0), V(INFINITY, 1), V(3e38F)}) {
        CHECK(veer::normalize_or(bad, V(0, 1)) == V(0, 1));
    }
    CHECK(veer::normalize_or(V(3, 4)) == Near(V(0.6, 0.8)));
    CHECK(veer::truncate(V(6, 8), 5) == Near(V(3, 4)));
    CHECK(veer::truncate(V(3, 0), 5) == V(3, 0));
}

TEST_CASE("Random is SplitMix64, and its directions are even") {
    veer::Random random{0};
    CHECK(random.next() == 0xE220A8397B1DCDAFU);
    V3 sum(0);
    V3 squares(0);
    for (int draw = 0; draw < 20000; ++draw) {
        const V3 direction = random.direction<V3>();
        sum += direction;
        squares += direction * direction;
    }
    CHECK(sum / 20000.0F == Near(V3(0), 0.02));
    CHECK(squares / 20000.0F == Near(V3(1.0F / 3), 0.01));
}
