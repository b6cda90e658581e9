#include "support/crowd.hpp"

namespace {

/// The greatest speed in the ten seconds after `seconds`.
float unrest_after(Walkers& crowd, double seconds) {
    crowd.run(seconds);
    float fastest = 0;
    for (int step = 0; step < steps_in(10, crowd.dt); ++step) {
        crowd.step();
        fastest = std::max(fastest, crowd.fastest());
    }
    CHECK(crowd.overlap <= 0.05);
    return fastest;
}

float spread(const Walkers& crowd) {
    return peak(crowd.vehicles, [](const Vehicle& each) { return glm::length(each.position); });
}

} // namespace

TEST_CASE("Many with one goal settle round it and stop", "[wait_for_goal]") {
    const int count = GENERATE(2, 3, 20, 60);
    Walkers crowd;
    crowd.dt = GENERATE(1.0F / 30, 1.0F / 60);
    for (const scenes::Trip& trip :
         GENERATE_COPY(scenes::circle(count), scenes::before_door(count, 1))) {
        crowd.add(scenes::walker(trip), {V(0)});
    }
    CAPTURE(count, crowd.dt);
    CHECK(unrest_after(crowd, count > 20 ? 35 : 20) < 0.001F);
    CHECK(spread(crowd) < 1.2 * std::sqrt(count));
    CHECK(std::count_if(crowd.agents.begin(), crowd.agents.end(),
                        [](const auto& agent) { return agent.waiting(); }) == count - 1);
}

TEST_CASE("They settle even if the game passes nothing on to its vehicles") {
    Walkers crowd;
    crowd.hides_goals = true;
    for (const scenes::Trip& trip : GENERATE(scenes::circle(20), scenes::before_door(20, 1))) {
        crowd.add(scenes::walker(trip), {V(0)});
    }
    CHECK(unrest_after(crowd, 25) < 0.001F);
    CHECK(spread(crowd) < 5.4F);
}

TEST_CASE("A game that passes nothing on to its vehicles gets turns taken, and can roll back") {
    Walkers crowd;
    crowd.hides_goals = true;
    scenes::add_passage(crowd.level, 1.5F);
    for (const float side : {-1.0F, 1.0F}) {
        crowd.add(scenes::walker({V(9 * side, 0), V(0)}), {V(-14 * side, 0)});
    }
    crowd.run(7);
    const Walkers saved = crowd;
    crowd.check_home_in(45);
    const V end = crowd.vehicles[0].position;
    crowd = saved;
    crowd.check_home_in(45);
    CHECK(crowd.vehicles[0].position == end);
}

TEST_CASE("Many who stop short of one goal settle round it") {
    const float stop_radius = GENERATE(1.0F, 2.5F);
    Walkers crowd;
    crowd.dt = GENERATE(1.0F / 15, 1.0F / 30, 1.0F / 60);
    for (const scenes::Trip& trip : scenes::before_door(30, 1)) {
        crowd.add(scenes::walker(trip), {V(0), stop_radius});
    }
    CAPTURE(stop_radius, crowd.dt);
    CHECK(unrest_after(crowd, 20) < 0.01F);
    CHECK(spread(crowd) < 7);
}

TEST_CASE("One that waits goes on when its goal is left") {
    Walkers crowd;
    crowd.add(scenes::walker({V(0), V(0)}), {V(0)});
    crowd.add(scenes::walker({V(-4, 0), V(0)}), {V(0.4, 0.3)});
    crowd.run(10);
    CHECK(crowd.agents[1].waiting());
    CHECK(crowd.vehicles[0].position == Near(V(0), 0.02));
    crowd.agents[0].behavior.target = V(6, 0);
    crowd.check_home_in(16);
    CHECK_FALSE(crowd.agents[1].waiting());
}

TEST_CASE("Two who stand close on each other's goals change places") {
    const float apart = GENERATE(1.1F, 1.5F, 2.5F);
    check_layout({{V(0), V(apart, 0)}, {V(apart, 0), V(0)}}, 8);
}

TEST_CASE("A shuffled crowd sorts itself into a tight block") {
    scenes::Layout layout = scenes::shuffle(7, GENERATE(1U, 2U, 3U));
    const float spacing = GENERATE(1.2F, 1.35F);
    for (scenes::Trip& trip : layout) {
        trip.goal *= spacing / 2.5F;
    }
    check_layout(layout, 60);
}

TEST_CASE("Many on one route settle at its end, even while it is replanned") {
    veer::Path<V> route;
    Crowd<veer::FollowPath<V>> crowd;
    for (const scenes::Trip& trip : scenes::before_door(GENERATE(10, 30), 1)) {
        crowd.add({.position = trip.start, .max_speed = 3}, {route});
    }
    for (int round = 0; round < 80; ++round) {
        route = veer::Path<V>{V(0), V(15, 6 + 3e-4 * round), V(25, 0)};
        crowd.run(0.5);
    }
    CHECK(crowd.fastest() < 0.01F);
    CHECK(peak(crowd.vehicles,
               [](const Vehicle& each) { return glm::distance(each.position, V(25, 0)); }) < 7);
}

TEST_CASE("Chasers settle round a player who stands still") {
    const float stop_radius = GENERATE(0.0F, 20.0F, 80.0F);
    const std::size_t count = GENERATE(1U, 12U);
    std::vector<Vehicle> all{{.radius = 12}};
    for (const scenes::Trip& trip : scenes::before_door(static_cast<int>(count), 1)) {
        all.push_back(
            {.position = trip.start * 40.0F, .max_speed = 180, .max_force = 720, .radius = 12});
    }
    veer::Neighbors<V> neighbors{120};
    std::vector chasers(count, veer::AvoidAgents{neighbors, veer::Arrive{V(0), stop_radius}});
    for (int step = 0; step < steps_in(15); ++step) {
        neighbors.rebuild(all);
        for (std::size_t i = 0; i < count; ++i) {
            all[i + 1].apply(chasers[i](all[i + 1], tick), tick);
        }
    }
    CAPTURE(stop_radius, count);
    CHECK(peak(all, [](const Vehicle& each) { return each.speed(); }) < 0.5F);
    CHECK(least_gap(all) >= 0);
    if (count == 1) {
        CHECK(glm::length(all[1].position) == Approx(std::max(30.0F, stop_radius)).margin(3));
    }
}

TEST_CASE("A crowd that is sent into a rock settles beside it") {
    using Walk = veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>>;
    Crowd<Walk> crowd;
    crowd.level.add(veer::Sphere{V(8, 0), 2.0F});
    const V goal = GENERATE(V(8, 0), V(5.8, 0));
    for (const scenes::Trip& trip : scenes::before_door(20, 1)) {
        crowd.add(scenes::walker(trip), Walk{crowd.level, {goal}});
    }
    crowd.run(35);
    CHECK(crowd.fastest() < 0.02F);
    CHECK(crowd.overlap <= 0.05);
    CHECK(peak(crowd.vehicles,
               [&](const Vehicle& each) { return glm::distance(each.position, goal); }) < 9);
}

TEST_CASE("Two who only wait for each other find that out") {
    Walkers crowd;
    if (GENERATE(true, false)) {
        crowd.level = walls({V(-9, 2), V(9, 2)});
    }
    crowd.add({}, {V(1.5, 0)});
    crowd.add({.position = V(1.5, 0)}, {V(0)});
    // Each first finds its goal held by a body that the other does not heed.
    for (std::size_t i = 0; i < 2; ++i) {
        const std::uint32_t layer = 2U << i;
        crowd.agents[i].layers = 1U | layer;
        crowd.vehicles.push_back(
            {.position = crowd.agents[i].behavior.target, .radius = 0.9F, .layers = layer});
    }
    crowd.run(3);
    REQUIRE(crowd.agents[0].waiting());
    REQUIRE(crowd.agents[1].waiting());
    crowd.vehicles.resize(2);
    crowd.time = 0;
    crowd.overlap = 0;
    crowd.check_home_in(12);
}

TEST_CASE("One who stands aside to let another into a lane goes on when its goal moves") {
    const float goal_speed = GENERATE(0.0F, 0.1F);
    Walkers crowd;
    crowd.level = walls({V(0, 0.7), V(9, 0.7)});
    crowd.level.add(veer::Segment{V(0, -0.7), V(9, -0.7)});
    // The second pushes the first out of the lane, and then creeps toward a goal deep inside it.
    crowd.add({.position = V(1, 0)}, {V(2, 0)});
    crowd.add({.position = V(3, 0), .priority = 1}, {V(-3, 0)});
    while (crowd.vehicles[0].position.x > -1.0F && crowd.time < 10) {
        crowd.step();
    }
    crowd.vehicles[0] = {.position = V(-3, 0)};
    crowd.vehicles[1] = {.position = V(-2, -3), .max_speed = 0.01F};
    crowd.agents[1].behavior.target = V(20, 0);
    crowd.agents[0].behavior.target_velocity = V(goal_speed, 0);
    crowd.run(4);
    CHECK((crowd.vehicles[0].position.x > 1) == (goal_speed > 0));
}

TEST_CASE("One who waits means to stand quite still") {
    Walkers crowd;
    crowd.add({}, {V(0)});
    crowd.add({.position = V(-4, 0)}, {V(0)});
    crowd.run(6);
    REQUIRE(crowd.agents[1].waiting());
    const Vehicle& waiter = crowd.vehicles[1];
    CHECK(waiter.desired_velocity(crowd.agents[1](waiter, crowd.dt)) == V(0));
}

TEST_CASE("A new goal ends a wait at the very next step") {
    Walkers crowd;
    crowd.dt = tick;
    for (const scenes::Trip& trip : scenes::before_door(30, 1)) {
        crowd.add(scenes::walker(trip), {V(0)});
    }
    crowd.run(20);
    const auto waiting = [&] {
        return std::count_if(crowd.agents.begin(), crowd.agents.end(),
                             [](const auto& agent) { return agent.waiting(); });
    };
    REQUIRE(waiting() == 29);
    for (auto& agent : crowd.agents) {
        agent.behavior.target = V(30, 0);
    }
    crowd.step();
    CHECK(waiting() == 0);
}

TEST_CASE("All who wait for one place get it in turn, though someone idles beside it") {
    Walkers crowd;
    for (const scenes::Trip& trip : scenes::before_door(15, GENERATE(1U, 2U, 3U))) {
        crowd.add(scenes::walker(trip), {V(0)});
    }
    crowd.add({.position = V(3, 0)}, {V(3, 0)});
    crowd.run(15);
    for (int turn = 0; turn < 15; ++turn) {
        int holders = 0;
        for (std::size_t i = 0; i < 15; ++i) {
            if (glm::length(crowd.vehicles[i].position) < 0.5F && !crowd.agents[i].waiting()) {
                crowd.agents[i].behavior.target = V(20, 2 * turn);
                ++holders;
            }
        }
        CAPTURE(turn);
        REQUIRE(holders == 1);
        crowd.run(10);
    }
}

TEST_CASE("The Neighbors forgets the intent of an agent that is no longer steered") {
    std::vector<Vehicle> group(1);
    veer::Neighbors<V> neighbors{5};
    veer::AvoidAgents walk{neighbors, veer::Seek{V(9, 0)}};
    const auto shown = [&] { return neighbors.snapshot({}).intent(0).shown(); };
    for (int step = 0; step < 5; ++step) {
        neighbors.rebuild(group);
        group[0].velocity = group[0].next_velocity(walk(group[0], tick), tick);
    }
    CHECK(shown());
    for (int step = 0; step < 20; ++step) {
        neighbors.rebuild(group);
    }
    CHECK_FALSE(shown());
}
