#include "support/bodies.hpp"

namespace {

/// A body that is moved by forces, as a physics engine would move it.
struct Engine {
    Vehicle body{.max_speed = 4, .max_force = 40};
    float dt = tick;
    float damping = 0;
    float friction = 0;
    V gravity = V(0);
    /// It cannot pass this x.
    float wall = 1e9;
    V force = V(0);

    void step(auto& brain) {
        const veer::Steering<V> steering = brain(body, dt);
        force = body.force(steering, dt);
        REQUIRE(glm::length(force) <= body.max_force * 1.001F);
        body.angular_velocity += body.angular_acceleration(steering, dt) * dt;
        body.forward = bearing(angle_of(body.forward) + body.angular_velocity * dt);
        body.velocity = (body.velocity + (force / body.mass + gravity) * dt) / (1 + damping * dt);
        body.velocity -= veer::truncate(body.velocity, friction * dt);
        body.velocity.x = std::min(body.velocity.x, (wall - body.position.x) / dt);
        body.position += body.velocity * dt;
    }

    std::vector<Vehicle> run(auto& brain, double seconds) {
        std::vector<Vehicle> states;
        for (int left = steps_in(seconds, dt); left > 0; --left) {
            step(brain);
            states.push_back(body);
        }
        return states;
    }
};

} // namespace

TEST_CASE("Compensate makes up for damping") {
    Engine engine{.dt = step_of(GENERATE(0, 1, 2)), .damping = 5};
    veer::Compensate brain{veer::Arrive{V(20, 0)}};
    const auto run = engine.run(brain, 8);
    CHECK(run[static_cast<std::size_t>(steps_in(1.5, engine.dt))].speed() ==
          Approx(4).epsilon(0.01));
    CHECK(peak(run, [](const Vehicle& at) { return at.speed(); }) < 4 * 1.03F);
    CHECK(peak(run, [](const Vehicle& at) { return at.position.x; }) < 20.05F);
    CHECK(brain.behavior.arrived(engine.body));
}

TEST_CASE("Compensate arrives under gravity, friction and damping, from any side") {
    const int seed = any_seed(24);
    veer::Random random = random_of(seed);
    Engine engine{.dt = step_of(seed),
                  .damping = seed % 2 == 0 ? 5.0F : 0.0F,
                  .friction = seed % 8 < 2 ? 6.0F : 0.0F,
                  .gravity = V(0, -9.8)};
    engine.body.mass = 70;
    engine.body.max_force *= 70;
    const V way = random.direction<V>();
    veer::Compensate brain{veer::Arrive{way * 6.0F}};
    const auto run = engine.run(brain, 6);
    CAPTURE(seed);
    CHECK(peak(run, [&](const Vehicle& at) { return glm::dot(at.position, way); }) < 6.1F);
    CHECK(std::all_of(run.end() - steps_in(2, engine.dt), run.end(),
                      [&](const Vehicle& at) { return brain.behavior.arrived(at); }));
}

TEST_CASE("With nothing to learn, Compensate changes nothing") {
    const veer::Blend inner{veer::Arrive{V(6, 2)}, veer::Face{V(0, 9)}};
    const Vehicle body = GENERATE(Vehicle{}, trial_car, trial_ship);
    const Vehicle bare = simulate(body, inner, 3).back();
    CHECK(simulate(body, veer::Compensate{inner}, 3).back().position == Near(bare.position, 0.01));
}

TEST_CASE("Compensate does not wind up against a wall") {
    Engine engine{.dt = step_of(GENERATE(0, 1, 2)), .damping = GENERATE(0.0F, 5.0F), .wall = 2};
    const V wish = GENERATE(V(0.5, 0), V(4, 0), V(1, 1));
    veer::Compensate brain{veer::MatchVelocity{wish}};
    engine.run(brain, 8);
    CAPTURE(engine.dt, engine.damping, wish);
    CHECK(engine.force.x <=
          engine.body.force(brain.behavior(engine.body, engine.dt), engine.dt).x + 0.5F);
    CHECK(engine.body.velocity.y == Approx(wish.y).margin(0.03));

    engine.wall = 1e9;
    CHECK(peak(engine.run(brain, 2), [](const Vehicle& at) { return at.velocity.x; }) <
          wish.x * 1.1F);
    CHECK(engine.body.velocity == Near(wish, 0.03));
}

TEST_CASE("Compensate is not thrown by a collision or a teleport") {
    Engine engine{.gravity = V(0, -9.8)};
    veer::Compensate brain{veer::MatchVelocity{V(2, 0)}};
    engine.run(brain, 2);
    engine.body.position += V(100, 30);
    const float kick = GENERATE(0.0F, 0.3F, 3.0F, 30.0F);
    engine.body.velocity.y += kick;
    for (int step = 0; step < 120; ++step) {
        REQUIRE(decltype(brain)(brain)(engine.body, tick).outside_acceleration ==
                Near(engine.gravity, 0.01));
        engine.step(brain);
    }
    CHECK(engine.body.velocity == Near(V(2, 0), 0.01));
}

TEST_CASE("With Compensate a lander hovers on its one engine, and a car holds its speed") {
    Engine lander{.body = {.forward = V(0, 1),
                           .max_speed = 10,
                           .max_force = 20,
                           .max_turn_rate = 3,
                           .thrust_only = true},
                  .gravity = V(0, -9.8)};
    veer::Compensate hover{veer::Arrive{V(15, 5)}};
    lander.run(hover, 25);
    CHECK(hover.behavior.arrived(lander.body));

    Engine car{.body = trial_car, .damping = 0.5F};
    veer::Compensate cruise{veer::Seek{V(500, 100)}};
    car.run(cruise, 10);
    CHECK(car.body.speed() == Approx(6).epsilon(0.01));
}

TEST_CASE("Compensate cancels the wind that is given to apply") {
    veer::Compensate brain{veer::Arrive{V(3, 0)}};
    Vehicle vehicle;
    for (int step = 0; step < 300; ++step) {
        vehicle.apply(brain(vehicle, tick), tick, V(1, 5));
    }
    CHECK(vehicle.position == Near(V(3, 0), 0.01));
}
