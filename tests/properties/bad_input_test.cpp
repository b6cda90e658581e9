#include "support/check.hpp"
#include "support/stage.hpp"

namespace {

const std::array bad_numbers{NAN, INFINITY, -INFINITY, 3e38F};

template <class W>
bool is_sound(const veer::Vehicle<W>& vehicle) {
    return glm::length(vehicle.position) < 1e3F && vehicle.speed() < 2.01F &&
           std::abs(glm::length(vehicle.forward) + glm::length(vehicle.left()) - 2) < 1e-3F;
}

} // namespace

TEMPLATE_TEST_CASE("A bad target leaves its vehicle sound, and its behaviour too", "[non-finite]",
                   V, V3) {
    const Traps traps(false);
    Stage<TestType> stage;
    for (const float bad : bad_numbers) {
        for (auto& role : stage.roles(TestType(bad))) {
            for (const bool car : {false, true}) {
                std::vector group{stage.vehicle(0, 0), stage.vehicle(1, 1)};
                group[0].forward_only = car;
                stage.neighbors.rebuild(group);
                CAPTURE(role.name, bad, car);
                CHECK(is_sound(simulate(group[0], role.behavior, 0.5).back()));
            }
        }
    }
}

TEMPLATE_TEST_CASE("One bad agent does not infect the others", "[non-finite]", V, V3) {
    const Traps traps(false);
    Play<TestType> clean;
    clean.run(40, tick);
    for (const float bad : bad_numbers) {
        for (const bool in_velocity : {false, true}) {
            Play<TestType> play;
            const std::size_t count = play.vehicles.size();
            // One bad agent for each role.
            for (std::size_t index = 0; index < count / 2; ++index) {
                play.behaviors.push_back(veer::AnyBehavior<TestType>(play.behaviors[index]));
                play.vehicles.push_back(play.stage.vehicle(1, 1));
                play.vehicles.back().position.x = in_velocity ? 1 : bad;
            }
            for (int step = 0; step < 40; ++step) {
                for (std::size_t index = count; index < play.vehicles.size() && in_velocity;
                     ++index) {
                    play.vehicles[index].velocity.y = bad;
                }
                play.run(1, tick);
            }
            CAPTURE(bad, in_velocity);
            CHECK(play.stage.neighbors.order().size() == play.vehicles.size());
            play.vehicles.resize(count);
            CHECK(play.hash() == clean.hash());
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
    Play<TestType> play;
    for (int round = 0; round < 10; ++round) {
        play.run(20, tick);
        play.run(1, 1);
    }
    CHECK(peak(play.vehicles, [](const auto& vehicle) { return glm::length(vehicle.position); }) <
          30);
    CHECK(peak(play.vehicles, [](const auto& vehicle) { return vehicle.speed(); }) < 3);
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
