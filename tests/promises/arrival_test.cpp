#include "levels/generators.hpp"
#include "levels/level_crowd.hpp"
#include "support/arena.hpp"

TEST_CASE("A walker goes round agents that the game has stopped steering") {
    Arena arena{any_variant(tick)};
    const bool keep_velocity = GENERATE(false, true);
    const V heading = GENERATE(V(1, 0), V(-1, 0), V(0, 1));
    for (const float y : {-1.3F, 0.0F, 1.3F}) {
        const V start = V(0, y) - heading * 1.7F;
        const V goal = start + heading * 30.0F;
        arena.add_walker({.position = start}, arena.context(veer::Arrive{arena.place(goal)}), goal);
    }
    arena.run(1);
    for (Vehicle& vehicle : arena.vehicles) {
        vehicle.velocity *= keep_velocity ? 1.0F : 0.0F;
    }
    arena.game_moves = [](std::size_t i) { return i < 3; };
    const V middle = arena.position(1);
    const V goal = middle + V(8, 0);
    arena.add_walker({.position = middle - V(8, 0)}, arena.context(veer::Arrive{arena.place(goal)}),
                     goal);
    arena.run(14);
    CAPTURE(arena.variant.seed, keep_velocity, heading);
    CHECK(arena.position(3) == Near(goal, 0.1));
    CHECK(arena.overlap <= 0.05);
}

TEST_CASE("A copy of a Vehicle that has been moved a little does not flee from itself") {
    const float shift = GENERATE(0.001F, -0.001F, 0.2F);
    std::vector<Vehicle> vehicles(1);
    veer::Neighbors<V> neighbors{5};
    veer::AvoidAgents<V, veer::AnyBehavior<V>> walk{neighbors, veer::Arrive{V(20, 0)}};
    for (int step = steps_in(11); step > 0; --step) {
        neighbors.rebuild(vehicles);
        Vehicle copy = vehicles[0];
        copy.position += V(-shift, shift);
        vehicles[0].apply(walk(copy, tick), tick);
    }
    CHECK(vehicles[0].position == Near(V(20 + shift, -shift), 0.05));
}

TEST_CASE("A walker rounds the tip of a thin wall that its route touches") {
    Arena arena{any_variant(tick), 3.5F};
    const float t = GENERATE(0.0F, 0.01F, 0.03F, 0.05F, 0.07F, 0.1F, 0.15F, 0.2F, 0.3F);
    for (const auto& [a, b] :
         {std::pair{V(0), V(4.5, 0)}, {V(0), V(0, -t)}, {V(0, -t), V(4.5, -t)}}) {
        arena.level.add(veer::Segment{arena.place(a), arena.place(b)});
    }
    arena.add_follower({.max_speed = 3.5F, .max_force = 14, .radius = 0.35F},
                       {V(7, 2.6), V(0), V(0, -t), V(4.5, -t), V(6, -1)});
    CAPTURE(arena.variant.seed, t);
    arena.run_until_home(20, false);
    CHECK(arena.time_ratio(0) <= 1.5F);
}

TEST_CASE("Agents of two sizes that pass a gate to one point end as one group",
          "[wait_only_at_group]") {
    const Variant variant = any_variant(tick);
    for (std::uint64_t seed = 0; seed < 3; ++seed) {
        Arena arena{variant, 9};
        arena.add_door(3, 1);
        scenes::Layout layout = scenes::shuffle(7, seed + std::uint64_t{3} * variant.seed);
        for (std::size_t i = 0; i < 40; ++i) {
            arena.add_follower({.radius = i < 34 ? 0.35F : 0.9F},
                               {layout[i].goal - V(12, 0), V(-1, 0), V(1, 0), V(12, 0)});
        }
        arena.run(60);
        CAPTURE(variant.seed, seed);
        // The group grows from the point, by every body that is within 1.5 of one in it.
        std::vector<Vehicle> group{arena.body({.position = V(12, 0), .radius = 0})};
        std::vector<Vehicle> outside = arena.vehicles;
        for (std::size_t i = 0; i < group.size(); ++i) {
            const Vehicle member = group[i];
            const auto joins = [&](const Vehicle& other) {
                return glm::distance(member.position, other.position) <=
                       member.radius + other.radius + 1.5F * variant.scale;
            };
            std::ranges::copy_if(outside, std::back_inserter(group), joins);
            std::erase_if(outside, joins);
        }
        CHECK(outside.empty());
    }
}

TEST_CASE("An orbit goes on round a pillar that stands on its circle") {
    const Variant variant = any_variant(tick);
    const float half_size = GENERATE(0.3F, 0.5F, 0.7F, 1.0F);
    const float place = GENERATE(0.0F, 0.4F, 0.8F);
    const auto laps = [&](bool has_pillar) {
        Arena arena{variant, 3.5F};
        if (has_pillar) {
            arena.add_box(bearing(place) * 5.0F - half_size, bearing(place) * 5.0F + half_size);
        }
        arena.add_walker({.position = V(-5, 0), .max_speed = 4, .max_force = 16, .radius = 0.35F},
                         arena.context(veer::Orbit{V(0), 5 * variant.scale}), V(0));
        float turned = 0;
        while (arena.time < 40) {
            const V before = arena.position(0);
            arena.step();
            turned += std::remainder(angle_of(arena.position(0)) - angle_of(before), 2 * pi);
        }
        CHECK(arena.overlap <= 0.05);
        return turned / (2 * pi);
    };
    CAPTURE(variant.seed, half_size, place);
    CHECK(laps(true) >= 0.75F * laps(false));
}

TEST_CASE("One that keeps its distance, with a wall at its back, gets it along the wall") {
    Arena arena{any_variant(tick), 4};
    const float thickness = GENERATE(0.0F, 1.0F, 9.0F);
    const float y = GENERATE(0.3F, 0.0F, -2.0F);
    arena.add_box(V(0, -40), V(thickness, 40));
    const V target(-2.8, 0);
    arena.add_walker(
        {.position = V(-0.8, y), .max_speed = 3, .radius = 0.4F},
        arena.context(veer::KeepDistance{arena.place(target), 6 * arena.variant.scale}), target);
    arena.run(8);
    CAPTURE(arena.variant.seed, thickness, y);
    CHECK(glm::distance(arena.position(0), target) == Approx(6).margin(0.1));
    CHECK(arena.fastest() < 0.05F * arena.variant.scale);
    CHECK(arena.overlap <= 0.05);
}

TEST_CASE("A wrapper round FollowPath is obeyed near a bend") {
    Arena arena{any_variant(tick)};
    const float share = GENERATE(0.0F, 0.3F);
    const float from_x = GENERATE(5.0F, 7.0F, 8.0F, 8.5F, 9.0F);
    arena.add_box(V(1, 0.6), V(9, 5.4));
    const veer::Path<V> route = arena.path({V(0), V(9.6, 0), V(9.6, 10)});
    bool slowed = false;
    const auto wrapper = [&slowed, share, follow = veer::FollowPath{route}](const Vehicle& vehicle,
                                                                            float dt) mutable {
        veer::Steering<V> steering = follow(vehicle, dt);
        if (slowed) {
            steering.linear =
                (vehicle.desired_velocity(steering) * share - vehicle.velocity) * steering.weight;
        }
        return steering;
    };
    arena.add_walker({}, GENERATE(true, false) ? arena.context(wrapper) : wrapper, V(9.6, 10));
    while (arena.position(0).x < from_x && arena.time < 10) {
        arena.step();
    }
    slowed = true;
    arena.run(0.7);
    float fastest = 0;
    while (arena.time < 30) {
        arena.step();
        fastest = std::max(fastest, arena.fastest() / arena.variant.scale);
    }
    CAPTURE(arena.variant.seed, share, from_x);
    CHECK(fastest <= 2 * share + 0.02F);
    CHECK((arena.position(0).y > 9) == (share > 0));
}

TEST_CASE("A walker comes to rest at a goal that touches a wall", "[slide_at_goal]") {
    Arena arena{any_variant(tick)};
    const float clearance = GENERATE(0.96F, 1.0F, 1.04F);
    const bool round_wall = GENERATE(false, true);
    const bool by_route = GENERATE(false, true);
    const V start = GENERATE(V(0, 4), V(-5, 1), V(3, 2));
    if (round_wall) {
        arena.level.add(veer::Sphere<V>{arena.place(V(0, -1)), 1});
    } else {
        arena.level.add(veer::Segment{arena.place(V(-9, 0)), arena.place(V(9, 0))});
    }
    const V goal(0, 0.5F * clearance);
    if (by_route) {
        arena.add_follower({}, {start, goal});
    } else {
        arena.add_walker({.position = start}, arena.context(veer::Arrive{arena.place(goal)}), goal);
    }
    arena.run(8);
    float fastest = 0;
    for (int look = 0; look < 20; ++look) {
        arena.run(0.1F);
        fastest = std::max(fastest, arena.vehicles[0].speed());
    }
    CAPTURE(arena.variant.seed, clearance, round_wall, by_route, start);
    CHECK(arena.position(0) == Near(goal, 0.05));
    CHECK(fastest < 0.02F);
}

TEST_CASE("Among pillars, no agent of three sizes stands short of its goal in silence") {
    const std::uint64_t seed = GENERATE(1U, 2U);
    veer::Obstacles<V> level;
    std::vector<Vehicle> vehicles;
    levels::LevelCrowd crowd{
        levels::pillars(20, 0.2F, seed), {.agents = 95, .seed = seed}, level, vehicles};
    for (std::size_t i = 0; i < vehicles.size(); ++i) {
        vehicles[i].radius = std::array{0.2F, 0.3F, 0.45F}[i % 3];
    }
    crowd.measures_overlap = false;
    crowd.step(0.05F);
    std::vector<V> places(vehicles.size(), V(0));
    std::vector<float> quiet_since(vehicles.size(), 0);
    float longest_silence = 0;
    while (crowd.time() < 100 && crowd.home() < vehicles.size()) {
        crowd.step(0.05F);
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            const auto& walker = crowd.walkers[i];
            const V position = vehicles[i].position;
            if (glm::distance(position, places[i]) > vehicles[i].radius ||
                glm::distance(position, walker.goal) < 0.5F || walker.walk.waiting() ||
                walker.walk.needs_route()) {
                places[i] = position;
                quiet_since[i] = crowd.time();
            }
            longest_silence = std::max(longest_silence, crowd.time() - quiet_since[i]);
        }
    }
    CAPTURE(seed);
    CHECK(longest_silence < 60);
}
