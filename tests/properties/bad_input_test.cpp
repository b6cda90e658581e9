#include "support/check.hpp"
#include "support/sample_world.hpp"

namespace {

const std::array bad_numbers{NAN, INFINITY, -INFINITY, 3e38F};

template <class W>
bool is_sound(const veer::Vehicle<W>& vehicle) {
    return glm::length(vehicle.position) < 1e3F && vehicle.speed() < 2.01F &&
           std::abs(glm::length(vehicle.forward) + glm::length(vehicle.left()) - 2) < 1e-3F;
}

} // namespace

TEMPLATE_TEST_CASE("A bad target leaves its vehicle sound", "[non-finite]", V, V3) {
    const Traps traps(false);
    SampleWorld<TestType> world;
    for (const float bad : bad_numbers) {
        for (auto& sample : world.samples(TestType(bad))) {
            for (const Body kind : all_bodies) {
                std::vector group{world.vehicle(0, 0, kind), world.vehicle(1, 1)};
                world.neighbors.rebuild(group);
                CAPTURE(sample.name, bad, kind);
                CHECK(is_sound(simulate(group[0], sample.behavior, 0.5).back()));
            }
        }
    }
}

TEST_CASE("A behaviour with state recovers from a bad target", "[non-finite]") {
    const Traps traps(false);
    const auto level = walls({V(3, -2), V(3, 2)});
    veer::Neighbors<V> neighbors{5};
    for (const float bad : bad_numbers) {
        veer::Navigate<V, veer::AnyBehavior<V>> walk{neighbors, level, veer::Arrive{V(bad)}};
        const Vehicle after = simulate(Vehicle{.velocity = V(1)}, walk, 1).back();
        walk.inner() = veer::Arrive{V(8, 0)};
        CHECK(simulate(after, walk, 12).back().position == Near(V(8, 0), 0.05));
    }
}

TEST_CASE("A bad member of a blend is ignored, and the rest are not", "[non-finite]") {
    const Traps traps(false);
    const float bad = GENERATE(NAN, INFINITY);
    const veer::Seek seek{V(9, 0)};
    const auto spoilt = [bad](const Vehicle&, float) {
        return veer::Steering<V>{.linear = V(bad), .weight = 1, .turn = bad, .turn_weight = 1};
    };
    const std::vector<veer::AnyBehavior<V>> members{
        spoilt, veer::weight(2, spoilt), veer::Orbit{V(1), 2.0F, 1.0F, V(bad)},
        veer::StayWithin{veer::Sphere{V(bad), 1.0F}}, veer::StayWithin{veer::Sphere{V(5), bad}}};
    const auto outcome = [](veer::AnyBehavior<V> behavior) {
        const Vehicle end = simulate(Vehicle{.forward = V(0, 1)}, behavior, 1).back();
        return std::array{end.position, end.forward};
    };
    const auto alone = outcome(seek);
    for (const auto& member : members) {
        CHECK(outcome(veer::Blend{member, seek}) == alone);
        CHECK(outcome(veer::Priority{member, seek}) == alone);
        CHECK(outcome(veer::Budget{member, seek})[0] == Near(alone[0], 0.05));
        CHECK(outcome(veer::DynamicBlend<V>{{{1, member}, {1, seek}}}) == alone);
    }
    for (const veer::Zone<V>& zone :
         {veer::Zone{veer::Sphere{V(bad), 1.0F}}, veer::Zone{veer::Sphere{V(1), bad}},
          veer::Zone{veer::Segment{V(1, 0), V(bad)}},
          veer::Zone{veer::Sphere{V(0, 2), 1.0F}, V(bad)}}) {
        CHECK(outcome(veer::ContextSteering{zone, seek})[0] == Near(alone[0]));
    }
}

TEMPLATE_TEST_CASE("An infinite limit is the same as `unlimited`", "[non-finite]", V, V3) {
    using Mover = veer::Vehicle<TestType>;
    const Traps traps(false);
    SampleWorld<TestType> world;
    const int field = GENERATE(0, 1, 2);
    for (const auto& sample : world.samples(world.point(9, 1))) {
        for (const Body kind : all_bodies) {
            const auto end_with = [&](float limit) {
                std::vector group{world.vehicle(0, 0, kind), world.vehicle(1, 1)};
                Mover& body = group[0];
                (field == 0   ? body.max_force
                 : field == 1 ? body.max_turn_rate
                              : body.max_turn_acceleration) = limit;
                world.neighbors.rebuild(group);
                return simulate(body, veer::AnyBehavior<TestType>(sample.behavior), 0.5).back();
            };
            CAPTURE(sample.name, field, kind);
            const Mover end = end_with(INFINITY);
            REQUIRE(is_sound(end));
            REQUIRE(end.position == Near(end_with(veer::unlimited).position));
        }
    }
}

TEST_CASE("A world that has been moved from is empty, and can be used again") {
    // NOLINTBEGIN(bugprone-use-after-move): that is what is tested
    veer::Obstacles<V> level = walls({V(1, -1), V(1), V(2)});
    const veer::Obstacles<V> other_level = std::move(level);
    CHECK(level.size() == 0);
    CHECK_FALSE(level.nearest(V(0)));
    level.add(veer::Sphere{V(3, 0), 1.0F});
    CHECK(level.nearest(V(0)).value_or(veer::Hit<V>{}).distance == 2);
    CHECK(other_level.size() == 2);

    const std::vector<Vehicle> pair{{}, {.position = V(1)}};
    veer::Neighbors<V> neighbors{5};
    neighbors.rebuild(pair);
    const veer::Neighbors<V> other_neighbors = std::move(neighbors);
    CHECK(neighbors.order().empty());
    CHECK(veer::Flock{neighbors}(pair[0], tick).weight == 0);
    neighbors.rebuild(pair);
    CHECK(desired(veer::Flock{neighbors}, pair[0]) ==
          desired(veer::Flock{other_neighbors}, pair[0]));

    veer::Path<V> path{V(0), V(5)};
    const veer::Path<V> other_path = std::move(path);
    CHECK(veer::FollowPath{path}(pair[0], tick).weight == 0);
    CHECK(path.nearest(V(1)).distance == 0);

    veer::FlowField<V> field{V(0), 1, {2, 2}};
    const veer::FlowField<V> other_field = std::move(field);
    CHECK(field(V(0)) == V(0));
    // NOLINTEND(bugprone-use-after-move)
}

TEMPLATE_TEST_CASE("One bad agent does not infect the others", "[non-finite]", V, V3) {
    const Traps traps(false);
    SampleRun<TestType> clean;
    clean.advance(40, tick);
    // The order of a sum follows the number of agents, so for the same bits it takes as many.
    SampleRun<TestType> padded;
    padded.vehicles.resize(clean.vehicles.size() * 3 / 2, {.position = TestType(NAN)});
    padded.behaviors.resize(padded.vehicles.size());
    padded.advance(40, tick);
    padded.vehicles.resize(clean.vehicles.size());
    for (std::size_t index = 0; index < clean.vehicles.size(); ++index) {
        REQUIRE(padded.vehicles[index].position == Near(clean.vehicles[index].position));
    }
    for (const float bad : bad_numbers) {
        for (const bool in_velocity : {false, true}) {
            SampleRun<TestType> run;
            const std::size_t count = run.vehicles.size();
            // One bad agent for each sample.
            for (std::size_t index = 0; index < count / 2; ++index) {
                run.behaviors.push_back(veer::AnyBehavior<TestType>(run.behaviors[index]));
                run.vehicles.push_back(run.world.vehicle(1, 1));
                run.vehicles.back().position.x = in_velocity ? 1 : bad;
            }
            for (int step = 0; step < 40; ++step) {
                for (std::size_t index = count; index < run.vehicles.size() && in_velocity;
                     ++index) {
                    run.vehicles[index].velocity.y = bad;
                }
                run.advance(1, tick);
            }
            CAPTURE(bad, in_velocity);
            CHECK(run.world.neighbors.order().size() == run.vehicles.size());
            run.vehicles.resize(count);
            CHECK(run.hash() == padded.hash());
        }
    }
}

TEST_CASE("Bad points in the world are ignored", "[non-finite]") {
    const Traps traps(false);
    for (const float bad : bad_numbers) {
        veer::Obstacles<V> level;
        level.add(veer::Sphere{V(bad), 1.0F});
        level.add(veer::Segment{V(0), V(bad, 1)});
        level.add(veer::Polygon<V>{});
        level.add(veer::Sphere{V(5, 0), 1.0F}, V(bad));
        level.advance(1);
        CHECK(level.nearest(V(0)).value_or(veer::Hit<V>{}).distance == 4);
        CHECK(veer::Path<V>{V(0), V(bad), V(3, 4)}.length() == 5);
        CHECK(veer::FlowField<V>{V(0), 1, {2, 2}}(V(bad)) == V(0));

        Vehicle vehicle;
        vehicle.apply({.linear = V(bad), .weight = 1, .turn = bad, .turn_weight = 1}, tick, V(NAN));
        CHECK(is_sound(vehicle));
    }
}

TEMPLATE_TEST_CASE("A one-second hitch does not blow up", "", V, V3) {
    SampleRun<TestType> run;
    for (int round = 0; round < 10; ++round) {
        run.advance(20, tick);
        run.advance(1, 1);
    }
    CHECK(peak(run.vehicles, [](const auto& vehicle) { return glm::length(vehicle.position); }) <
          30);
    CHECK(peak(run.vehicles, [](const auto& vehicle) { return vehicle.speed(); }) < 3);
}

TEST_CASE("Empty worlds are ordinary") {
    veer::Neighbors<V> nobody{5};
    nobody.rebuild(std::vector<Vehicle>{});
    const veer::Obstacles<V> nothing;
    const veer::Formation<V> disbanded;
    const veer::Queue<V> closed;
    CHECK(nobody.order().empty());
    CHECK(veer::Blend{veer::Flock{nobody}, veer::Flock<V>{}, veer::AvoidCollisions{nobody},
                      veer::AvoidObstacles{nothing}, veer::FollowWall{nothing},
                      veer::FollowPath<V>{}, veer::KeepFormation{disbanded, 0},
                      veer::WaitInLine{closed, 0}, veer::Blend{}}(Vehicle{}, tick)
              .weight == 0);
    CHECK(desired(veer::AvoidAgents{nobody, veer::Seek{V(9, 0)}, nothing}, Vehicle{}) ==
          Near(V(2, 0)));
}
