#include "support/bodies.hpp"

namespace {

/// Drives through a level to the end of a route, by ContextSteering alone or by the whole stack.
void check_drive(int seed, const Vehicle& car, const veer::Obstacles<V>& level,
                 veer::AnyBehavior<V> wish, const V& goal, double limit) {
    const veer::Neighbors<V> nobody{20};
    veer::Navigate stack{nobody, level, std::move(wish)};
    const auto run = seed % 2 == 0 ? simulate_checked(car, stack, limit, step_of(seed))
                                   : simulate_checked(car, stack.behavior, limit, step_of(seed));
    CHECK(worst_overlap(run, level) <= 0.05);
    CHECK(veer::Arrive{goal}.arrived(run.back()));
}

} // namespace

TEST_CASE("A car reaches any goal, by backing or by looping, and stays there") {
    const int seed = any_seed(60);
    veer::Random random = random_of(seed);
    Vehicle car = trial_car;
    car.max_reverse_speed = seed % 2 == 0 ? 2 : 0;
    car.velocity.x = seed % 4 < 2 ? 0 : random.between(-car.max_reverse_speed, 6.0F);
    const veer::Arrive arrive{random.direction<V>() *
                                  random.between(0.0F, seed % 5 == 0 ? 2.0F : 15.0F),
                              seed % 7 == 0 ? 1.0F : 0.0F};
    CAPTURE(seed);
    const auto run = simulate_checked(car, arrive, 20, step_of(seed));
    CHECK(std::all_of(run.end() - steps_in(6, step_of(seed)), run.end(),
                      [&](const Vehicle& at) { return arrive.arrived(at); }));
    CHECK(run.back().speed() < 1e-3F);
}

TEST_CASE("A car backs to a goal that is close behind, and turns round for one that is far") {
    const auto slowest = [](const V& goal) {
        return -peak(simulate_checked(trial_car, veer::Arrive{goal}, 25),
                     [](const Vehicle& at) { return -glm::dot(at.velocity, at.forward); });
    };
    CHECK(slowest(V(-6, 0)) == Approx(-2).margin(0.01));
    CHECK(slowest(V(-60, 0)) >= -0.01F);
}

TEST_CASE("A car pursues, and follows a path with hairpins") {
    const int seed = any_seed(6);
    veer::Random random = random_of(seed);
    std::vector<V> points{V(0)};
    while (points.size() < 7) {
        const V onward = random.direction<V>();
        points.push_back(points.back() + onward * random.between(6.0F, 24.0F));
    }
    const veer::Path<V> path{points};
    veer::FollowPath follow{path};
    CAPTURE(seed);
    CHECK(follow.arrived(simulate_checked(trial_car, follow, 50, step_of(seed)).back()));

    veer::Pursue pursue{random.direction<V>() * 8.0F, random.direction<V>() * 1.5F};
    Vehicle car = trial_car;
    float nearest = 8;
    for (int step = steps_in(20); step > 0; --step) {
        apply_checked(car, pursue(car, tick), tick);
        pursue.position += pursue.velocity * tick;
        nearest = std::min(nearest, glm::distance(car.position, pursue.position));
    }
    CHECK(nearest < car.radius);
}

TEST_CASE("A car with its nose to a wall backs out") {
    const int seed = any_seed(16);
    veer::Random random = random_of(seed);
    veer::Obstacles<V> level;
    add_box(level, V(random.between(0.51F, 0.9F), -8), V(2, 8));
    Vehicle car = trial_car;
    car.forward = bearing(seed % 8 < 4 ? 0 : random.between(-0.6F, 0.6F));
    // Behind the car, or behind the wall.
    const V goal =
        seed % 4 < 2 ? V(random.between(-30.0F, -5.0F), 0) : V(10, random.between(-3.0F, 3.0F));
    CAPTURE(seed);
    check_drive(seed, car, level, veer::Arrive{goal}, goal, 30);
}

TEST_CASE("A car gets out of a blind alley") {
    const int seed = any_seed(8);
    veer::Random random = random_of(seed);
    const float half = random.between(0.7F, 4.0F);
    const auto level = walls({V(-12, half), V(0.6, half), V(0.6, -half), V(-12, -half)});
    const V goal(-30, random.between(-9.0F, 9.0F));
    CAPTURE(seed);
    check_drive(seed, trial_car, level, veer::Arrive{goal}, goal, 45);
}

TEST_CASE("A car follows a route through streets that are too narrow to turn in") {
    const int seed = any_seed(6);
    veer::Random random = random_of(seed);
    const float half = random.between(1.5F, 4.0F);
    veer::Obstacles<V> level;
    for (const float x : {-16.0F, 0.0F, 16.0F, 32.0F}) {
        for (const float y : {-16.0F, 0.0F, 16.0F, 32.0F}) {
            add_box(level, V(x, y) + half, V(x, y) + (16 - half));
        }
    }
    Vehicle car = trial_car;
    car.forward = random.direction<V>();
    const veer::Path<V> route{V(0), V(16, 0), V(16, 16), V(32, 16), V(32, 0)};
    CAPTURE(seed);
    check_drive(seed, car, level, veer::FollowPath{route}, V(32, 0), 70);
}

TEST_CASE("A car gets through a wood, with or without a reverse gear") {
    const int seed = any_seed(8);
    veer::Random random = random_of(seed);
    const auto level = scatter_balls(random, 20, V(8, -20), V(45, 20), V(1, 3), 3);
    Vehicle car = trial_car;
    car.position = V(-4, 0);
    car.forward = random.direction<V>();
    car.max_reverse_speed = seed % 4 < 2 ? 2 : 0;
    CAPTURE(seed);
    check_drive(seed, car, level, veer::Arrive{V(58, 0)}, V(58, 0), 70);
}

TEST_CASE("Every body moves alike by apply, by force and by next_velocity") {
    Vehicle vehicle = GENERATE(trial_car, trial_tank, trial_ship, trial_flyer);
    vehicle.mass = 3;
    vehicle.max_force *= 3;
    veer::Park park{V(-3, 4), V(0, -1)};
    for (int step = 0; step < 600; ++step) {
        const auto steering = park(vehicle, tick);
        const V pushed = vehicle.velocity + vehicle.force(steering, tick) / 3.0F * tick;
        const V next = vehicle.next_velocity(steering, tick);
        const float spin =
            vehicle.angular_velocity + vehicle.angular_acceleration(steering, tick) * tick;
        apply_checked(vehicle, steering, tick);
        REQUIRE(pushed == Near(vehicle.velocity));
        REQUIRE(next == Near(vehicle.velocity));
        REQUIRE(spin == Approx(vehicle.angular_velocity).margin(1e-4));
    }
}

TEST_CASE("Its throttle and steering angle park a bicycle model whose wheel is slow to turn") {
    const int seed = any_seed(10);
    veer::Random random = random_of(seed);
    constexpr float wheelbase = 2.5F;
    veer::Park park{random.direction<V>() * random.between(0.0F, 15.0F), random.direction<V>()};
    Vehicle car = trial_car;
    float wheel = 0;
    for (int step = steps_in(40); step > 0; --step) {
        const veer::Controls<V> controls = car.controls(park(car, tick), tick, wheelbase);
        REQUIRE(std::abs(controls.throttle) <= 1);
        REQUIRE(std::abs(controls.steering_angle) <= std::atan(wheelbase / 5) + 1e-5F);
        wheel += std::clamp(controls.steering_angle - wheel, -6 * tick, 6 * tick);
        const float speed = glm::dot(car.velocity, car.forward) + controls.throttle * 5 * tick;
        car.angular_velocity = speed * std::tan(wheel) / wheelbase;
        car.forward = bearing(angle_of(car.forward) + car.angular_velocity * tick);
        car.velocity = car.forward * speed;
        car.position += car.velocity * tick;
    }
    CAPTURE(seed);
    CHECK(park.arrived(car));
}

TEST_CASE("A car on the ground of a 3D world parks, by OnGround or directly") {
    const auto ground = veer::GroundPlane<V3>::xz();
    const veer::Park park{V3(2, 0, 6), V3(0, 0, -1)};
    const veer::OnGround flat{ground, veer::Park{V(2, 6), V(0, -1)}};
    veer::AnyBehavior<V3> behavior = park;
    if (GENERATE(false, true)) {
        behavior = flat;
    }
    const auto end = simulate_checked(in_3d(trial_car), behavior, 20).back();
    CHECK(park.arrived(end));
    CHECK(std::abs(end.position.y) < 1e-3F);
}
