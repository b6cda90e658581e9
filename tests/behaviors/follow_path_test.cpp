#include "scenes/race.hpp"
#include "support/check.hpp"

namespace {

struct Journey {
    std::vector<Vehicle> run;
    double arrival = 1e9;
};

/// Checks what every open path owes: corners in order, no jump or loss of progress, rest at the
/// end.
Journey follow(const std::vector<V>& points, const Vehicle& vehicle, double dt) {
    const veer::Path<V> path{points};
    veer::FollowPath follower{path};
    Journey journey;
    double before = 0;
    double worst_jump = 0;
    double worst_loss = 0;
    double time = 0;
    journey.run = simulate(
        vehicle,
        [&](const Vehicle& state, float step) {
            const auto steering = follower(state, step);
            worst_jump = std::max(worst_jump, follower.state.distance - before);
            worst_loss = std::max(worst_loss, before - follower.state.distance);
            before = follower.state.distance;
            journey.arrival = std::min(journey.arrival, follower.arrived(state) ? time : 1e9);
            time += dt;
            return steering;
        },
        40, dt);

    CAPTURE(dt, points);
    CHECK(worst_loss == 0);
    CHECK(worst_jump < 1.5 + vehicle.max_speed * dt);
    auto from = journey.run.begin();
    for (const V& corner : points) {
        from =
            std::find_if(from, journey.run.end(), within(0.5 + vehicle.max_speed * dt / 2, corner));
        CAPTURE(corner);
        REQUIRE(from != journey.run.end());
    }
    CHECK(journey.run.back().position == Near(points.back(), 0.01));
    CHECK(journey.run.back().speed() < 1e-3F);
    CHECK(follower.progress() == Approx(1).margin(0.01));
    CHECK(journey.arrival < 40);
    return journey;
}

const Vehicle runner{.max_speed = 3, .max_force = 6};

} // namespace

TEST_CASE("FollowPath keeps its place at crossings and hairpins") {
    const double dt = GENERATE(1.0 / 240, 1.0 / 60, 0.1, 0.25);
    Vehicle vehicle = runner;
    vehicle.position = V(0, 0.3);
    follow({V(0), V(10, 0), V(10, 5), V(5, 5), V(5, -5)}, vehicle, dt);
    follow({V(0), V(10, 0), V(10, 0.4), V(0, 0.4), V(0, 5)}, vehicle, dt);
    follow({V(0), V(10, 0), V(0), V(10, 1), V(0)}, runner, dt);
}

TEST_CASE("FollowPath brakes for corners and for the end") {
    const double dt = GENERATE(1.0 / 240, 1.0 / 60, 0.1);
    const Journey jog = follow({V(0), V(10, 0), V(10, 2), V(20, 2)},
                               {.velocity = V(5, 0), .max_speed = 5, .max_force = 5}, dt);
    CHECK(jog.arrival < 12);
    CHECK(peak(jog.run, [](const Vehicle& state) { return -state.velocity.x; }) < 0.3F);

    const Journey straight =
        follow({V(0), V(20, 0), V(21, 0)}, {.max_speed = 5, .max_force = 5}, dt);
    CHECK(peak(straight.run, [](const Vehicle& state) { return state.position.x; }) < 21.05F);
    CHECK(straight.arrival < 6.5);
}

TEST_CASE("FollowPath takes random routes, in order") {
    // The last three have a short spur just after a gentle bend, which is easy to skip.
    veer::Random random{GENERATE(range(1U, 13U), 355U, 1186U, 1258U)};
    std::vector<V> points{V(0)};
    while (points.size() < 10) {
        const float length = random.between(0.3F, 7.0F);
        points.push_back(points.back() + random.direction<V>() * length);
    }
    follow(points,
           {.max_speed = random.between(2.0F, 8.0F), .max_force = random.between(5.0F, 30.0F)},
           tick);
}

TEST_CASE("A step may be longer than the gap between points") {
    std::vector<V> points;
    for (int index = 0; index <= 1000; ++index) {
        const float x = static_cast<float>(index) / 50;
        points.emplace_back(x, std::sin(x / 2));
    }
    CHECK(follow(points, runner, 0.2).arrival < 10);
}

TEST_CASE("Paths of no, one and repeated points") {
    const veer::Path<V> none{std::vector<V>{}};
    CHECK(veer::FollowPath{none}(runner, tick).weight == 0);
    CHECK(veer::StayOnPath{none}(runner, tick).weight == 0);
    follow({V(4, 3)}, runner, tick);
    follow({V(4, 3), V(4, 3)}, runner, tick);
    follow({V(0), V(0), V(4, 0), V(4, 0), V(4, 4), V(4, 4)}, runner, tick);
}

TEST_CASE("A round trip is not over before it has begun") {
    follow({V(5, 0), V(5, 5), V(0, 5), V(0)}, runner, tick);
}

TEST_CASE("It laps a figure of eight, closing segment and all") {
    const std::vector<V> corners{V(0), V(10, 6), V(10, 0), V(0, 6)};
    const veer::Path<V> path{
        corners,
        {.mode = GENERATE(veer::PathMode::loop, veer::PathMode::back_and_forth),
         .smooth = GENERATE(false, true)}};
    veer::FollowPath follower{path};
    const auto run = simulate(runner, follower, 90);
    CHECK(follower.progress() > 3);
    auto from = run.begin();
    for (double distance = 0; distance < 3 * path.length(); distance += 2) {
        from = std::find_if(from, run.end(), within(0.6, path.at(distance).position));
        REQUIRE(from != run.end());
    }
}

TEST_CASE("Pushed off, it rejoins near where it left, though another stretch is nearer") {
    const veer::Path<V> path{V(0), V(20, 0), V(20, 6), V(0, 6)};
    veer::FollowPath follower{path};
    Vehicle vehicle = simulate(runner, follower, 2).back();
    vehicle.position.y += 5;
    const auto run = simulate(vehicle, follower, 4);
    const auto back = std::find_if(run.begin(), run.end(),
                                   [](const Vehicle& at) { return at.position.y < 0.25F; });
    REQUIRE(back != run.end());
    CHECK(back->position.x == Approx(vehicle.position.x + 1).margin(2));
    CHECK(peak(run, [](const Vehicle& at) { return -at.position.y; }) < 0.5F);
}

TEST_CASE("It takes a new path in mid-run without turning back") {
    veer::Path<V> path{V(0), V(20, 0)};
    veer::FollowPath follower{path};
    const Vehicle midway = simulate(runner, follower, 3).back();
    path = veer::Path<V>{V(2, 0), V(4, 0), V(6, 0), V(12, 0), V(12, 8)};
    const auto run = simulate(midway, follower, 8);
    CHECK(run[30].velocity.x > 2.9F);
    CHECK(follower.arrived(run.back()));
    CHECK(run.back().position == Near(V(12, 8), 0.01));
}

TEST_CASE("Flyers and cars follow paths too") {
    const veer::Path<V3> climb{V3(0), V3(5, 0, 0), V3(5, 5, 0), V3(5, 5, 5)};
    veer::FollowPath fly{climb};
    CHECK(fly.arrived(simulate(veer::Vehicle<V3>{}, fly, 12).back()));

    const veer::Path<V> street{V(0), V(15, 0), V(15, 10), V(0, 10)};
    veer::FollowPath drive{street};
    const auto run =
        simulate(Vehicle{.max_speed = 6, .max_turn_rate = 1.5, .forward_only = true}, drive, 20);
    CHECK(drive.arrived(run.back()));
    CHECK(peak(run, [&](const Vehicle& at) {
              return glm::distance(street.nearest(at.position).position, at.position);
          }) < 1);
}

TEST_CASE("Eight cars do five laps, overtake, and touch nothing") {
    const float dt = GENERATE(1.0F / 30, tick, 1.0F / 120);
    veer::Obstacles<V> level;
    std::vector<Vehicle> cars;
    scenes::Race race{level, cars};
    double overlap = 0;
    double gap = 1;
    const auto least_laps = [&] {
        return -peak(race.drivers, [](const auto& driver) { return -driver.behavior.progress(); });
    };
    for (int step = steps_in(170, dt); step > 0 && least_laps() < 5.2F; --step) {
        race.update(cars, dt);
        overlap = std::max(overlap, worst_overlap(cars, level));
        gap = std::min(gap, least_gap(cars));
    }
    CAPTURE(dt);
    CHECK(least_laps() >= 5.2F);
    CHECK(overlap == 0);
    CHECK(gap > 0);
    // The fastest started last.
    for (std::size_t slower = 0; slower < 4; ++slower) {
        CHECK(race.drivers.back().behavior.state.distance >
              race.drivers[slower].behavior.state.distance);
    }
}

TEST_CASE("Under context steering, it gets round what stands on the path") {
    const float half = GENERATE(1.0F, 3.0F, 8.0F);
    veer::Obstacles<V> level;
    level.add(GENERATE_COPY(veer::Shape<V>(veer::Box{V(12, 0), V(1, half)}),
                            veer::Shape<V>(veer::Sphere{V(12, 0), half}),
                            veer::Shape<V>(veer::Segment{V(12, -half), V(12, half)})));
    const veer::Path<V> path{V(0), V(24, 0), V(24, 9)};
    veer::ContextSteering walk{level, veer::FollowPath{path}};
    const auto run = simulate(Vehicle{}, walk, 35);
    CAPTURE(half);
    CHECK(walk.behavior.arrived(run.back()));
    CHECK(time_until(run, within(0.6, V(24, 0))) < 30);
    CHECK(worst_overlap(run, level) == 0);
}

TEST_CASE("The side on which a loop closes is taken as fast as the others") {
    const veer::Path<V> square{{V(0), V(10, 0), V(10, 20), V(-10, 20), V(-10, 0)},
                               {.mode = veer::PathMode::loop}};
    const auto run =
        simulate(Vehicle{.max_speed = 5, .max_force = 5}, veer::FollowPath{square}, 24);
    const auto speed_at = [&](V place) {
        return peak(run,
                    [&](const Vehicle& each) { return within(1, place)(each) ? each.speed() : 0; });
    };
    CHECK(speed_at(V(0, 20)) == Approx(5).margin(0.1));
    CHECK(speed_at(V(-2, 0)) == Approx(5).margin(0.1));
}

TEST_CASE("Progress is at most 1 once a loop is replaced by an open path of the same points") {
    const std::vector points{V(0), V(6, 0), V(6, 6), V(0, 6), V(0)};
    veer::Path<V> path{points, {.mode = veer::PathMode::loop}};
    veer::FollowPath follower{path};
    const Vehicle lapped = simulate(runner, follower, 13).back();
    REQUIRE(follower.progress() > 1.2F);
    path = veer::Path<V>{points};
    CHECK(follower.progress() <= 1);
    simulate(lapped, follower, 10);
    CHECK(follower.progress() == Approx(1).margin(0.001));
}

TEST_CASE("FollowPath travels at its pace") {
    const veer::Path<V> path{V(0), V(50, 0)};
    CHECK(simulate(runner, veer::FollowPath<V>{.path = path, .pace = 0.5F}, 3).back().speed() ==
          Approx(1.5).margin(0.01));
}

TEST_CASE("FollowPath at a pace brakes for a corner as one with that top speed does") {
    const veer::Path<V> path{V(0), V(20, 0), V(20, 20)};
    const float pace = GENERATE(0.5F, 2.0F);
    const auto asked = [&](float x, float max_speed, float share) {
        const Vehicle vehicle{.position = V(x, 0), .velocity = V(1, 0), .max_speed = max_speed};
        veer::FollowPath<V> follower{.path = path, .look_ahead = 0, .pace = share};
        return glm::length(vehicle.desired_velocity(follower(vehicle, 1.0F / 60)));
    };
    for (int quarter = 0; quarter < 20; ++quarter) {
        const float x = 14 + static_cast<float>(quarter) / 4;
        CHECK(asked(x, 3, pace) == Approx(asked(x, 3 * pace, 1)).epsilon(0.01));
    }
    CHECK(asked(18.75F, 3, 2) < 5);
}

TEST_CASE("Followers use a corridor where it is wide, and close in before it narrows") {
    const veer::Path road{std::vector{V(-10, 0), V(20, 0), V(26, 0), V(30, 0), V(50, 0)},
                          std::vector{10, 10, 2, 2, 10}};
    const Vehicle start{.position = V(0, 4), .velocity = V(3, 0), .max_speed = 3};
    veer::AnyBehavior<V> behavior = veer::FollowPath{road};
    if (GENERATE(false, true)) {
        behavior = veer::Blend{veer::MatchVelocity{V(3, 0)}, veer::StayOnPath{road}};
    }
    const auto run = simulate(start, behavior, 16);
    CHECK(run[60].position.y > 3);
    CHECK(run.back().position.x > 35);
    CHECK(peak(run, [&](const Vehicle& at) {
              return std::abs(at.position.y) + at.radius - road.width_at(at.position.x + 10) / 2;
          }) < 0.05F);
}

TEST_CASE("A follower's state is all that a game need save") {
    for (const auto mode : {veer::PathMode::open, veer::PathMode::loop}) {
        const veer::Path<V> path{{V(0), V(4, 0), V(4, 0.3), V(1, 3), V(1, 3.1), V(-5, 2)}, {mode}};
        veer::FollowPath follow{path};
        veer::Vehicle<V> vehicle;
        for (int step = 0; step < 600; ++step) {
            veer::FollowPath restored{path};
            restored.state = follow.state;
            const auto steering = follow(vehicle, 1.0F / 30);
            REQUIRE(restored(vehicle, 1.0F / 30).linear == steering.linear);
            vehicle.apply(steering, 1.0F / 30);
        }
        CHECK(follow.progress() > 0.99F);
    }
}
