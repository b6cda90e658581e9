#include "support/arena.hpp"

namespace {

const Vehicle stroller{.max_speed = 1.3F, .max_force = 4};
const Vehicle runner{.max_speed = 3, .max_force = 6};

/// The time of a lone walker over the free walk. The level is built by `build`.
float lone_ratio(const Variant& variant, auto build, const std::vector<V>& route,
                 bool with_context) {
    Arena arena{variant};
    build(arena);
    arena.add_follower(stroller, route, with_context);
    arena.run_until_home(60, true);
    return arena.time_ratio(0);
}

void check_sound_route(auto build, const std::vector<V>& route, float limit) {
    const Variant variant = any_variant(0.05F);
    CAPTURE(variant.seed);
    const float with = lone_ratio(variant, build, route, true);
    const float without = lone_ratio(variant, build, route, false);
    CHECK(with <= limit);
    CHECK(without <= limit);
    CHECK(with <= without * 1.01F);
}

} // namespace

TEST_CASE("A walker takes a door that is little wider than itself") {
    check_sound_route([](Arena& arena) { arena.add_door(1.2F, 0.2F); },
                      {V(-10, 2), V(-1, 0), V(10, 0)}, 1.1F);
}

TEST_CASE("A walker takes a hairpin") {
    const auto build = [](Arena& arena) {
        arena.add_box(V(-30, -2), V(0));
        arena.add_box(V(-30, 2), V(30, 3));
    };
    check_sound_route(build, {V(-5, -2.8), V(0.8, -2.8), V(0.8, 0.8), V(-10, 0.8)}, 1.1F);
}

TEST_CASE("A route may touch corners") {
    check_sound_route([](Arena& arena) { arena.add_box(V(4, -13), V(6, 3)); },
                      {V(0), V(4, 3), V(6, 3), V(10, 0)}, 1.3F);
    check_sound_route([](Arena& arena) { arena.add_box(V(4, 13), V(6, -3)); },
                      {V(0), V(4, -3), V(6, -3), V(10, 0)}, 1.1F);
    check_sound_route([](Arena& arena) { arena.add_door(1.2F, 1); },
                      {V(-4, 6), V(-0.5, 0.6), V(0.5, -0.6), V(4, -6)}, 1.3F);
}

TEST_CASE("A runner turns in a corridor one tile wide") {
    Arena arena{any_variant(0.05F)};
    arena.add_box(V(-3, -1.5), V(9, -0.5));
    arena.add_box(V(6.5, -3), V(7.5, 9));
    arena.add_box(V(-4.5, 0.5), V(5.5, 10.5));
    arena.add_follower({.max_speed = 4, .max_force = 16, .radius = 0.3F}, {V(0), V(6, 0), V(6, 6)});
    arena.run_until_home(5, true);
    CHECK(arena.walked / arena.variant.scale <= 13);
}

TEST_CASE("A crate on the route is passed alike, however FollowPath is wrapped") {
    const Variant variant = any_variant(0.05F);
    const auto time_with = [&](auto wrap) {
        Arena arena{variant};
        arena.add_box(V(9, -4), V(11, 4));
        const veer::FollowPath follow{arena.paths.emplace_back(arena.path({V(0), V(20, 0)}))};
        arena.add_walker({}, arena.context(wrap(follow)), V(20, 0));
        arena.run_until_home(18, true);
        return arena.time;
    };
    const auto direct = Approx(time_with([](auto follow) { return follow; })).margin(0.2);
    CHECK(time_with([](auto follow) {
              return veer::Blend{veer::weight(2, follow), veer::FaceVelocity<V>{}};
          }) == direct);
    CHECK(time_with([](auto follow) { return veer::Priority{veer::Flee{V(1e5), 1.0F}, follow}; }) ==
          direct);
    CHECK(time_with([](auto follow) {
              return [follow](const Vehicle& vehicle, float dt) mutable {
                  return follow(vehicle, dt);
              };
          }) == direct);
}

TEST_CASE("A route passes through OnGround to a ContextSteering outside it") {
    veer::Obstacles<V3> level;
    level.add(veer::Box{V3(5, 0, -5), V3(1, 50, 8)});
    const veer::Path<V> route{V(0), V(4, 3), V(6, 3), V(10, 0)};
    const auto run =
        simulate(veer::Vehicle<V3>{},
                 veer::ContextSteering{
                     level, veer::OnGround{veer::GroundPlane<V3>::xz(), veer::FollowPath{route}}},
                 8);
    CHECK(run.back().position == Near(V3(10, 0, 0), 0.05));
    CHECK(worst_overlap(run, level) == 0);
}

TEST_CASE("A member of little weight does not blind avoidance") {
    Arena arena{any_variant(0.05F)};
    const float scale = arena.variant.scale;
    arena.add_box(V(5, -3), V(7, 3));
    const veer::Blend blend{veer::Arrive{arena.place(V(15, 0))},
                            veer::weight(0.001F, veer::KeepDistance{V(0), 10 * scale, 10 * scale})};
    arena.add_walker({}, arena.context(blend), V(15, 0));
    arena.run_until_home(15, true);
}

TEST_CASE("An obstacle that creeps is still a wall") {
    Arena arena{any_variant(0.05F)};
    arena.level.set_velocity(arena.add_box(V(5, -3), V(7, 3)),
                             arena.place(GENERATE(V(0, 1e-6), V(0, 0.05), V(0, -0.3), V(-0.3, 0))));
    arena.add_walker({}, arena.context(veer::Arrive{arena.place(V(15, 0))}), V(15, 0));
    arena.run_until_home(15, true);
}

TEST_CASE("A route that is replaced near its end is not walked again") {
    Arena arena{any_variant(0.05F)};
    arena.add_follower(runner, {V(0), V(10, 0), V(10, 5), V(0, 5)});
    while (arena.time < 20 && !(arena.position(0).y > 4 && arena.position(0).x < 1.2F)) {
        arena.step();
    }
    for (const float end : {0.01F, 0.02F}) {
        arena.paths[0] = arena.path({V(0), V(10, 0), V(10, 5), V(end, 5)});
        arena.run(3);
        CHECK(arena.position(0) == Near(V(end, 5), 0.005));
        CHECK(arena.fastest() < 0.01F * arena.variant.scale);
    }
}

TEST_CASE("A route that is replaced every frame, and starts behind the walker, is as quick") {
    const Variant variant = any_variant(0.05F);
    const auto time_if = [&](bool replaced) {
        Arena arena{variant};
        std::vector route{V(0), V(10, 0), V(10, 1.2), V(2, 1.2), V(2, -6)};
        arena.add_follower(runner, route);
        while (arena.time < 30 && glm::distance(arena.position(0), route.back()) > 0.5F) {
            route.front().x -= replaced ? 1e-3F : 0;
            arena.paths[0] = arena.path(route);
            arena.step();
        }
        return arena.time;
    };
    CHECK(time_if(true) == Approx(time_if(false)).margin(0.3));
}

TEST_CASE("A walker that is put down further along its route goes on from there") {
    Arena arena{any_variant(0.05F)};
    arena.add_follower(runner, {V(0), V(30, 0), V(30, 12), V(0, 12), V(0, 20)});
    while (arena.time < 5 && arena.position(0).x < 3) {
        arena.step();
    }
    arena.vehicles[0].position = arena.place(GENERATE(V(4, 12), V(4, 13.5)));
    arena.run_until_home(arena.time + 7, true);
}

TEST_CASE("A heavy ship swerves round a rock without stopping") {
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(1000, GENERATE(0, 15)), 40.0F});
    const Vehicle ship{.velocity = V(20, 0), .max_speed = 20, .max_force = 0.5F, .radius = 10};
    const auto run = simulate(ship, veer::ContextSteering{level, veer::Seek{V(3000, 0)}}, 90,
                              any_variant(0.05F).dt);
    CHECK(-peak(run, [](const Vehicle& each) { return -each.speed(); }) >= 15);
    CHECK(run.back().position.x > 1500);
    CHECK(worst_overlap(run, level) == 0);
}

TEST_CASE("Two who meet at a door take turns", "[take_turns]") {
    Arena arena{any_variant(0.05F)};
    arena.add_door(1.4F, 0.2F);
    arena.add_follower(stroller, {V(GENERATE(-3, -2, -1.5), -1), V(-1, 0), V(10, 0)});
    arena.add_follower(stroller, {V(2, 1), V(1, 0), V(-10, 0)});
    arena.run_until_home(30, true);
    CHECK(arena.time_ratio(0) <= 1.6F);
    CHECK(arena.time_ratio(1) <= 1.6F);
}

TEST_CASE("The faster of two on one route overtakes") {
    Arena arena{any_variant(0.05F)};
    arena.add_follower({.max_speed = 1.6F, .max_force = 4}, {V(-3, 0), V(40, 0)});
    arena.add_follower({.max_speed = 0.9F, .max_force = 4}, {V(0), V(40, 0)});
    arena.run_until_home(60, true);
    CHECK(arena.time_ratio(0) <= 1.1F);
}

TEST_CASE("A crowd leaves by a door as fast as people do, and strands nobody") {
    Arena arena{any_variant(0.05F), 2};
    // A wide path is as wide as the door, and has no ContextSteering.
    const auto kind =
        GENERATE(std::pair{0.8F, false}, std::pair{1.2F, false}, std::pair{1.6F, true},
                 std::pair{2.0F, false}, std::pair{2.4F, false}, std::pair{2.4F, true});
    const float width = kind.first;
    const bool wide = kind.second;
    arena.add_door(width, 1);
    for (int index = 0; index < 150; ++index) {
        const V start = V(-2, 0) + V(glm::ivec2(-index / 15, index % 15 - 7)) * 0.6F;
        arena.add_follower({.max_speed = 1.3F, .max_force = 4, .radius = 0.2F},
                           {start, V(-1, 0), V(2, 0), V(5, 0)}, !wide, wide ? width : 0);
    }
    CAPTURE(width, arena.variant.seed);
    arena.run_until_home(150, true);
    const auto [first, last] = std::minmax_element(arena.arrivals.begin(), arena.arrivals.end());
    CHECK(149 / (*last - *first) / width >= 1.8F);
}

TEST_CASE("It needs a route when its way is shut, and no longer once it has one") {
    Arena arena{any_variant(0.05F)};
    arena.add_box(V(-0.1, 0.7), V(0.1, 8));
    arena.add_box(V(-0.1, -0.7), V(0.1, -60));
    arena.add_follower(stroller, {V(-12, 0), V(10, 0)}, GENERATE(true, false));
    arena.run(2);
    CHECK_FALSE(arena.agents[0].needs_route());
    // A shut door, one that is ajar, or a body in it that will not move.
    const int kind = GENERATE(0, 1, 2);
    if (kind == 2) {
        arena.add_passive({});
    } else {
        arena.add_box(V(-0.1, kind == 0 ? -0.7 : 0.1), V(0.1, 0.7));
    }
    while (arena.time < 20 && !arena.agents[0].needs_route()) {
        arena.step();
    }
    CAPTURE(kind, arena.variant.seed);
    CHECK(arena.time < 16);
    arena.paths[0] = arena.path({arena.position(0), V(-1, 9), V(1, 9), V(10, 0)});
    arena.run(1);
    CHECK_FALSE(arena.agents[0].needs_route());
    arena.run_until_home(50, true);
}

TEST_CASE("It needs a route when it is put down behind a wall") {
    Arena arena{any_variant(0.05F)};
    arena.add_box(V(-60, 1), V(60, 1.2));
    arena.add_follower(stroller, {V(0), V(30, 0)}, GENERATE(true, false));
    arena.run(2);
    arena.vehicles[0].position = arena.place(V(3, 2.5));
    arena.step();
    CHECK(arena.agents[0].needs_route());
}

TEST_CASE("One that is only waiting its turn needs no route") {
    Arena arena{any_variant(0.05F)};
    arena.add_door(1.4F, 1);
    for (const scenes::Trip& trip : scenes::before_door(30, arena.variant.seed)) {
        arena.add_follower(stroller, {trip.start, V(-1, 0), V(1, 0), trip.goal});
    }
    int asks = 0;
    float held_up = 0;
    while (arena.time < 40) {
        arena.step();
        for (const auto& agent : arena.agents) {
            asks += agent.needs_route() ? 1 : 0;
            held_up = std::max(held_up, agent.held_up());
        }
    }
    CHECK(held_up > 0.9F);
    CHECK(asks == 0);
}
