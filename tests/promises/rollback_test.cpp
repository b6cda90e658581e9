#include "support/arena.hpp"

namespace {

void add_circle(Arena& arena, int count, float radius) {
    for (int index = 0; index < count; ++index) {
        const V start = bearing(2 * pi * static_cast<float>(index) / static_cast<float>(count));
        arena.add_walker({.position = start * radius},
                         arena.context(veer::Arrive{arena.place(-start * radius)}),
                         -start * radius);
    }
}

/// Every ten frames, rolls back and runs them again, and never saves the Neighbors. Returns how
/// often that gave other bits.
int rollbacks_that_differ(Arena& arena, int frames) {
    int differing = 0;
    for (int done = 0; done < frames; done += 10) {
        const auto saved = std::tuple(arena.vehicles, arena.agents, arena.time);
        arena.run(10 * arena.dt);
        const std::vector<Vehicle> first = arena.vehicles;
        std::tie(arena.vehicles, arena.agents, arena.time) = saved;
        arena.run(10 * arena.dt);
        differing +=
            std::ranges::equal(first, arena.vehicles, {}, &Vehicle::position, &Vehicle::position)
                ? 0
                : 1;
    }
    return differing;
}

/// As a character controller does, in a game that copies no intent.
void move_by_velocity(Arena& arena, std::size_t i, bool copies_goal_distance) {
    Vehicle& vehicle = arena.vehicles[i];
    const veer::Steering<V> steering = arena.agents[i](vehicle, arena.dt);
    vehicle.velocity = vehicle.next_velocity(steering, arena.dt);
    vehicle.position += vehicle.velocity * arena.dt;
    vehicle.goal_distance = copies_goal_distance ? steering.goal_distance : vehicle.goal_distance;
}

} // namespace

TEST_CASE("A crowd whose agents are stunned now and then rolls back exactly") {
    Arena arena{any_variant(tick)};
    const bool asks_while_stunned = GENERATE(false, true);
    add_circle(arena, 24, 8);
    arena.game_moves = [&](std::size_t i) {
        Vehicle& vehicle = arena.vehicles[i];
        const bool stunned = (steps_in(arena.time, arena.dt) + 5 * static_cast<int>(i)) % 120 < 15;
        if (stunned) {
            if (asks_while_stunned) {
                (void)arena.agents[i](vehicle, arena.dt);
            }
            vehicle.apply(veer::steer_to_velocity(vehicle, V(0)), arena.dt);
        }
        return stunned;
    };
    CHECK(rollbacks_that_differ(arena, 600) == 0);
}

TEST_CASE("On open ground, a game that copies only goal_distance rolls back exactly") {
    Arena arena{any_variant(tick)};
    add_circle(arena, 24, 8);
    arena.game_moves = [&](std::size_t i) { return move_by_velocity(arena, i, true), true; };
    CHECK(rollbacks_that_differ(arena, steps_in(25, arena.dt)) == 0);
    CHECK(arena.all_home());
    CHECK(arena.overlap <= 0.05);
}

TEST_CASE("A game that copies no intent gets its crowd through a door for one, both ways") {
    Arena arena{any_variant()};
    const bool copies_goal_distance = GENERATE(false, true);
    arena.add_door(1.4F, 2);
    for (const scenes::Trip& trip : scenes::both_ends(8, 4, arena.variant.seed)) {
        const V mouth(trip.start.x > 0 ? 2 : -2, 0);
        arena.add_follower({}, {trip.start, mouth, -mouth, trip.goal});
    }
    arena.game_moves = [&](std::size_t i) {
        return move_by_velocity(arena, i, copies_goal_distance), true;
    };
    arena.run_until_home(60, false);
}
