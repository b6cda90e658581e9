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
