#include "support/bodies.hpp"

TEST_CASE("The intercept solves the quadratic") {
    CHECK(veer::intercept_time(V(0, 12), V(3, 0), 5).value_or(0) == Approx(3));
    CHECK(veer::intercept_time(V(12, 0), V(-9, 0), 3).value_or(0) == Approx(1));
    CHECK(veer::intercept_time(V(6, 8), V(-5, 0), 5).value_or(0) == Approx(100.0 / 60));
    CHECK_FALSE(veer::intercept_time(V(5, 0), V(3, 0), 3));
    CHECK_FALSE(veer::intercept_time(V(5, 0), V(-1, 4), 3));
}

TEST_CASE("Pursue meets its quarry") {
    Vehicle hunter{.max_speed = 5, .max_force = 100};
    veer::Pursue pursue{V(0, 12), V(3, 0)};
    CHECK(pursue.aim(hunter) == Near(V(9, 12)));
    float time = 0;
    while (glm::distance(hunter.position, pursue.position) > 0.1F && time < 5) {
        hunter.apply(pursue(hunter, tick), tick);
        pursue.position += pursue.velocity * tick;
        time += tick;
    }
    CHECK(time < 3.3F);
    CHECK(hunter.position == Near(V(9, 12), 0.5));
}

TEST_CASE("Pursue's cap, its fixed look-ahead, and a quarry that cannot be caught") {
    const Vehicle hunter{.max_speed = 5};
    CHECK(veer::Pursue{V(0, 12), V(3, 0), 1.0F}.aim(hunter) == Near(V(3, 12)));
    CHECK(veer::Pursue<V>{.position = V(0, 12), .velocity = V(3, 0), .look_ahead = 0.5F}.aim(
              hunter) == Near(V(1.5, 12)));
    CHECK(veer::Pursue{V(0, 10), V(9, 0)}.aim(hunter) == Near(V(18, 10)));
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
