#include "support/crowd.hpp"

TEST_CASE("Two streams pass in a corridor") {
    Walkers crowd;
    for (const float side : {-1.0F, 1.0F}) {
        crowd.level.add(veer::Segment{V(-50, side * 2.5F), V(50, side * 2.5F)});
        for (int index = 0; index < 18; ++index) {
            const V place = V(glm::ivec2(index / 3, index % 3 - 1)) * 1.5F;
            crowd.add(scenes::walker({V(side * (5 + place.x), place.y), V(0)}),
                      {V(side * (place.x - 20), place.y)});
        }
    }
    crowd.check_home_in(60);
}

TEST_CASE("Mixed sizes, speeds and forces") {
    veer::Random random{GENERATE(1U, 2U, 3U)};
    Walkers crowd;
    for (const scenes::Trip& trip : scenes::circle(40)) {
        crowd.add({.position = trip.start * 1.5F,
                   .max_speed = random.between(1.0F, 3.0F),
                   .max_force = random.between(4.0F, 20.0F),
                   .radius = random.between(0.25F, 1.0F)},
                  {trip.goal * 1.5F});
    }
    crowd.check_home_in(70);
}

TEST_CASE("Flyers cross a sphere, and meet head-on along their own up") {
    Crowd<veer::Arrive<V3>, V3> crowd;
    for (int index = 0; index < 60; ++index) {
        const float height = 1 - static_cast<float>(index) / 29.5F;
        const V ring = bearing(2.4F * static_cast<float>(index)) *
                       std::sqrt(std::max(0.0F, 1 - height * height));
        const V3 start = V3(ring.x, height, ring.y) * 10.0F;
        crowd.add({.position = start, .max_speed = 1.5}, {-start});
    }
    crowd.check_home_in(25);

    Crowd<veer::Arrive<V3>, V3> lifts;
    for (const float y : {-10.0F, 10.0F}) {
        lifts.add({.position = V3(0, y, 0), .max_speed = 1.5, .auto_face = false}, {V3(0, -y, 0)});
    }
    lifts.check_home_in(18);
}

TEST_CASE("Agents on one spot come apart") {
    const auto part = [](std::size_t count, double seconds) {
        Crowd<veer::MatchVelocity<V>> crowd;
        while (crowd.vehicles.size() < count) {
            crowd.add({}, {});
        }
        crowd.run(seconds);
        return crowd.vehicles;
    };
    CHECK(least_gap(part(2, 2)) >= 0);
    CHECK(least_gap(part(50, 10)) >= 0);
    CHECK(part(50, 1).back().position == part(50, 1).back().position);
}

TEST_CASE("A body that does not avoid is avoided") {
    const V goal = GENERATE(V(0), V(10, 0));
    const float dt = GENERATE(1.0F / 30, tick);
    std::vector<Vehicle> pair{
        {.max_speed = 1.5}, {.position = V(3, GENERATE(0.1, 0, -0.1, -0.3)), .velocity = V(-2, 0)}};
    veer::Neighbors<V> neighbors{5};
    veer::AvoidAgents agent{neighbors, veer::Arrive{goal}};
    double gap = 1;
    for (int step = 0; step < steps_in(10, dt); ++step) {
        step_group(pair, neighbors, dt, [&](auto i, const Vehicle& each) {
            return i == 0 ? agent(each, dt) : veer::Steering<V>{};
        });
        gap = std::min(gap, least_gap(pair));
    }
    CHECK(gap >= 0);
    CHECK(agent.behavior.arrived(pair[0]));
}

TEST_CASE("A sidestep is smooth between one decision and the next") {
    Walkers crowd;
    crowd.dt = tick;
    crowd.add({.position = V(-6, 0), .max_speed = 1.5F}, {V(6, 0)});
    crowd.add({.position = V(6, 0.1), .max_speed = 1.5F}, {V(-6, 0.1)});
    crowd.run(1);
    // Each new push, if not eased in, would be a peak of the acceleration.
    int peaks = 0;
    std::array<float, 3> recent{};
    while (crowd.vehicles[0].position.x < -1.3F && crowd.time < 10) {
        crowd.step();
        recent = {recent[1], recent[2], std::abs(crowd.last_acceleration[0].y)};
        peaks += recent[1] > 1.5F * recent[0] + 0.01F && recent[2] < recent[1] ? 1 : 0;
    }
    CHECK(crowd.vehicles[0].position.x >= -1.3F);
    CHECK(std::abs(crowd.vehicles[0].position.y) > 0.03F);
    CHECK(peaks == 0);
}

TEST_CASE("The lower priority gives way") {
    Walkers crowd;
    for (const scenes::Trip& trip : scenes::circle(2)) {
        crowd.add(scenes::walker(trip), {trip.goal});
    }
    crowd.vehicles[0].priority = 1;
    V widest(0);
    for (int step = 0; step < 450; ++step) {
        crowd.step();
        widest = glm::max(widest,
                          glm::abs(V(crowd.vehicles[0].position.y, crowd.vehicles[1].position.y)));
    }
    CHECK(widest[0] < 0.1F);
    CHECK(widest[1] > 0.9F);
    crowd.check_home_in(16);
}

TEST_CASE("Idle agents step aside in a corridor, and return") {
    Walkers crowd;
    for (const float side : {-1.0F, 1.0F}) {
        crowd.level.add(veer::Segment{V(-20, side * 1.2F), V(20, side * 1.2F)});
    }
    crowd.add(scenes::walker({V(-8, 0), V(8, 0)}), {V(8, 0)});
    for (const float x : {-3.0F, 0.0F, 3.0F}) {
        crowd.add(scenes::walker({V(x, 0), V(x, 0)}), {V(x, 0)});
    }
    crowd.check_home_in(20);
    crowd.run(3);
    CHECK(crowd.vehicles[2].position == Near(V(0), 0.01));
}

TEST_CASE("A wall is never traded away for room") {
    Crowd<veer::Seek<V>> crowd;
    crowd.dt = GENERATE(1.0F / 60, 0.2F);
    crowd.level.add(veer::Segment{V(0, -20), V(0, 20)});
    for (int index = 0; index < 30; ++index) {
        crowd.add({.position = V(glm::ivec2(1 + index % 6, index / 6 - 2)),
                   .max_speed = 5,
                   .max_force = 20},
                  {V(-5, 0)});
    }
    float least = 1;
    for (int step = 0; step < steps_in(20, crowd.dt); ++step) {
        crowd.step();
        least = std::min(
            least, -peak(crowd.vehicles, [](const Vehicle& each) { return -each.position.x; }));
    }
    CHECK(least >= 0.47F);
    CHECK(crowd.overlap <= 0.05);
}

TEST_CASE("An agent inside a solid leaves by the nearest side") {
    Crowd<veer::MatchVelocity<V>> crowd;
    crowd.level.add(veer::Box{V(1, 0), V(2, 5)});
    crowd.add({}, {});
    crowd.run(3);
    CHECK(crowd.vehicles[0].position == Near(V(-1.5, 0), 0.3));
    CHECK(crowd.vehicles[0].position.x <= -1.49F);
}

TEST_CASE("Over context steering, a crowd gets round a wall") {
    using Walk = veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>>;
    Crowd<Walk> crowd;
    crowd.level = walls({V(-1, -5), V(1, -4), V(1, 4), V(-1, 5)});
    for (const scenes::Trip& trip : scenes::before_door(40, 1)) {
        crowd.add(scenes::walker(trip), Walk{crowd.level, {trip.goal}});
    }
    crowd.check_done_in(60, [&](std::size_t i) {
        return within(0.5, crowd.agents[i].behavior.behavior.target)(crowd.vehicles[i]);
    });
}

TEST_CASE("Others allow for a heavy agent as they do for a weak one") {
    const auto run = [](bool by_mass) {
        Walkers crowd;
        for (const scenes::Trip& trip : scenes::circle(16)) {
            Vehicle vehicle = scenes::walker(trip);
            if (trip.start.y > 1) {
                vehicle.mass = by_mass ? 8 : 1;
                vehicle.max_force = by_mass ? 8 : 1;
            }
            crowd.add(vehicle, {trip.goal});
        }
        crowd.run(10);
        return crowd.vehicles[0].position;
    };
    CHECK(run(true) == Near(run(false)));
}

TEST_CASE("Two crowds pass each other in a gate") {
    using Walk = veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>>;
    const float width = GENERATE(2.4F, 4.0F);
    Crowd<Walk> crowd;
    for (const float side : {-1.0F, 1.0F}) {
        crowd.level.add(veer::Sphere{V(0, side * (width / 2 + 6)), 6.0F});
        for (const scenes::Trip& trip : scenes::before_door(30, side > 0 ? 2 : 1)) {
            const scenes::Trip turned{(trip.start - V(7, 0)) * side, trip.goal * side};
            crowd.add(scenes::walker(turned), Walk{crowd.level, {turned.goal}});
        }
    }
    crowd.check_done_in(110, [&](std::size_t i) {
        return within(0.5, crowd.agents[i].behavior.behavior.target)(crowd.vehicles[i]);
    });
}

TEST_CASE("Those at a closed door stand still", "[defer_only_if_opposed]") {
    Crowd<veer::Seek<V>> crowd;
    crowd.level = walls({V(-20, 0.6), V(0, 0.6), V(0, -0.6), V(-20, -0.6)});
    for (int index = GENERATE(0, 3); index >= 0; --index) {
        crowd.add({.position = V(-1 - 1.5 * index, 0)}, {V(20, 0)});
    }
    crowd.run(10);
    const double walked = crowd.walked;
    crowd.run(120);
    CHECK(crowd.walked - walked < 0.5);
    CHECK(crowd.agents[0].held_up() > 0.99F);
}

TEST_CASE("A hitch of a second makes no two overlap", "[stay_within_range]") {
    Walkers crowd;
    const float speed = GENERATE(1.5F, 3.0F);
    const int period = GENERATE(7, 20, 45);
    for (const scenes::Trip& trip : scenes::shuffle(10, GENERATE(3U, 5U))) {
        crowd.add({.position = trip.start, .max_speed = speed}, {trip.goal});
    }
    for (int step = 1; step < 400; ++step) {
        crowd.dt = step % period == 0 ? 1 : tick;
        crowd.step();
    }
    CAPTURE(speed, period);
    CHECK(crowd.overlap <= 0.01);
}

TEST_CASE("After a hitch, agents still decide on different frames") {
    Walkers crowd;
    crowd.dt = tick;
    for (int index = 0; index < 100; ++index) {
        crowd.add({.position = V(0, 6 * index)}, {V(100, 6 * index)});
    }
    crowd.run(1);
    crowd.dt = 1;
    crowd.step();
    crowd.dt = tick;
    // An agent notices a body that is far ahead only at a decision, and then turns aside.
    for (std::size_t i = 0; i < crowd.agents.size(); ++i) {
        crowd.vehicles.push_back({.position = crowd.vehicles[i].position + V(4, 0)});
    }
    std::ptrdiff_t turned = 0;
    for (int step = 0; step < 30; ++step) {
        crowd.step();
        const auto now = std::ranges::count_if(
            crowd.vehicles, [](const Vehicle& each) { return std::abs(each.velocity.y) > 1e-5F; });
        REQUIRE(now - turned < 20);
        turned = now;
    }
    CHECK(turned == 100);
}
