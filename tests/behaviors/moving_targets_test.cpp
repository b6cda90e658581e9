#include "support/bodies.hpp"

TEST_CASE("Arrive keeps to its ring round a target that moves") {
    const int seed = any_seed(12);
    veer::Random random = random_of(seed);
    const float dt = step_of(seed);
    veer::Arrive<V> arrive{
        .target = random.direction<V>() * 4.0F, .stop_radius = 1.1F, .target_velocity = V(0)};
    arrive.target_velocity =
        veer::rotate(glm::normalize(arrive.target), random.between(-1.5F, 1.5F)) * 2.5F;
    arrive.slowing_radius = seed % 4 == 0 ? 3 : 0;
    Vehicle follower{.max_speed = 3, .max_force = 12};
    for (int step = steps_in(20, dt); step > 0; --step) {
        apply_checked(follower, arrive(follower, dt), dt);
        arrive.target += arrive.target_velocity * dt;
    }
    CAPTURE(seed);
    CHECK(glm::distance(follower.position, arrive.target) == Approx(1.1).margin(0.1));
    CHECK(arrive.arrived(follower));
}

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

TEST_CASE("A shot at the aim point hits") {
    veer::Random random{3};
    for (int shot = 0; shot < 100; ++shot) {
        const V3 gun = random.between(V3(-9), V3(9));
        const V3 quarry = random.between(V3(-9), V3(9));
        const V3 velocity = random.direction<V3>() * random.between(0.0F, 9.0F);
        const V3 aim = veer::aim_point(gun, quarry, velocity, 10.0F).value_or(gun);
        REQUIRE(quarry + velocity * (glm::distance(gun, aim) / 10) == Near(aim, 1e-3));
    }
    CHECK_FALSE(veer::aim_point(V(0), V(5, 0), V(11, 0), 10.0F));
}
