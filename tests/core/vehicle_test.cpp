#include "support/check.hpp"

TEMPLATE_TEST_CASE("One step of dt 1 is the textbook step", "", glm::vec2, glm::vec3, glm::dvec2,
                   glm::dvec3) {
    using W = TestType;
    veer::Vehicle<W> vehicle{.velocity = point<W>(1, 0), .max_speed = 2, .max_force = 0.5};
    vehicle.apply(veer::Seek{point<W>(3, 4)}(vehicle, 1), 1);
    CHECK(vehicle.velocity == Near(point<W>(1.0620, 0.4961)));
    CHECK(vehicle.position == Near(point<W>(1.0620, 0.4961)));
}

TEST_CASE("Acceleration is the same along a diagonal as along an axis") {
    for (const V& target : {V(100, 0), V(70, 70), V(-20, 90)}) {
        CHECK(simulate(Vehicle{}, veer::Seek{target}, tick)[0].speed() == Approx(8 * tick));
    }
}

TEST_CASE("The time to get up to speed does not depend on the frame rate") {
    const auto time_at = [](double dt) {
        const auto run =
            simulate(Vehicle{.max_speed = 5, .max_force = 6}, veer::Seek{V(1000, 0)}, 2, dt);
        return time_until(run, [](const Vehicle& state) { return state.speed() >= 4.5F; }, dt);
    };
    CHECK(std::abs(time_at(1.0 / 30) - time_at(1.0 / 240)) <= 1.0 / 30);
}

TEST_CASE("A step never passes the desired velocity, whatever the weight") {
    Vehicle vehicle{.max_speed = 10, .max_force = 1e6};
    vehicle.apply(veer::steer_to_velocity(vehicle, V(1, 0)) * 80, tick);
    CHECK(vehicle.velocity == Near(V(1, 0)));
}

TEST_CASE("With no opinion a vehicle coasts, within its top speed") {
    Vehicle vehicle{.velocity = V(1, 0)};
    vehicle.apply({}, 2);
    CHECK(vehicle.position == Near(V(2, 0)));
    vehicle.max_speed = 0.5;
    vehicle.apply({}, 1);
    CHECK(vehicle.velocity == Near(V(0.5, 0)));
}

TEST_CASE("A force and a velocity give the same motion as apply") {
    Vehicle vehicle{.velocity = V(0, 1), .forward = V(0, 1), .mass = 80, .max_force = 400};
    vehicle.forward_only = GENERATE(false, true);
    for (int step = 0; step < 90; ++step) {
        const auto steering = veer::Arrive{V(2, 0)}(vehicle, tick);
        const V force = vehicle.force(steering, tick);
        const V pushed = vehicle.velocity + force / 80.0F * tick;
        const V next = vehicle.next_velocity(steering, tick);
        vehicle.apply(steering, tick);
        REQUIRE(glm::length(force) <= 400.01F);
        REQUIRE(pushed == Near(vehicle.velocity));
        REQUIRE(next == Near(vehicle.velocity));
    }
}

TEST_CASE("An engine that integrates the turn ends up facing the right way") {
    const bool told = GENERATE(false, true);
    Vehicle body{.velocity = V(0, 1), .max_turn_rate = 2, .max_turn_acceleration = 4};
    for (int step = 0; step < 180; ++step) {
        const auto steering = told ? veer::Face{V(0, 9)}(body, tick) : veer::Steering<V>{};
        const float turn = body.angular_acceleration(steering, tick);
        REQUIRE(std::abs(turn) <= 4);
        body.angular_velocity += turn * tick;
        body.forward = bearing(angle_of(body.forward) + body.angular_velocity * tick);
    }
    CHECK(body.forward == Near(V(0, 1), 1e-3));
}

TEST_CASE("Outside forces act by F = ma, beyond every limit") {
    Vehicle vehicle{.mass = 4, .max_speed = 1, .max_force = 1};
    for (int step = 0; step < 60; ++step) {
        vehicle.apply({}, tick, V(0, -40));
    }
    CHECK(vehicle.velocity == Near(V(0, -10), 1e-3));
    vehicle.apply(veer::Arrive{vehicle.position}(vehicle, 1), 1, V(0));
    CHECK(vehicle.velocity == Near(V(0, -9.75), 1e-3));
}

TEST_CASE("A car makes a U-turn within its turn rate, and never slides") {
    const Vehicle car{.velocity = V(2, 0), .max_turn_rate = pi / 2, .forward_only = true};
    const auto run = simulate(car, veer::Seek{V(-20, 0)}, 4);
    Vehicle before = car;
    for (const Vehicle& state : run) {
        REQUIRE(glm::distance(state.forward, before.forward) <= pi / 2 * tick * 1.001F);
        REQUIRE(glm::distance(state.velocity, before.velocity) <= 8 * tick * 1.001F);
        REQUIRE(std::abs(glm::dot(state.velocity, state.left())) < 1e-4F);
        REQUIRE(state.position.y >= 0);
        REQUIRE(state.speed() > 0.5F);
        before = state;
    }
    CHECK(run.back().forward.x < -0.98F);
}

TEST_CASE("A car arrives at a point inside its turning circle") {
    const float dt = GENERATE(1.0F / 240, tick, 0.2F);
    for (const V& goal : {V(0, 1), V(-1, 0), V(1, -2), V(20, 5)}) {
        const Vehicle car{
            .velocity = V(5, 0), .max_speed = 5, .max_turn_rate = 1, .forward_only = true};
        CAPTURE(goal, dt);
        CHECK(veer::Arrive{goal}.arrived(simulate(car, veer::Arrive{goal}, 15, dt).back()));
    }
}

TEST_CASE("It faces its velocity within the turn rate, unless told not to") {
    Vehicle vehicle{.velocity = V(0, 1), .max_turn_rate = 1};
    vehicle.apply({}, 0.5);
    CHECK(vehicle.forward == Near(bearing(0.5)));
    vehicle.apply({}, 2);
    CHECK(vehicle.forward == Near(V(0, 1)));

    Vehicle crab{.velocity = V(0, 1), .auto_face = false};
    crab.apply({}, 1);
    CHECK(crab.forward == V(1, 0));
}

TEST_CASE("A flyer keeps a square basis through a loop, and rights itself") {
    veer::Vehicle<V3> flyer;
    for (const V3& target :
         {V3(0, 99, 0), V3(-99, 0, 0), V3(0, -99, 0), V3(0, 0, 99), V3(-99, 0, 0)}) {
        const auto run = simulate(flyer, veer::Seek{flyer.position + target}, 3);
        CHECK(peak(run, [](const auto& state) {
                  return std::abs(glm::dot(state.up, state.forward)) +
                         std::abs(glm::length(state.up) - 1);
              }) < 1e-4F);
        flyer = run.back();
    }
    CHECK(flyer.up == Near(V3(0, 1, 0), 0.01));
}

TEST_CASE("Banking leans into a turn: 45 degrees at full force") {
    const auto circle = [](const veer::Vehicle<V3>& vehicle, float) {
        return veer::Steering<V3>{.linear = glm::cross(V3(0, 1, 0), vehicle.course()) * 9.0F,
                                  .weight = 1};
    };
    const veer::Vehicle<V3> flyer{.velocity = V3(20, 0, 0), .max_speed = 20, .banking = 1};
    const auto last = simulate(flyer, circle, 3).back();
    const V3 inward = glm::cross(V3(0, 1, 0), last.forward);
    CHECK(last.up == Near(glm::normalize(V3(0, 1, 0) + inward), 0.02));
}

TEST_CASE("A walker on any ground plane neither sinks nor takes off") {
    using Ground = veer::GroundPlane<V3>;
    for (const Ground& ground :
         {Ground::xz(), Ground::xy(), Ground::through(V3(1, 2, 3), V3(1, 2, -1))}) {
        const V3 goal = ground.lift_point(V(-3, 4), 50);
        const veer::Vehicle<V3> walker{.position = ground.lift_point(V(0), 1),
                                       .forward = ground.x_axis,
                                       .up = ground.up,
                                       .world_up = ground.up};
        const veer::Blend walk{veer::Arrive{ground.flatten_point(goal)}, veer::Face{V(-3, -9)}};
        const auto run = simulate(walker, veer::OnGround{ground, walk}, 6);
        CHECK(peak(run, [&](const auto& at) { return std::abs(ground.height(at.position) - 1); }) <
              1e-3F);
        CHECK(run.back().position == Near(ground.lift_point(V(-3, 4), 1), 0.01));
        CHECK(run.back().forward == Near(-ground.y_axis, 0.01));
    }
    CHECK(Ground::xz().flatten_point(V3(1, 2, 3)) == V(1, 3));
}

TEST_CASE("A sum has the goal of its heaviest member, unless that is a small part of it") {
    const Vehicle vehicle;
    const auto far = veer::Arrive{V(9, 0), 1.0F}(vehicle, tick);
    const auto near = veer::Seek{V(0, 2)}(vehicle, tick);
    const auto aimless = veer::steer_to_velocity(vehicle, V(1, 0));
    for (const auto& sum :
         {far + near * 0.5F, near * 0.5F + far, aimless * 3.0F + far + near * 0.9F}) {
        CHECK(sum.goal_distance == Approx(8));
        CHECK(sum.goal.offset == V(9, 0));
        CHECK(sum.goal.radius == 1);
    }
    CHECK((far + near).goal_distance == Approx(2));
    CHECK(((far + aimless) * 2.0F).other_weight == 2);
    CHECK((aimless + near * 0.001F).goal_distance == veer::unlimited);
    CHECK((near * 0.001F + aimless).goal.journey == veer::unlimited);
}

TEST_CASE("A flattened vehicle keeps what a crowd reads") {
    const veer::Vehicle<V3> vehicle{
        .mass = 2, .max_force = 6, .radius = 3, .layers = 4, .priority = 5, .goal_distance = 7};
    const Vehicle flat = veer::GroundPlane<V3>::xz().flatten(vehicle);
    CHECK(flat.max_acceleration() == 3);
    CHECK(flat.radius == 3);
    CHECK(flat.layers == 4);
    CHECK(flat.priority == 5);
    CHECK(flat.goal_distance == 7);
}

TEST_CASE("A flattened vehicle keeps its limits") {
    const veer::Vehicle<V3> tank{.mass = 2,
                                 .max_speed = 3,
                                 .max_force = 4,
                                 .radius = 5,
                                 .response_time = 6,
                                 .max_turn_rate = 7,
                                 .max_turn_acceleration = 8,
                                 .auto_face = false,
                                 .forward_only = true};
    const Vehicle flat = veer::GroundPlane<V3>::xz().flatten(tank);
    CHECK(std::array{flat.mass, flat.max_speed, flat.max_force, flat.radius, flat.response_time,
                     flat.max_turn_rate,
                     flat.max_turn_acceleration} == std::array<float, 7>{2, 3, 4, 5, 6, 7, 8});
    CHECK((flat.forward_only && !flat.auto_face));
}
