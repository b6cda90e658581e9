#include "support/arena.hpp"

TEST_CASE("Agents that brake very differently do not overlap", "[keep_stops_apart]") {
    Arena arena{any_variant(tick), 15.5F};
    veer::Random random{arena.variant.seed};
    // They start on a grid and change places.
    std::vector<V> places;
    places.reserve(64);
    for (int index = 0; index < 64; ++index) {
        places.push_back(V(glm::ivec2(index % 8, index / 8)) * 5.5F + random.between(V(-1), V(1)));
    }
    for (std::size_t i = 0; i < 60; ++i) {
        const V goal = places[63 - i];
        arena.add_walker(
            {.position = places[i], .max_speed = 5, .max_force = i % 2 == 0 ? 50.0F : 2.0F},
            arena.context(veer::Arrive{arena.place(goal)}), goal);
    }
    arena.run_until_home(90, false);
}

TEST_CASE("A walker does not run into a leader that the game stops dead", "[last_resort]") {
    Arena arena{any_variant(tick), 6};
    const bool roots = GENERATE(true, false);
    const float behind = GENERATE(1.05F, 1.5F, 3.0F);
    arena.add_box(V(-9, 0.6), V(99, 2));
    arena.add_box(V(-9, -0.6), V(99, -2));
    for (const float x : {0.0F, -behind}) {
        arena.add_walker({.position = V(x, 0), .max_speed = 6},
                         arena.context(veer::Arrive{arena.place(V(90 + x, 0))}), V(90 + x, 0));
    }
    arena.run(4);
    REQUIRE(arena.acceleration <= 1.001F);
    if (roots) {
        arena.vehicles[0].max_speed = 0;
    } else {
        arena.vehicles[0].velocity = V(0);
    }
    for (int step = steps_in(2, arena.dt); step > 0; --step) {
        arena.neighbors.rebuild(arena.vehicles);
        const Vehicle& follower = arena.vehicles[1];
        const veer::Steering<V> steering =
            decltype(arena.agents)::value_type(arena.agents[1])(follower, arena.dt);
        REQUIRE(glm::length(follower.force(steering, arena.dt)) <= follower.max_force * 1.001F);
        const V next = follower.next_velocity(steering, arena.dt);
        arena.step();
        REQUIRE(follower.velocity == next);
    }
    CHECK(arena.overlap <= 0.05);
}

TEST_CASE("A long wall that advances herds a standing crowd before it", "[herd]") {
    Arena arena{any_variant(tick), 3};
    const float thickness = GENERATE(0.0F, 1.0F);
    const int columns = GENERATE(3, 6);
    const bool has_posts = GENERATE(false, true);
    const veer::ObstacleId wall = arena.add_box(V(-2 - thickness, -40), V(-2, 40));
    arena.level.set_velocity(wall, arena.place(V(1, 0)));
    for (int index = 0; index < 30; ++index) {
        const V post = V(glm::ivec2(index % columns, index / columns)) * 0.8F;
        arena.add_walker(
            {.position = post, .radius = 0.3F},
            arena.context(has_posts ? veer::Arrive{arena.place(post)} : veer::AnyBehavior<V>{}),
            post);
    }
    arena.run(15);
    CAPTURE(arena.variant.seed, thickness, columns, has_posts);
    CHECK(arena.overlap < 0.15);
    for (std::size_t i = 0; i < 30; ++i) {
        REQUIRE(arena.position(i).x > 13);
    }
}

TEST_CASE("Walkers pass blocks that slide across their way") {
    const Variant variant = any_variant(tick);
    for (int phase = 0; phase < 10; ++phase) {
        Arena arena{variant, 4};
        std::array<veer::ObstacleId, 2> blocks;
        const auto angle = [&](std::size_t block) {
            return 0.3F * arena.time + 0.2F * pi * static_cast<float>(phase) +
                   2 * static_cast<float>(block);
        };
        for (std::size_t block = 0; block < 2; ++block) {
            const V center(block == 0 ? -2.5F : 2.5F, 4 * std::sin(angle(block)));
            blocks[block] = arena.add_box(center - V(0.5, 2), center + V(0.5, 2));
        }
        for (int index = 0; index < 6; ++index) {
            const V start(-8, static_cast<float>(index) - 2.5F);
            const V goal = start + V(16, 0);
            arena.add_walker({.position = start, .radius = 0.4F},
                             arena.context(veer::Arrive{arena.place(goal)}), goal);
        }
        while (arena.time < 40 && !arena.all_home()) {
            for (std::size_t block = 0; block < 2; ++block) {
                arena.level.set_velocity(blocks[block],
                                         arena.place(V(0, 1.2F * std::cos(angle(block)))));
            }
            arena.step();
        }
        CAPTURE(variant.seed, phase);
        CHECK(arena.all_home());
        CHECK(arena.overlap < 0.15);
    }
}

TEST_CASE("A walker who crosses a road waits for a car that does not avoid", "[mind_fast_bodies]") {
    const Variant variant = any_variant(tick);
    const float car_speed = GENERATE(4.0F, 8.0F);
    for (int timing = 0; timing <= 20; ++timing) {
        Arena arena{variant, 30};
        arena.add_walker({.position = V(0, -6), .max_speed = 1.5F, .radius = 0.3F},
                         arena.context(veer::Arrive{arena.place(V(0, 6))}), V(0, 6));
        const float seconds_away = 2 + 0.2F * static_cast<float>(timing);
        arena.add_passive({.position = V(-car_speed * seconds_away, 0),
                           .velocity = V(car_speed, 0),
                           .max_speed = car_speed,
                           .radius = 1.2F});
        double gap = 9;
        float furthest_aside = 0;
        while (arena.time < 20 && !arena.all_home()) {
            arena.step();
            gap = std::min(gap, least_gap(arena.vehicles));
            furthest_aside = std::max(furthest_aside, arena.position(0).x);
        }
        CAPTURE(variant.seed, car_speed, timing);
        CHECK(gap > 0);
        CHECK(furthest_aside < 1.5F);
        CHECK(arena.time < 13);
    }
}

TEST_CASE("A walker that is put inside a block of tiles leaves by the nearest open side",
          "[leave_walls]") {
    Arena arena{any_variant(tick), 3};
    const V start = GENERATE(V(0.7, 2.5), V(0.7, 2), V(0.7, 2.9), V(1.3, 3.05));
    const bool has_order = GENERATE(false, true);
    for (int tile = 0; tile < 36; ++tile) {
        const V corner(glm::ivec2(tile % 6, tile / 6));
        arena.add_box(corner, corner + V(1));
    }
    arena.add_walker(
        {.position = start, .radius = 0.3F},
        arena.context(has_order ? veer::Arrive{arena.place(V(12, 3))} : veer::AnyBehavior<V>{}),
        V(12, 3));
    while (arena.time < 5 && worst_overlap(arena.vehicles, arena.level) > 0.05) {
        arena.step();
    }
    CAPTURE(arena.variant.seed, start, has_order);
    CHECK(arena.time < 2);
    CHECK(arena.position(0).x < 0);
}

TEST_CASE("Two hundred that are spawned on one spot part in ten seconds", "[leave_heap]") {
    Arena arena{any_variant(tick)};
    const float scatter = GENERATE(0.0F, 0.5F);
    const bool wants_the_spot = GENERATE(false, true);
    veer::Random random{arena.variant.seed};
    for (int count = 0; count < 200; ++count) {
        arena.add_walker({.position = random.between(V(-1), V(1)) * scatter},
                         wants_the_spot ? veer::Arrive{V(0)} : veer::AnyBehavior<V>{}, V(0));
    }
    arena.run(10);
    CAPTURE(arena.variant.seed, scatter, wants_the_spot);
    CHECK(least_gap(arena.vehicles) > -0.025F * arena.variant.scale);
}
