#include "support/check.hpp"

TEMPLATE_TEST_CASE("OffsetPursuit holds station on a leader that turns", "", V, V3) {
    using W = TestType;
    veer::Vehicle<W> leader{.max_speed = 1};
    veer::Vehicle<W> wingman{.position = point<W>(-5, -5), .max_speed = 3};
    for (int step = 0; step < steps_in(12); ++step) {
        wingman.apply(veer::OffsetPursuit{leader, point<W>(-1, 2)}(wingman, tick), tick);
        leader.apply(veer::Orbit{W(0), 5.0F}(leader, tick), tick);
    }
    CHECK(wingman.position == Near(leader.position - leader.forward + leader.left() * 2.0F, 0.05));

    const Vehicle north{.position = V(5), .forward = V(0, 1)};
    CHECK(simulate(Vehicle{}, veer::OffsetPursuit{north, V(-1, 2)}, 6).back().position ==
          Near(V(3, 4), 0.01));
}

TEST_CASE("FollowLeader gets out of the leader's way, and falls in behind") {
    Vehicle leader{.velocity = V(GENERATE(0.0F, 1.5F), 0)};
    Vehicle follower{.position = GENERATE(V(3, 0), V(9, 0.2), V(2, -6), V(-9, 0)), .max_speed = 3};
    double gap = 1;
    for (int step = 0; step < steps_in(15); ++step) {
        follower.apply(veer::FollowLeader{leader}(follower, tick), tick);
        leader.apply({}, tick);
        gap = std::min(gap, least_gap(std::vector{leader, follower}));
    }
    CHECK(gap > 0);
    CHECK(follower.position == Near(leader.position - V(2, 0), 0.05));
}

TEST_CASE("Interpose stays between two that move") {
    veer::Interpose<V> between{V(0, 4), V(8, 0), V(1, 0), V(0, 1), 0.25};
    Vehicle guard;
    for (int step = 0; step < steps_in(8); ++step) {
        guard.apply(between(guard, tick), tick);
        between.a += between.a_velocity * tick;
        between.b += between.b_velocity * tick;
    }
    CHECK(guard.position == Near(V(8, 5), 0.03));
}

TEST_CASE("Hide picks the handy cover, gets behind it, and with none flees") {
    veer::Obstacles<V> level;
    veer::Hide hide{level, V(0)};
    const Vehicle vehicle{.position = V(2, 1)};
    CHECK_FALSE(hide.spot(vehicle));
    CHECK(desired(hide, vehicle) == Near(glm::normalize(V(2, 1)) * 2.0F));

    level.add(veer::Sphere{V(-2, -1), 0.6F});
    level.add(veer::Box{V(6, 0), V(1, 3)});
    CHECK(hide.spot(vehicle).value_or(V(0)) == Near(V(8, 0), 1e-3));
    CHECK(simulate(vehicle, veer::ContextSteering{level, hide}, 10).back().position ==
          Near(V(8, 0), 0.05));

    level.add(veer::Plane{V(8, 0), V(-1, 0)});
    CHECK(hide.spot(vehicle).value_or(V(0)).x < -2);
}

TEST_CASE("MatchVelocity matches, up to top speed") {
    CHECK(veer::MatchVelocity{V(0, 1)}(Vehicle{.velocity = V(1, 0)}, tick).linear ==
          Near(V(-1, 1)));
    CHECK(desired(veer::MatchVelocity{V(30, 40)}, Vehicle{}) == Near(V(1.2, 1.6)));
}

TEST_CASE("KeepDistance closes in, backs off, and is content in between") {
    const veer::KeepDistance range{V(10, 0), 4.0F, 1.0F};
    CHECK(simulate(Vehicle{}, range, 6).back().position == Near(V(5, 0), 0.02));
    CHECK(simulate(Vehicle{.position = V(10, 1)}, range, 6).back().position ==
          Near(V(10, 3), 0.02));
    CHECK(desired(range, Vehicle{.position = V(6, 0)}) == V(0));
}

TEST_CASE("Orbit holds its radius, at the speed that its force allows") {
    const double dt = GENERATE(1.0 / 240, 1.0 / 60, 0.1);
    const float pace = GENERATE(1.0F, -1.0F);
    const Vehicle last =
        simulate(Vehicle{.max_speed = 9}, veer::Orbit{V(9, 0), 3.0F, pace}, 12, dt).back();
    const V arm = last.position - V(9, 0);
    CHECK(glm::length(arm) == Approx(3).margin(0.06));
    CHECK(glm::dot(last.velocity, veer::perpendicular(arm)) / 3 ==
          Approx(pace * std::sqrt(0.7 * 8 * 3)).epsilon(0.03));

    const auto flyer =
        simulate(veer::Vehicle<V3>{.position = V3(0, 5, 0)}, veer::Orbit{V3(0), 3.0F}, 12, dt)
            .back();
    CHECK(glm::cross(flyer.position, flyer.velocity) == Near(V3(0, 6, 0), 0.15));
}

TEST_CASE("Orbit keeps its radius about a target that moves") {
    veer::Orbit<V> orbit{.radius = 3, .target_velocity = V(1.5, 0)};
    Vehicle vehicle{.position = V(3, 0), .max_speed = 4};
    float worst = 0;
    for (int step = 0; step < steps_in(15); ++step) {
        vehicle.apply(orbit(vehicle, tick), tick);
        orbit.target += orbit.target_velocity * tick;
        worst = std::max(
            worst, step < 120 ? 0 : std::abs(glm::distance(vehicle.position, orbit.target) - 3));
    }
    CHECK(worst < 0.05F);
    CHECK(glm::length(vehicle.velocity - orbit.target_velocity) == Approx(2.5).margin(0.1));
}

TEST_CASE("Hide prefers cover in the room to the far side of its walls") {
    auto level = walls({V(0), V(1280, 0), V(1280, 720), V(0, 720), V(0)});
    level.add(veer::Sphere{V(850, 400), 50.0F});
    const Vehicle vehicle{.position = V(600, 100), .max_speed = 160, .radius = 12};
    CHECK(veer::Hide{level, V(650, 400)}.spot(vehicle).value_or(V(0)) == Near(V(924, 400), 0.1));
}

TEST_CASE("Hide takes no place that is beyond its range") {
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(4, 0), 2.0F});
    const auto spot = [&](float range) {
        return veer::Hide<V>{.obstacles = level, .threat = V(-9, 0), .range = range}.spot(
            Vehicle{});
    };
    CHECK(spot(8).value_or(V(0)) == Near(V(7, 0), 0.01));
    CHECK_FALSE(spot(5));
}
