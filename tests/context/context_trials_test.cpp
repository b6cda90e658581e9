#include "context/goal.hpp"

namespace {

/// Checks arrival in time and without overlap: by Seek and by Arrive, at three frame rates, turned
/// to several bearings, in metres and in pixels.
void check_arrives(const std::vector<veer::Capsule<V>>& solids, double seconds) {
    for (const double dt : {1.0 / 240, 1.0 / 60, 0.1}) {
        for (const auto& [turn, scale] : {std::pair{0.0F, 1.0F}, {1.0F, 100.0F}, {-2.6F, 0.01F}}) {
            const auto place = [by = turn, times = scale](const V& at) {
                return veer::rotate(at, by) * times;
            };
            veer::Obstacles<V> level;
            for (const auto& solid : solids) {
                level.add(veer::Capsule{place(solid.a), place(solid.b), solid.radius * scale});
            }
            const Vehicle vehicle{
                .max_speed = 2 * scale, .max_force = 8 * scale, .radius = scale / 2};
            for (const auto& interest : {veer::AnyBehavior<V>(veer::Seek{place(east_goal)}),
                                         {veer::Arrive{place(east_goal)}}}) {
                veer::ContextSteering steering{level, interest};
                const auto run = simulate(vehicle, steering, seconds, dt);
                const float bearing = turn;
                CAPTURE(dt, bearing);
                CHECK(time_until(run, within(0.2F * scale, place(east_goal)), dt) <= seconds);
                CHECK(worst_overlap(run, level) <= 0.05);
                CHECK_FALSE(steering.blocked());
            }
        }
    }
}

int side_changes(const std::vector<Vehicle>& run, auto sideways) {
    int changes = 0;
    float side = 0;
    for (const Vehicle& state : run) {
        if (std::abs(sideways(state)) > 1e-3F) {
            changes += sideways(state) * side < 0 ? 1 : 0;
            side = sideways(state);
        }
    }
    return changes;
}

} // namespace

TEST_CASE("In the open the heading is true, by every method") {
    using Method = veer::ContextMethod;
    const veer::Obstacles<V> level;
    veer::ContextSteering steering{level, veer::Seek<V>{}};
    steering.slot_count = GENERATE(8U, 16U);
    steering.method = GENERATE(Method::best_slot, Method::sum_of_slots, Method::weight_map);
    for (int degrees = 0; degrees < 360; degrees += 7) {
        const V direction = bearing(static_cast<float>(degrees) * degree);
        steering.behavior.target = direction * 10.0F;
        REQUIRE(desired(steering, Vehicle{}) == Near(direction * 2.0F, 2 * degree));
    }
}

TEST_CASE("It picks a side of a disc and keeps to it") {
    check_arrives({{V(5, 0), V(5, 0), 1.5}}, 9);
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(5, 0), 1.5F});
    const auto run = simulate(Vehicle{}, veer::ContextSteering{level, veer::Arrive{east_goal}}, 9);
    CHECK(side_changes(run, [](const Vehicle& state) { return state.position.y; }) == 0);
    CHECK(side_changes(run, [](const Vehicle& state) { return state.velocity.y; }) == 1);
}

TEST_CASE("It goes round a wall") {
    check_arrives({{V(5, -3), V(5, 3)}}, 15);
}

TEST_CASE("It gets out of a pocket and a wedge") {
    check_arrives({{V(3, 3), V(7, 3)}, {V(7, 3), V(7, -3)}, {V(7, -3), V(3, -3)}}, 30);
    check_arrives({{V(-2, 3), V(2, 3)}, {V(2, 3), V(2, -3)}, {V(2, -3), V(-2, -3)}}, 30);
    check_arrives({{V(-3, 0.8), V(6, 0.8)}, {V(6, 0.8), V(6, -0.8)}, {V(6, -0.8), V(-3, -0.8)}},
                  30);
    const V arm = bearing(20 * degree) * 6.0F;
    check_arrives({{V(7, 0), V(7, 0) - arm}, {V(7, 0), V(7 - arm.x, arm.y)}}, 30);
}

TEST_CASE("It sees a thin post between two slots") {
    for (const V& post : {V(5, 0), V(5, 0.3), bearing(11.25F * degree) * 2.0F}) {
        check_arrives({{post, post, 0.05F}}, 7);
    }
}

TEST_CASE("It takes a gap that it fits, and goes round one that it does not") {
    check_arrives({{V(5, 0.7), V(5, 20)}, {V(5, -0.7), V(5, -20)}}, 6);
    check_arrives({{V(5, 2.2), V(5, 20)}, {V(5, 0.8), V(5, -20)}}, 7);
    check_arrives({{V(5, 0.45), V(5, 4)}, {V(5, -0.45), V(5, -4)}}, 15);
}

TEST_CASE("What lies beyond the goal is no danger") {
    check_arrives({{V(10.6, -9), V(10.6, 9)}}, 6);
}

TEST_CASE("In a sealed room it reports that it is blocked, until a door opens") {
    const float half = GENERATE(0.6F, 2.0F, 5.0F);
    auto level = walls({V(half), V(-half, half), V(-half), V(half, -half)});
    const auto door = level.add(veer::Segment{V(half, -half), V(half)});
    veer::ContextSteering steering{level, veer::Arrive{east_goal}};
    auto run = simulate(Vehicle{}, steering, 30);
    CHECK(steering.blocked());
    CHECK(worst_overlap(run, level) <= 0.05);
    CHECK(peak(run, [](const Vehicle& at) {
              return std::max(std::abs(at.position.x), std::abs(at.position.y));
          }) < half);

    level.remove(door);
    // It may be in mid-lap, and go out and round the room before it finds the way clear.
    run = simulate(run.back(), steering, 30);
    CHECK(steering.behavior.arrived(run.back()));
    CHECK_FALSE(steering.blocked());
}

TEST_CASE("A goal inside a solid, or behind an endless wall, is reported as blocked") {
    veer::Obstacles<V> level;
    level.add(GENERATE(veer::Shape<V>(veer::Sphere{east_goal, 2.0F}),
                       veer::Shape<V>(veer::Plane{V(5, 0), V(-1, 0)})));
    veer::ContextSteering steering{level, veer::Arrive{east_goal}};
    CHECK(worst_overlap(simulate(Vehicle{}, steering, 60), level) <= 0.05);
    CHECK(steering.blocked());
}

TEST_CASE("Between two interests that swap the lead, it commits") {
    const veer::Obstacles<V> level;
    veer::ContextSteering steering{level,
                                   veer::Interests{veer::weight(1.0F, veer::Arrive{V(5, 5)}),
                                                   veer::weight(1.01F, veer::Arrive{V(5, -5)})}};
    const auto run = simulate(
        Vehicle{},
        [&](const Vehicle& vehicle, float dt) {
            std::swap(steering.behavior.get<0>().weight, steering.behavior.get<1>().weight);
            return steering(vehicle, dt);
        },
        8);
    CHECK(side_changes(run, [](const Vehicle& state) { return state.velocity.y; }) <= 1);
    CHECK(glm::abs(run.back().position) == Near(V(5, 5), 0.05));
}

TEST_CASE("Cornered, it flees along a wall") {
    const auto level = walls({V(0, 50), V(0), V(50, 0)});
    const auto run =
        simulate(Vehicle{.position = V(1)}, veer::ContextSteering{level, veer::Flee{V(4)}}, 8);
    CHECK(glm::distance(run.back().position, V(4)) > 10);
    CHECK(std::min(run.back().position.x, run.back().position.y) > 0);
    CHECK(worst_overlap(run, level) <= 0.05);
}

TEST_CASE("It misses a disc that is timed to hit it") {
    const float radius = GENERATE(0.5F, 1.5F);
    const V velocity = GENERATE(V(0, 2), V(0, -2), V(-2, 0), V(-1.4, 1.4), V(1, 1.7), V(0, 5));
    const V start = V(5, 0) - velocity * 2.65F;
    veer::Obstacles<V> level;
    level.add(veer::Sphere{start, radius}, velocity);
    veer::ContextSteering steering{level, veer::Arrive{east_goal}};
    Vehicle vehicle;
    float least = 1;
    for (int step = 1; step <= steps_in(12); ++step) {
        vehicle.apply(steering(vehicle, tick), tick);
        level.advance(tick);
        const V center = start + velocity * (tick * static_cast<float>(step));
        least = std::min(least, glm::distance(vehicle.position, center) - radius);
    }
    CAPTURE(radius, velocity);
    CHECK(least >= 0.475F);
    CHECK(steering.behavior.arrived(vehicle));
}

TEST_CASE("It crosses forests and touches no tree") {
    int crossed = 0;
    double overlap = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        veer::Random random{seed};
        veer::Obstacles<V> forest;
        // Discs whose areas sum to -ln(0.8) of the ground cover a fifth of it.
        for (float area = 0; area < 0.223F * 24 * 40;) {
            const veer::Sphere<V> tree{random.between(V(3, -20), V(27, 20)),
                                       random.between(0.5F, 1.5F)};
            forest.add(tree);
            area += pi * tree.radius * tree.radius;
        }
        const auto run =
            simulate(Vehicle{}, veer::ContextSteering{forest, veer::Arrive{V(30, 0)}}, 60);
        crossed += within(0.1, V(30, 0))(run.back()) ? 1 : 0;
        overlap = std::max(overlap, worst_overlap(run, forest));
    }
    CHECK(crossed >= 198);
    CHECK(overlap == 0);
}

TEST_CASE("It reaches a goal that is just behind a wall") {
    check_arrives({{V(9.2, -5), V(9.2, 5)}}, 20);
    check_arrives({{V(8, -6), V(8, 4)}}, 20);
}

TEST_CASE("It stops as near as it can to a goal that has no room for it") {
    veer::Obstacles<V> level;
    const veer::ObstacleId wall = level.add(veer::Box{V(11, 0), V(1, 20)});
    const V target(GENERATE(9.8, 10.5, 11.8), 0);
    veer::ContextSteering walk{level, veer::Arrive{target}};
    const auto run = simulate(Vehicle{}, walk, 12);
    CHECK(run.back().position == Near(V(9.4, 0), 0.15));
    CHECK(run.back().speed() < 0.01F);
    CHECK(walk.blocked());

    level.remove(wall);
    CHECK(simulate(run.back(), walk, 4).back().position == Near(target, 0.01));
    CHECK_FALSE(walk.blocked());
}
