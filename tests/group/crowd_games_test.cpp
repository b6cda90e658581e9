#include "support/arena.hpp"

namespace {

const Vehicle pedestrian{.max_speed = 1.5F};

void add_trips(Arena& arena, const scenes::Layout& layout) {
    for (const scenes::Trip& trip : layout) {
        arena.add_walker(scenes::walker(trip), veer::Arrive{arena.place(trip.goal)}, trip.goal);
    }
}

/// Sends attackers at a body of radius 1.5, and returns each one's distance from it at rest.
std::vector<float> besiege(Arena& arena, int count, float ring) {
    veer::Random random{arena.variant.seed};
    for (int index = 0; index < count; ++index) {
        const V start = V(-8 - ring, 0) + V(glm::ivec2(-index / 3, index % 3 - 1)) * 1.5F;
        arena.add_walker({.position = start + random.between(V(-0.2F), V(0.2F)),
                          .max_speed = 3,
                          .max_force = 12},
                         veer::Arrive{V(0), ring * arena.variant.scale}, V(0));
    }
    arena.add_passive({.radius = 1.5F});
    CHECK(arena.time_to_rest(40) <= 25);
    std::vector<float> distances(arena.agents.size());
    for (std::size_t i = 0; i < distances.size(); ++i) {
        distances[i] = glm::length(arena.position(i));
    }
    return distances;
}

} // namespace

TEST_CASE("A horde keeps up with a player who walks off", "[room_for_passive]") {
    Arena arena{any_variant()};
    for (int index = 0; index < 60; ++index) {
        const V start = V(-4, -5.4F) + V(glm::ivec2(-index / 10, index % 10)) * 1.2F;
        arena.add_walker({.position = start, .max_speed = 3, .max_force = 12}, veer::Seek<V>{},
                         V(0));
    }
    arena.add_passive({.velocity = V(1.5, 0)});
    while (arena.time < 40) {
        for (auto& agent : arena.agents) {
            agent.behavior.get_if<veer::Seek<V>>()->target = arena.vehicles.back().position;
        }
        arena.step();
    }
    float distance = 0;
    for (std::size_t i = 0; i < 60; ++i) {
        distance += glm::distance(arena.position(i), arena.position(60)) / 60;
        REQUIRE_FALSE(arena.agents[i].waiting());
    }
    CAPTURE(arena.variant.seed);
    CHECK(distance < 8);
    CHECK(arena.overlap <= 0.05);
}

TEST_CASE("Idle agents clear a way for a player who walks through them") {
    Arena arena{any_variant()};
    for (int index = 0; index < 36; ++index) {
        const V home = (V(glm::ivec2(index / 6, index % 6)) - V(0, 2.4)) * 1.2F;
        arena.add_walker({.position = home, .max_speed = 3, .max_force = 12},
                         veer::Arrive{arena.place(home)}, home);
    }
    arena.add_passive({.position = V(-5, 0), .velocity = V(1.5, 0)});
    arena.run(10);
    CAPTURE(arena.variant.seed);
    CHECK(arena.overlap <= 0.05);
}

TEST_CASE("Attackers spread round a ring that has room for them", "[spread_round_ring]") {
    Arena arena{any_variant()};
    const auto [count, ring] =
        GENERATE(std::pair{10, 2.3F}, std::pair{18, 4.0F}, std::pair{20, 8.0F});
    CAPTURE(arena.variant.seed, count);
    const float radius = ring;
    CHECK(peak(besiege(arena, count, ring),
               [&](float distance) { return std::abs(distance - radius); }) <= 0.5F);
}

TEST_CASE("Attackers shift along a crowded ring to let one more in", "[squeeze_into_ring]") {
    float on_ring = 0;
    for (const Variant& variant : variants()) {
        Arena arena{variant};
        for (const float distance : besiege(arena, 12, 2.3F)) {
            on_ring += distance < 2.8F ? 1 : 0;
        }
    }
    CHECK(on_ring / static_cast<float>(variants().size()) > 10.7F);
}

TEST_CASE("Those for whom a ring has no room wait behind it, and push nobody inside",
          "[stay_outside_ring]") {
    Arena arena{any_variant()};
    const std::vector<float> distances = besiege(arena, 25, 2.6F);
    CAPTURE(arena.variant.seed);
    int on_ring = 0;
    for (std::size_t i = 0; i < distances.size(); ++i) {
        REQUIRE(distances[i] > 2.5F);
        REQUIRE((distances[i] < 3.1F || arena.agents[i].waiting()));
        on_ring += distances[i] < 3.1F ? 1 : 0;
    }
    CHECK(on_ring >= 12);
}

TEST_CASE("A giant with priority walks through idlers", "[slip]") {
    Arena arena{any_variant()};
    arena.add_walker({.position = V(-15, 0), .max_speed = 1.5F, .radius = 2.5F, .priority = 1},
                     veer::Arrive{arena.place(V(15, 0))}, V(15, 0));
    for (int index = 0; index < 48; ++index) {
        const V home = (V(glm::ivec2(index / 8, index % 8)) - V(2.5, 3.5)) * 1.5F;
        add_trips(arena, {{home, home}});
    }
    arena.run_until_home(45, false);
    CHECK(arena.arrivals[0] <= 1.4F * 20);
}

TEST_CASE("A walker goes round a rank of bodies that will not move", "[go_round_standing]") {
    Arena arena{any_variant()};
    const float y = GENERATE(0.0F, 0.6F, -2.0F);
    add_trips(arena, {{V(-6, y), V(3, y)}});
    for (int index = -4; index <= 4; ++index) {
        arena.add_passive({.position = V(0, 1.2 * index)});
    }
    arena.run_until_home(15, false);
}

TEST_CASE("Two streams get through a passage, of three lanes or of one") {
    Arena arena{any_variant()};
    const bool one_lane = GENERATE(false, true);
    const float half = one_lane ? 0.75F : 1.6F;
    arena.add_box(V(-10, half), V(10, 30));
    arena.add_box(V(-10, -half), V(10, -30));
    for (const scenes::Trip& trip :
         scenes::both_ends(one_lane ? 5 : 20, one_lane ? 1 : 4, arena.variant.seed)) {
        const V mouth(trip.start.x > 0 ? 11 : -11, 0);
        arena.add_follower(pedestrian, {trip.start, mouth, -mouth, trip.goal},
                           arena.variant.seed % 2 == 0);
    }
    CAPTURE(arena.variant.seed, one_lane);
    arena.run_until_home(one_lane ? 80 : 70, false);
}

TEST_CASE("Those whose goals are in one lane get into the right order", "[stand_aside]") {
    Arena arena{any_variant()};
    const bool dead_end = GENERATE(true, false);
    // The place in the lane that each is bound for, by the place that it starts in.
    const std::vector<int> order = GENERATE(std::vector{1, 0}, std::vector{2, 1, 0},
                                            std::vector{1, 3, 0, 2}, std::vector{0, 4, 3, 1, 2});
    const float length = 1.6F * static_cast<float>(order.size());
    arena.add_box(V(0, 0.8), V(length, 9));
    arena.add_box(V(0, -0.8), V(length, -9));
    if (dead_end) {
        arena.add_box(V(length, -9), V(length + 1, 9));
    }
    for (std::size_t i = 0; i < order.size(); ++i) {
        const V start(0.8F + 1.6F * static_cast<float>(i), 0);
        const V goal(0.8F + 1.6F * static_cast<float>(order[i]), 0);
        arena.add_follower({}, {start, goal});
    }
    // A game would plan again for those who are pushed out.
    while (arena.time < 120 && !arena.all_home()) {
        for (std::size_t i = 0; i < order.size(); ++i) {
            const V at = arena.position(i);
            const V mouth(std::clamp(at.x, -0.8F, length + 0.8F), 0);
            const bool outside = at.x < 0 || at.x > length;
            arena.paths[i] = arena.path({at, outside ? mouth : at, arena.goals[i]});
        }
        arena.run(1);
    }
    CAPTURE(arena.variant.seed, dead_end, order);
    CHECK(arena.all_home());
    CHECK(arena.overlap <= 0.05);
}

TEST_CASE("One who pushes another out of a lane does not then wait for it", "[yield]") {
    Arena arena{any_variant()};
    arena.add_box(V(-10, 0.75), V(10, 30));
    arena.add_box(V(-10, -0.75), V(10, -30));
    for (const float side : {-1.0F, 1.0F}) {
        arena.add_follower(pedestrian, {V(9 * side, 0), V(-13 * side, 0)});
    }
    CAPTURE(arena.variant.seed);
    arena.run_until_home(60, false);
    CHECK(std::min(arena.time_ratio(0), arena.time_ratio(1)) < 1.3F);
}

TEST_CASE("Lanes form in a passage that is too wide to see across") {
    Arena arena{any_variant()};
    const int abreast = GENERATE(3, 4, 5);
    const float half_width = 0.25F + 0.75F * static_cast<float>(abreast);
    for (const float side : {-1.0F, 1.0F}) {
        arena.add_box(V(-50, side * half_width), V(50, side * (half_width + 1)));
        for (int index = 0; index < 6 * abreast; ++index) {
            const V place =
                V(glm::ivec2(index / abreast, index % abreast)) * 1.5F + V(0, 1 - half_width);
            const V goal(side * (place.x - 20), place.y);
            arena.add_walker({.position = V(side * (5 + place.x), place.y), .max_speed = 1.5F},
                             veer::Arrive{arena.place(goal)}, goal);
        }
    }
    CAPTURE(arena.variant.seed, abreast);
    arena.run_until_home(45, false); // The free walk takes 17 s.
}

TEST_CASE("One who is all but at its goal does not push another out of a lane") {
    Arena arena{any_variant()};
    arena.add_box(V(-10, 0.75), V(10, 30));
    arena.add_box(V(-10, -0.75), V(10, -30));
    arena.add_walker({.position = V(0.4, 0)}, veer::Arrive{V(0)}, V(0));
    arena.add_walker({.position = V(-1.5, 0)}, veer::Arrive{arena.place(V(14, 0))}, V(14, 0));
    while (arena.time < 3) {
        arena.step();
        REQUIRE(arena.position(0).x > -0.1F);
    }
    CHECK(arena.position(1).x > 0.5F);
}

TEST_CASE("One who is stuck at a wall does not give way to one who has arrived") {
    Walkers crowd;
    crowd.level.add(veer::Segment{V(0.6, -20), V(0.6, 20)});
    crowd.add({}, {V(9, 0)});
    crowd.add({.position = V(-2, 0)}, {V(-3, 0)});
    crowd.run(2);
    while (crowd.time < 10) {
        crowd.step();
        REQUIRE(crowd.agents[0].held_up() > 0.9F);
        REQUIRE(crowd.vehicles[0].position.x > 0.05F);
    }
}

TEST_CASE("One who is shut in a niche by another who wants it gets out",
          "[push_through][expect_intent]") {
    Arena arena{any_variant(), 3};
    const float depth = GENERATE(1.0F, 2.0F, 3.0F);
    arena.add_box(V(0, 0.5), V(depth, 9));
    arena.add_box(V(0, -0.5), V(depth, -9));
    arena.add_box(V(depth, -9), V(depth + 1, 9));
    const V inner(depth - 0.5F, 0);
    const V outer(depth - 1.5F, 0);
    arena.add_follower({.radius = 0.3F}, {inner, outer});
    arena.add_follower({.radius = 0.3F}, {outer, inner});
    CAPTURE(arena.variant.seed, depth);
    arena.run_until_home(40, false);
}

TEST_CASE("Two blocks pass through each other in lanes") {
    Arena arena{any_variant()};
    add_trips(arena, scenes::two_blocks(10));
    CAPTURE(arena.variant.seed);
    arena.run_until_home(45, false);
    CHECK(arena.walked / arena.variant.scale <= 1.25 * 200 * 23.5);
}

TEST_CASE("A crowd whose goals overlap at random comes to rest") {
    Arena arena{any_variant()};
    veer::Random random{arena.variant.seed};
    scenes::Layout layout = scenes::shuffle(10, arena.variant.seed);
    for (scenes::Trip& trip : layout) {
        trip.goal = random.between(V(-6), V(6));
    }
    add_trips(arena, layout);
    // One has got there once it is at its goal, or waits because that is taken.
    for (std::size_t left = layout.size(); left > 0 && arena.time < 60;) {
        arena.step();
        for (std::size_t i = 0; i < layout.size(); ++i) {
            if (arena.arrivals[i] < 0 &&
                (arena.agents[i].waiting() ||
                 glm::distance(arena.position(i), layout[i].goal) <= 0.5F)) {
                arena.arrivals[i] = arena.time;
                --left;
            }
        }
    }
    const float last = arena.time;
    CAPTURE(arena.variant.seed);
    CHECK(last < 40);
    CHECK(arena.time_to_rest(last + 30) <= last + 15);
}

TEST_CASE("A formation narrows at a gate, and forms up beyond it", "[slip_by_if_carried]") {
    Arena arena{any_variant()};
    const float spacing = 2 * arena.variant.scale;
    const int shape = GENERATE(0, 1, 2);
    const std::array shapes{veer::formations::line<V>(9, spacing),
                            veer::formations::wedge<V>(9, spacing),
                            veer::formations::grid<V>(12, 4, spacing)};
    veer::Formation<V> squad{.offsets = shapes[static_cast<std::size_t>(shape)],
                             .anchor = arena.body({.position = V(-10, 0), .max_speed = 1.2F})};
    arena.add_door(shape == 0 ? 2.4F : 1.5F, shape == 2 ? 3.0F : 0.2F);
    for (std::size_t id = 0; id < squad.offsets.size(); ++id) {
        squad.join(id);
        arena.add_walker(pedestrian, arena.context(veer::KeepFormation{squad, id}), V(0));
        arena.vehicles[id].position = squad.station_of(id).value_or(V(0));
    }
    float widest = 0;
    while (arena.time < 60) {
        squad.advance(veer::Arrive{arena.place(V(15, 0))}(squad.anchor, arena.dt), arena.vehicles,
                      arena.dt);
        arena.step();
        for (std::size_t id = 0; id < squad.offsets.size(); ++id) {
            widest = std::max(widest, std::abs(arena.position(id).y) -
                                          std::abs(squad.offsets[id].y) / arena.variant.scale);
        }
    }
    CAPTURE(arena.variant.seed, shape);
    CHECK(widest < 3);
    CHECK(arena.overlap <= 0.05);
    for (std::size_t id = 0; id < squad.offsets.size(); ++id) {
        REQUIRE(arena.position(id) ==
                Near(V(15, 0) + squad.offsets[id] / arena.variant.scale, 0.1));
    }
}
