// The assert is replaced with one that takes note and carries on, as a release build would. So each
// case shows both that the mistake is named and that Veer survives it.
#include <string>

namespace {
std::string complaints;
} // namespace

#define VEER_ASSERT(condition, message)                                                            \
    static_cast<void>((condition) || complaints.append(message).empty())

#include "support/check.hpp"

namespace {

void expect(const char* words, auto mistake) {
    const Traps traps(false);
    complaints.clear();
    mistake();
    CAPTURE(words, complaints);
    CHECK(complaints.find(words) != std::string::npos);
}

void expect_of(const char* words, veer::AnyBehavior<V> behavior, Vehicle vehicle = {}) {
    expect(words,
           [&] { CHECK(glm::length(simulate(vehicle, behavior, 0.2).back().position) < 10); });
}

} // namespace

TEST_CASE("Mistakes in a vehicle") {
    const veer::Arrive arrive{V(3)};
    complaints.clear();
    simulate(Vehicle{}, arrive, 1);
    CHECK(complaints.empty());

    const float bad = GENERATE(-1.0F, NAN);
    expect_of("mass must be above 0", arrive, {.mass = 0});
    expect_of("mass must be above 0", arrive, {.mass = bad});
    expect_of("max_speed must be 0 or more", arrive, {.max_speed = bad});
    expect_of("max_force must be 0 or more", arrive, {.max_force = bad});
    expect_of("radius must be 0 or more", arrive, {.radius = bad});
    expect_of("response_time must be 0 or more", arrive, {.response_time = bad});
    expect_of("max_turn_rate must be 0 or more", arrive, {.max_turn_rate = bad});
    expect_of("max_turn_acceleration must be 0 or more", arrive, {.max_turn_acceleration = bad});
    expect_of("min_turn_radius must be 0 or more", arrive,
              {.forward_only = true, .min_turn_radius = bad});
    expect_of("max_reverse_speed must be 0 or more", arrive,
              {.forward_only = true, .max_reverse_speed = bad});
    for (const float least : {bad, 3.0F}) {
        expect_of("min_speed must be from 0 to max_speed", arrive,
                  {.forward_only = true, .min_speed = least});
    }
    expect_of("max_reverse_speed must be 0 if there is a min_speed", arrive,
              {.forward_only = true, .max_reverse_speed = 1, .min_speed = 1});
    expect_of("need forward_only", arrive, {.min_turn_radius = 1});
    expect_of("thrust_only and forward_only", arrive, {.forward_only = true, .thrust_only = true});
    expect("wheelbase must be 0 or more",
           [&] { CHECK(Vehicle{}.controls({}, tick, bad).steering_angle == 0); });
    for (const Vehicle& beyond :
         {Vehicle{.position = V(3e17, 0)}, Vehicle{.velocity = V(2e9, 0)}}) {
        const char* words =
            beyond.speed() > 0 ? "velocity must be under 1e9" : "position must be within 1e17";
        expect(words, [&] { simulate(beyond, arrive, 0.1); });
        expect(words, [&] { veer::Neighbors<V>{5}.rebuild(std::vector{beyond}); });
    }
    expect("dt must be 0 or more", [&] {
        Vehicle vehicle{.velocity = V(1)};
        vehicle.apply(arrive(vehicle, bad), bad);
        CHECK(vehicle.position == V(0));
    });
}

TEST_CASE("Mistakes in a behaviour") {
    const auto level = walls({V(1, -1), V(1)});
    const veer::Path<V> path{V(0), V(5)};
    veer::Neighbors<V> neighbors{5};
    neighbors.rebuild(std::vector<Vehicle>{{.position = V(1)}});

    expect_of("weight must be 0 or more", veer::weight(-1, veer::Seek{V(1)}));
    expect_of("Steering::weight must be above 0",
              [](const Vehicle&, float) { return veer::Steering<V>{.linear = V(1)}; });
    expect_of("Flee::panic_radius", veer::Flee{V(1), -1.0F});
    expect_of("Arrive::stop_radius", veer::Arrive{V(1), -1.0F});
    expect_of("Arrive::slowing_radius", veer::Arrive{V(1), 0.0F, -1.0F});
    expect_of("Jump::launch_speed", veer::Jump{V(1), V(2), -1.0F});
    expect_of("Jump::gravity", veer::Jump{V(1), V(2), 5.0F, 0.0F});
    expect_of("Limited::max_speed", veer::Limited{veer::Seek{V(1)}, -1.0F});
    expect_of("Limited::max_force", veer::Limited{veer::Seek{V(1)}, 1.0F, -1.0F});
    expect("projectile's speed",
           [] { static_cast<void>(veer::aim_point(V(0), V(1), V(0), -1.0F)); });
    expect_of("Pursue::max_prediction", veer::Pursue{V(1), V(1), -1.0F});
    expect_of("Evade::panic_radius", veer::Evade{V(1), V(1), -1.0F});
    expect_of("Wander::jitter", veer::Wander<V>{.jitter = -1});
    expect_of("Roam::interval", veer::Roam<V>{.interval = 0});
    expect_of("FollowPath::look_ahead", veer::FollowPath<V>{path, -1});
    expect_of("FollowWall::gap", veer::FollowWall{level, -1.0F});
    expect_of("AvoidObstacles::gap", veer::AvoidObstacles{level, 1.0F, -1.0F});
    expect_of("Hide::gap", veer::Hide{level, V(0), -1.0F});
    expect_of("Hide::range", veer::Hide{level, V(0), 1.0F, -1.0F});
    expect_of("KeepDistance::distance", veer::KeepDistance{V(1), -1.0F});
    expect_of("Orbit::radius", veer::Orbit{V(1), -1.0F});
    expect_of("from 0 to the Neighbors' range", veer::Separation{neighbors, 6.0F});
    expect_of("FlockRule::weight", veer::Flock<V>{neighbors, {-1}});

    veer::ContextSteering context{level, veer::Seek{V(5, 0)}};
    context.slot_count = 0;
    expect_of("slot_count must be from 4 to 4096", context);
    context.slot_count = ~std::size_t{0};
    expect_of("slot_count must be from 4 to 4096", context);
    veer::AvoidAgents crowd{neighbors, veer::Seek{V(5, 0)}};
    crowd.look_ahead = 0;
    expect_of("AvoidAgents::look_ahead", crowd);
}

TEST_CASE("Mistakes in the world") {
    veer::Obstacles<V> level;
    const auto stale = level.add(veer::Sphere{V(0), 1.0F});
    level.remove(stale);
    level.add(veer::Sphere{V(5, 0), 1.0F});
    expect("has not been removed", [&] { level.remove(stale); });
    expect("has not been removed", [&] { level.move_by({99, 1}, V(1)); });
    CHECK(level.nearest(V(0)).value_or(veer::Hit<V>{}).distance == 4);
    expect("radius and half_size", [&] { level.add(veer::Sphere{V(0), -1.0F}); });
    expect("radius and half_size", [&] { level.add(veer::Box{V(0), V(1, -1)}); });

    for (const veer::Shape<V>& shape :
         std::vector<veer::Shape<V>>{veer::Sphere{V(0), 1.0F}, veer::Plane<V>{}}) {
        expect("must not add, remove or move", [&] {
            veer::Obstacles<V> crates;
            for (int count = 0; count < 20; ++count) {
                crates.add(shape);
            }
            crates.for_each_near(V(0), 5, [&](auto id, const auto&) { crates.remove(id); });
        });
    }

    expect("range must be above 0", [] { veer::Neighbors<V>{0}.rebuild(std::vector<Vehicle>(3)); });
    expect("from 0 to the Neighbors' range",
           [] { veer::Neighbors<V>{5}.for_each_near(V(0), [](auto&) {}, {.radius = 6.0F}); });
    expect("width must be 0 or more",
           [] { CHECK(veer::Path<V>({V(0), V(1, 0)}, {.width = -1}).length() == 1); });
    const std::array ends{V(0), V(1, 0)};
    expect("widths must have one for each point",
           [&] { CHECK(veer::Path<V>(ends, std::array{2}).width_at(0) == 2); });
    expect("width must be 0 or more",
           [&] { CHECK(veer::Path<V>(ends, std::array{2, -1}).width_at(1) == 0); });
    expect("at least twice the range",
           [] { CHECK(veer::Neighbors<V>(5, V(9, 10)).world_size() == V(0, 10)); });
    expect("spacing must be above 0",
           [] { CHECK(veer::FlowField<V>(V(0), 0, {2, 2})(V(0)) == V(0)); });
    expect("node must be from 0", [] { veer::FlowField<V>(V(0), 1, {2, 2}).set({2, 0}, V(1)); });
    expect("node count from 1 to 1e9",
           [] { CHECK(veer::FlowField<V>(V(0), 1, {40'000, 40'000})(V(0)) == V(0)); });
    expect("up to 1e15", [] { CHECK(veer::Neighbors<V>{1e16}.range() == 1e15F); });
    expect("columns must be 1 or more",
           [] { CHECK(veer::formations::grid<V>(3, 0, 1).size() == 3); });
    expect("ids must be indices", [] {
        veer::Formation<V> squad{.offsets = {V(0)}};
        squad.join(7);
        squad.assign(std::vector<Vehicle>(2));
    });
}
