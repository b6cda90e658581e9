#include "support/bodies.hpp"

TEST_CASE("A jumper lands on the far side from wherever it starts, and never runs off the edge") {
    const int seed = any_seed(80);
    veer::Random random = random_of(seed);
    const float dt = step_of(seed);
    const V way = random.direction<V>();
    const veer::Jump jump{V(0), way * random.between(1.0F, 4.0F), 5.0F, 9.8F,
                          random.between(-2.0F, 0.6F)};
    Vehicle jumper{.max_speed = 5, .max_force = 12};
    if (seed % 4 == 0) {
        jumper = trial_car;
    }
    const float room = seed % 4 == 0 ? 14 : 0.1F;
    jumper.position = -way * random.between(room, room + 8) +
                      veer::perpendicular(way) * random.between(-6.0F, 6.0F);
    jumper.forward = random.direction<V>();
    CAPTURE(seed);
    REQUIRE(jump.possible(jumper));

    std::optional<float> upward;
    for (int left = steps_in(40, dt); left > 0 && !upward; --left) {
        apply_checked(jumper, jump(jumper, dt), dt);
        REQUIRE(glm::dot(jumper.position, way) < jumper.radius);
        upward = jump.launch(jumper, dt);
    }
    REQUIRE(upward);
    const float speed = upward.value_or(0);
    CHECK((speed >= 0 && speed <= 5));
    const float flight = (speed + std::sqrt(speed * speed - 2 * 9.8F * jump.rise)) / 9.8F;
    CHECK(jumper.position + jumper.velocity * flight == Near(jump.landing, jumper.radius));
}

TEST_CASE("A jump that is too long or too high is refused, and the jumper stops at the edge") {
    const Vehicle jumper{.position = V(-8, 1), .max_speed = 5};
    // On the level it is in the air for 1.02 s.
    CHECK(veer::Jump{V(0), V(4.8, 0)}.possible(jumper));
    const veer::Jump<V> jump =
        GENERATE(veer::Jump{V(0), V(5.2, 0)}, veer::Jump{V(0), V(1, 0), 5.0F, 9.8F, 1.3F});
    CHECK_FALSE(jump.possible(jumper));
    const auto run = simulate(jumper, jump, 5);
    CHECK(run.back().position == Near(V(0), 0.05));
    CHECK(std::none_of(run.begin(), run.end(),
                       [&](const Vehicle& at) { return jump.launch(at, tick).has_value(); }));
}

TEST_CASE("In 3D the points give the rise, and the run stays level") {
    veer::Vehicle<V3> jumper{.position = V3(-6, 2, 3), .max_speed = 5};
    CHECK_FALSE(veer::Jump{V3(0, 2, 0), V3(2, 4, 0)}.possible(jumper));
    const veer::Jump drop{V3(0, 2, 0), V3(6, -2, 0)};
    for (int left = 900; left > 0 && !drop.launch(jumper, tick); --left) {
        jumper.apply(drop(jumper, tick), tick);
    }
    const float upward = drop.launch(jumper, tick).value_or(0);
    const float flight = (upward + std::sqrt(upward * upward + 2 * 9.8F * 4)) / 9.8F;
    CHECK(jumper.position + jumper.velocity * flight == Near(V3(6, 2, 0), 0.3));
}
