#include "support/bodies.hpp"

namespace {

/// Whether the last 15 s of a run go round the goal, at a steady distance.
template <class W>
void check_circles(const std::vector<veer::Vehicle<W>>& run, const W& goal, float dt) {
    const std::vector last(run.end() - steps_in(15, dt), run.end());
    const auto distance = [&](const auto& at) { return glm::distance(at.position, goal); };
    // Its tightest turn has a radius of 12.5.
    CHECK(peak(last, distance) < 17);
    CHECK(peak(last, [&](const auto& at) { return -distance(at); }) < -14);
    CHECK(veer::Arrive{goal}.arrived(run.back()));
}

} // namespace

TEST_CASE("A flyer never slows below its least speed, and circles its goal") {
    const int seed = any_seed(12);
    veer::Random random = random_of(seed);
    const float dt = step_of(seed);
    const float distance = random.between(0.0F, seed % 2 == 0 ? 20.0F : 200.0F);
    CAPTURE(seed);
    const V goal = random.direction<V>() * distance;
    check_circles(simulate_checked(trial_flyer, veer::Arrive{goal}, 30, dt), goal, dt);

    const V3 above = (seed % 5 == 0 ? V3(0, 1, 0) : random.direction<V3>()) * distance;
    const auto run = simulate_checked(in_3d(trial_flyer), veer::Arrive{above}, 35, dt);
    check_circles(run, above, dt);
    CHECK(run.back().position.y == Approx(above.y).margin(0.1));
}

TEST_CASE("A flyer loops to pass through a point inside its turning circle") {
    const V target = GENERATE(V(0, 5), V(-3, -10), V(8, 14));
    const auto run = simulate_checked(trial_flyer, veer::Seek{target}, 10);
    CHECK(time_until(run, within(0.5, target)) < 10);
}

TEST_CASE("A flyer takes off, circles if told to stand still, and coasts with no opinion") {
    Vehicle flyer = trial_flyer;
    flyer.velocity = V(0);
    const auto run = simulate_checked(flyer, veer::MatchVelocity<V>{}, 30);
    CHECK(run[static_cast<std::size_t>(steps_in(1))].speed() == Approx(15).epsilon(1e-3));
    CHECK(peak(run, [](const Vehicle& at) { return glm::length(at.position); }) < 35);
    CHECK(simulate_checked(trial_flyer, veer::AnyBehavior<V>{}, 2).back().position ==
          Near(V(40, 0), 0.01));
}

TEST_CASE("A flyer keeps pace with a target that is fast enough, and follows a path") {
    veer::Arrive<V> wingman{.target = V(50, 40), .target_velocity = V(0, 20)};
    Vehicle flyer = trial_flyer;
    for (int step = steps_in(30); step > 0; --step) {
        apply_checked(flyer, wingman(flyer, tick), tick);
        wingman.target += wingman.target_velocity * tick;
    }
    CHECK(wingman.arrived(flyer));

    const veer::Path<V> route{V(0), V(150, 0), V(150, 100), V(40, 90), V(120, 200)};
    veer::FollowPath follow{route};
    const auto run = simulate_checked(trial_flyer, follow, 50);
    CHECK(time_until(run, within(12, V(150, 100))) < 20);
    CHECK(follow.arrived(run.back()));
    check_circles(run, V(120, 200), tick);
}

TEST_CASE("A flyer avoids by turning") {
    const int seed = any_seed(6);
    veer::Random random = random_of(seed);
    const float dt = step_of(seed);
    CAPTURE(seed);
    auto level = scatter_balls(random, 25, V(90, -120), V(340, 120), V(5, 25), 10);
    add_box(level, V(370, -60), V(375, 60));
    const V goal(440, random.between(-50.0F, 50.0F));
    const auto run =
        simulate_checked(trial_flyer, veer::ContextSteering{level, veer::Arrive{goal}}, 60, dt);
    CHECK(worst_overlap(run, level) == 0);
    CHECK(time_until(run, within(25, goal), dt) < 30);

    auto sky = scatter_balls(random, 60, V3(60, -50, -80), V3(340, 50, 80), V(5, 25), 3);
    sky.add(veer::Plane<V3>{V3(0, -40, 0)});
    const V3 far(420, random.between(-30.0F, 30.0F), random.between(-30.0F, 30.0F));
    const auto flight =
        simulate_checked(in_3d(trial_flyer), veer::ContextSteering{sky, veer::Arrive{far}}, 25, dt);
    CHECK(worst_overlap(flight, sky) == 0);
    CHECK(time_until(flight, within(25, far), dt) < 20);
}

TEST_CASE("A flyer shut in a room with its goal outside never touches a wall") {
    const int seed = any_seed(3);
    veer::Random random = random_of(seed);
    const auto room = walls({V(-70, -50), V(90, -50), V(90, 50), V(-70, 50), V(-70, -50)});
    const veer::Seek seek{random.direction<V>() * 300.0F};
    CAPTURE(seed);
    CHECK(worst_overlap(
              simulate_checked(trial_flyer, veer::ContextSteering{room, seek}, 60, step_of(seed)),
              room) == 0);
}
