#include "support/bodies.hpp"

TEMPLATE_TEST_CASE("A turret does not trail a target that circles it", "", V, V3) {
    using W = TestType;
    const float dt = step_of(GENERATE(0, 1, 2));
    veer::Vehicle<W> turret{.max_turn_rate = 3, .max_turn_acceleration = 2};
    veer::Face<W> face;
    float worst = 0;
    for (int step = 0; step < steps_in(12, dt); ++step) {
        const float time = static_cast<float>(step) * dt;
        const V out = bearing(time + 2);
        face.target = point<W>(5 * out.x, 5 * out.y);
        face.target_velocity = point<W>(-5 * out.y, 5 * out.x);
        worst = time < 6 ? 0 : std::max(worst, glm::distance(turret.forward, face.target / 5.0F));
        turret.apply(face(turret, dt), dt);
    }
    CHECK(worst < 0.2F * degree);
}

TEST_CASE("Face allows for its own motion only if it is given the target's") {
    const Vehicle strafer{.velocity = V(0, 2), .max_turn_acceleration = 2};
    CHECK(veer::Face{V(4, 0)}(strafer, tick).turn == 0);
    CHECK(veer::Face{V(4, 0), V(0)}(strafer, tick).turn == Approx(-0.5).margin(0.25));
    CHECK(veer::Face{V(4, 0), V(0, 2)}(strafer, tick).turn == 0);
}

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
