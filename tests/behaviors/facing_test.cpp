#include "support/check.hpp"

TEST_CASE("Face turns the short way, and then not at all") {
    const veer::Face face{bearing(10 * degree) * 5.0F};
    const auto run = simulate(Vehicle{.forward = bearing(350 * degree)}, face, 3);
    float turned = 0;
    for (const Vehicle& state : run) {
        turned += state.angular_velocity * tick;
    }
    CHECK(turned == Approx(20 * degree).margin(1e-4));
    CHECK(run.back().position == V(0));
    CHECK(face(Vehicle{.forward = bearing(10 * degree)}, tick).turn == Approx(0).margin(1e-5));
}

TEMPLATE_TEST_CASE("Face brakes its turn within the limits", "", V, V3) {
    const float dt = GENERATE(1.0F / 240, tick, 0.25F);
    const veer::Vehicle<TestType> turret{.max_turn_rate = 6, .max_turn_acceleration = 4};
    const auto run = simulate(turret, veer::Face{point<TestType>(0, 5)}, 3, dt);
    CHECK(peak(run, [](const auto& state) { return angle_of(V(state.forward)); }) < 91 * degree);
    CHECK(run.back().forward == Near(point<TestType>(0, 1), 0.01));
    for (std::size_t step = 1; step < run.size(); ++step) {
        REQUIRE(glm::length(run[step].angular_velocity - run[step - 1].angular_velocity) <=
                4.001F * dt);
    }
}

TEST_CASE("Seek blended with Face strafes") {
    const veer::Blend strafe{veer::Seek{V(100, 0)}, veer::Face{V(0, 1e4)}};
    const Vehicle last = simulate(Vehicle{}, strafe, 2).back();
    CHECK(last.velocity == Near(V(2, 0), 1e-3));
    CHECK(last.forward == Near(V(0, 1), 1e-3));
}

TEST_CASE("FaceVelocity looks where it is going, and holds still at rest") {
    const Vehicle crab{.velocity = V(-1, 1), .auto_face = false};
    CHECK(simulate(crab, veer::FaceVelocity<V>{}, 2).back().forward ==
          Near(bearing(135 * degree), 1e-3));
    CHECK(simulate(Vehicle{}, veer::FaceVelocity<V>{}, 1).back().forward == V(1, 0));
}

TEST_CASE("MatchOrientation matches a direction, and in 3D a roll") {
    CHECK(simulate(Vehicle{}, veer::MatchOrientation{V(-2, 0)}, 2).back().forward ==
          Near(V(-1, 0), 1e-3));
    for (const V3& up : {V3(1, 0, 0), V3(0, -1, 0)}) {
        const auto last =
            simulate(veer::Vehicle<V3>{}, veer::MatchOrientation{V3(0, 0, 1), up}, 3).back();
        CHECK(last.forward == Near(V3(0, 0, 1), 1e-3));
        CHECK(last.up == Near(up, 1e-3));
    }
}
