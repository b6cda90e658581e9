#include "support/arena.hpp"

#include <numeric>

// Small scenes that each show what one rule of the crowd is for. The other rules have their
// scenes in other files: search for the rule's name in square brackets.

namespace {

void walk_between(Arena& arena, V start, V goal, Vehicle vehicle = {}) {
    vehicle.position = start;
    arena.add_walker(vehicle, veer::Arrive{arena.place(goal)}, goal);
}

/// The least speed of the first agent between two times.
float least_speed(Arena& arena, float from, float until) {
    arena.run(from);
    float least = veer::unlimited;
    while (arena.time < until) {
        arena.step();
        least = std::min(least, arena.vehicles[0].speed() / arena.variant.scale);
    }
    return least;
}

} // namespace

TEST_CASE("Two who meet head-on pass on the right", "[keep_right]") {
    Arena arena{any_variant()};
    // Near their goals, agents form no lanes.
    walk_between(arena, V(-1.5, 0), V(1.5, 0));
    walk_between(arena, V(1.5, 0), V(-1.5, 0));
    arena.run(0.8);
    CHECK(arena.position(0).y < -0.2F);
    CHECK(arena.position(1).y > 0.2F);
}

TEST_CASE("A walker keeps most of its speed as it steps round a large oncomer", "[keep_speed]") {
    Arena arena{any_variant()};
    walk_between(arena, V(-2.5, 0.1), V(20, 0), {.velocity = V(2, 0)});
    walk_between(arena, V(2.5, 0), V(-20, 0), {.velocity = V(-2, 0), .radius = 1.5F});
    CHECK(least_speed(arena, 0, 3) > 1.45F);
}

TEST_CASE("A runner does not slow for a post that it will miss", "[look_past_corners]") {
    Arena arena{any_variant()};
    arena.level.add(veer::Sphere{arena.place(V(6, 0.8)), 0.2F * arena.variant.scale});
    walk_between(arena, V(0), V(40, 0), {.velocity = V(5, 0), .max_speed = 5});
    CHECK(least_speed(arena, 0, 2) > 4.9F);
}

TEST_CASE("Two whose goals are short of each other do not swerve", "[ignore_beyond_goal]") {
    Arena arena{any_variant()};
    walk_between(arena, V(-6, 0.2), V(-0.7, 0.2), {.max_speed = 4});
    walk_between(arena, V(6, 0), V(0.7, 0), {.max_speed = 4});
    float widest = 0;
    while (arena.time < 4) {
        arena.step();
        widest = std::max(widest, std::abs(arena.position(0).y - 0.2F));
    }
    CHECK(widest < 0.05F);
}

TEST_CASE("A push is handed back along a file in a corridor", "[inherit_rank]") {
    Arena arena{any_variant()};
    arena.add_box(V(0, 0.7), V(9, 30));
    arena.add_box(V(0, -0.7), V(9, -30));
    walk_between(arena, V(8.5, 0), V(-8, 0), {.priority = 1});
    for (int index = 0; index < 6; ++index) {
        const V start(7 - 1.2F * static_cast<float>(index), 0);
        walk_between(arena, start, start + V(14, 0));
    }
    while (arena.position(0).x > 0 && arena.time < 60) {
        arena.step();
    }
    CHECK(arena.time < 7);
}

TEST_CASE("A walker goes round agents that should make way, and never do", "[distrust]") {
    Arena arena{any_variant()};
    walk_between(arena, V(-6, 0.3), V(6, 0.3), {.layers = 2});
    for (int index = -2; index <= 2; ++index) {
        const V place(-0.3 * std::abs(index), 1.15 * index);
        walk_between(arena, place, place);
        arena.agents.back().layers = 1; // They do not see the walker.
    }
    arena.run_until_home(20, false);
}

TEST_CASE("A walker whose goal is walled in comes to rest, and says so", "[rest]") {
    Arena arena{any_variant()};
    for (const float side : {-1.0F, 1.0F}) {
        arena.add_box(V(-2, 2 * side), V(2, 1.8 * side));
        arena.add_box(V(2 * side, -2), V(1.8 * side, 2));
    }
    arena.add_walker({.position = V(-6, 0.3)}, arena.context(veer::Arrive{V(0)}), V(0));
    arena.run(100);
    const double before = arena.walked;
    arena.run(60);
    CHECK((arena.walked - before) / arena.variant.scale < 0.1);
    CHECK(arena.agents[0].blocked());
}

TEST_CASE("A walker whose routes lead it to and fro gives up", "[notice_circling]") {
    Arena arena{any_variant()};
    arena.add_follower({}, {V(0), V(9, 0), V(0, 20)});
    // A poor planner: it changes its mind at each end, and each route looks like a new one.
    bool to_right = true;
    while (arena.time < 300 && !arena.agents[0].blocked()) {
        if (arena.position(0).x * (to_right ? 1.0F : -1.0F) > 5) {
            to_right = !to_right;
            arena.paths[0] = arena.path({arena.position(0), V(to_right ? 9 : -9, 0), V(0, 20)});
        }
        arena.step();
    }
    CHECK(arena.time < 200);
}

TEST_CASE("A walker that is put among crossing rails gets out", "[break_out_of_walls]") {
    Arena arena{any_variant()};
    veer::Random random{arena.variant.seed + 100U * GENERATE(range(0U, 15U))};
    for (int index = 0; index < 3; ++index) {
        const V at = random.direction<V>() * random.between(0.0F, 0.45F);
        const V along = random.direction<V>() * 3.0F;
        arena.level.add(veer::Capsule{arena.place(at - along * random.between(0.0F, 1.0F)),
                                      arena.place(at + along), 0.02F});
    }
    walk_between(arena, V(0), V(8, 0));
    arena.run(10);
    CHECK(worst_overlap(arena.vehicles, arena.level) < 0.05);
}

TEST_CASE("Agents in a queue at a door do not walk round each other", "[follow_queue]") {
    Arena arena{any_variant()};
    arena.add_door(1.6F, 0.2F);
    for (const scenes::Trip& trip : scenes::before_door(40, arena.variant.seed)) {
        arena.add_follower({.max_speed = 1.5F}, {trip.start, V(0), V(30, 0)}, false);
    }
    float back = 0;
    while (arena.time < 15) {
        const auto before = arena.vehicles;
        arena.step();
        for (std::size_t i = 0; i < before.size(); ++i) {
            const float lost =
                glm::length(arena.vehicles[i].position) - glm::length(before[i].position);
            back += arena.position(i).x < -1 ? std::max(0.0F, lost) / arena.variant.scale : 0;
        }
    }
    CHECK(back < 54);
}

TEST_CASE("A fast walker behind a slow one in a corridor does not drive it on", "[queue_order]") {
    Arena arena{any_variant()};
    arena.add_box(V(-9, 0.7), V(30, 30));
    arena.add_box(V(-9, -0.7), V(30, -30));
    const veer::Arrive slow{arena.place(V(40, 0))};
    arena.add_walker(
        {},
        [slow](const Vehicle& self, float dt) {
            return veer::steer_to_velocity(self, self.desired_velocity(slow(self, dt)) * 0.25F);
        },
        V(40, 0));
    walk_between(arena, V(-3, 0), V(38, 0));
    arena.run(10);
    CHECK(arena.position(0).x < 10);
}

TEST_CASE("A pile of agents whose goals overlap comes to rest", "[wait_behind_pile]") {
    float total = 0;
    for (const Variant& variant : variants()) {
        Arena arena{variant};
        veer::Random random{variant.seed};
        for (const scenes::Trip& trip : scenes::shuffle(10, variant.seed)) {
            walk_between(arena, trip.start, random.between(V(-5), V(5)), {.max_speed = 1.5F});
        }
        total += arena.time_to_rest(90);
    }
    CHECK(total / static_cast<float>(variants().size()) < 36);
}

TEST_CASE("Of two who meet in a corridor, the one that is further in goes on",
          "[further_in_goes_first]") {
    Arena arena{any_variant()};
    arena.add_box(V(-10, 0.75), V(10, 30));
    arena.add_box(V(-10, -0.75), V(10, -30));
    const float side = GENERATE(-1.0F, 1.0F);
    for (const float from : {-1.0F, 1.0F}) {
        walk_between(arena, V(from * (from == side ? 10.0F : 22.0F), 0), V(-from * 14, 0));
    }
    arena.run_until_home(70, false);
    CHECK(arena.arrivals[side < 0 ? 0 : 1] < 18);
}

TEST_CASE("Two streams in a passage keep to opposite walls", "[keep_to_wall_side]") {
    float total = 0;
    for (const Variant& variant : variants()) {
        Arena arena{variant};
        arena.add_box(V(-10, 1.5), V(10, 30));
        arena.add_box(V(-10, -1.5), V(10, -30));
        for (const scenes::Trip& trip : scenes::both_ends(20, 4, variant.seed)) {
            const V mouth(trip.start.x > 0 ? 11 : -11, 0);
            arena.add_follower({.max_speed = 1.5F}, {trip.start, mouth, -mouth, trip.goal});
        }
        arena.run_until_home(90, true);
        total += std::accumulate(arena.arrivals.begin(), arena.arrivals.end(), 0.0F) / 40;
    }
    CHECK(total / static_cast<float>(variants().size()) < 33);
}
