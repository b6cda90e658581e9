#include "context/goal.hpp"

namespace {

veer::Obstacles<V> pocket() {
    return walls({V(3, 3), V(7, 3), V(7, -3), V(3, -3)});
}

using Walk = veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>>;

} // namespace

static_assert(std::copyable<Walk>);
static_assert(!std::is_constructible_v<Walk, veer::Obstacles<V>, veer::Arrive<V>>);
static_assert(!std::is_constructible_v<veer::Dangers<veer::Obstacles<V>>, veer::Obstacles<V>>);

TEST_CASE("The maps can be read") {
    const auto level = walls({V(1.5, -9), V(1.5, 9)});
    Walk walk{level, {east_goal}};
    walk.slot_count = 8;
    walk.gap = 0.0F;
    static_cast<void>(walk(Vehicle{}, tick));
    const auto& map = walk.map;
    REQUIRE(map.size() == 8);
    CHECK(map[2].direction == Near(V(0, 1)));
    CHECK(map[0].clearance == Approx(1));
    CHECK(map[1].clearance == Approx(std::sqrt(2)));
    CHECK(map[0].danger == Approx(1 - 1 / walk.map.reach));
    CHECK(map[0].interest == Approx(1));
    CHECK(map[0].score == 0);
    CHECK(map[2].danger == 0);
    CHECK(map[2].score == Approx(0.5));
    // The heading lies on the edge of the mask, between two slots.
    CHECK(angle_of(walk.map.heading) == Approx(std::acos(1 / 1.25F)).margin(0.01));
}

TEST_CASE("The reach grows with the braking distance, so a heavy vehicle stops in time") {
    const auto level = pocket();
    const Vehicle truck{
        .position = V(-30, 0), .velocity = V(10, 0), .max_speed = 10, .max_force = 3};
    Walk walk{level, {east_goal}};
    static_cast<void>(walk(truck, tick));
    CHECK(walk.map.reach > 100.0F / 6);
    const auto run = simulate(truck, walk, 30);
    CHECK(worst_overlap(run, level) == 0);
    CHECK(walk.behavior.arrived(run.back()));
}

TEST_CASE("A car gets out of a pocket") {
    const auto level = pocket();
    const Vehicle car{.max_speed = GENERATE(2.0F, 6.0F),
                      .max_turn_rate = GENERATE(0.8F, 3.0F),
                      .forward_only = true};
    const auto run = simulate(car, Walk{level, {east_goal}}, 30);
    CHECK(worst_overlap(run, level) <= 0.05);
    CHECK(run.back().position == Near(east_goal, 0.1));
}

TEST_CASE("In the open it passes its behaviour through, turn and all") {
    const veer::Obstacles<V> level;
    const veer::Blend inner{veer::Arrive{V(3, 1)}, veer::Face{V(0, 9)}};
    const Vehicle wrapped = simulate(Vehicle{}, veer::ContextSteering{level, inner}, 1.6).back();
    const Vehicle bare = simulate(Vehicle{}, inner, 1.6).back();
    CHECK(wrapped.position == Near(bare.position));
    CHECK(wrapped.forward == Near(bare.forward));
    CHECK(veer::ContextSteering{level, veer::Flee{east_goal, 1.0F}}(Vehicle{}, tick).weight == 0);
}

TEST_CASE("A wanderer in a room keeps moving and keeps clear") {
    const auto level = walls({V(6), V(-6, 6), V(-6), V(6, -6), V(6)});
    for (unsigned seed = 0; seed < 10; ++seed) {
        veer::ContextSteering steering{level, veer::Wander<V>{.seed = seed}};
        const auto run = simulate(Vehicle{}, steering, 60);
        CHECK(worst_overlap(run, level) == 0);
        CHECK(std::count_if(run.begin(), run.end(),
                            [](const Vehicle& at) { return at.speed() < 0.5F; }) < 120);
    }
}

TEST_CASE("The summing methods go round an offset disc") {
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(5, 0.5), 1.0F});
    Walk walk{level, {east_goal}};
    walk.method = GENERATE(veer::ContextMethod::sum_of_slots, veer::ContextMethod::weight_map);
    walk.weight_map.follow_speed = GENERATE(false, true);
    const auto run = simulate(Vehicle{}, walk, 10);
    CHECK(worst_overlap(run, level) == 0);
    CHECK(walk.behavior.arrived(run.back()));
}

TEST_CASE("The summing methods' scores, by hand") {
    const auto ahead =
        veer::danger<V>([](const Vehicle&, V way) { return way.x > 0.9F ? 0.5F : 0.0F; });
    veer::ContextSteering steering{ahead, veer::Seek{V(60, 80)}};
    steering.slot_count = 4;
    steering.method = veer::ContextMethod::sum_of_slots;
    CHECK(desired(steering, Vehicle{}) == Near(V(0, 2)));

    steering.method = veer::ContextMethod::weight_map;
    steering.weight_map = {
        .default_length = 2, .danger_gain = 2, .danger_spread = 2 * pi / 3, .counter_steer = 0.6F};
    static_cast<void>(steering(Vehicle{}, tick));
    // A slot at right angles to the danger takes a third of each effect.
    const std::array expected{2 + 0.6 - 1, 2 + 0.8 - 1.0 / 3 + 0.1, 2 + 0.3, 2 - 1.0 / 3 + 0.1};
    for (std::size_t slot = 0; slot < 4; ++slot) {
        CHECK(steering.map[slot].score == Approx(expected[slot]));
    }
}

TEST_CASE("A rival interest takes over after a time that is the same at any frame rate") {
    const double dt = GENERATE(1.0 / 30, 1.0 / 240);
    const veer::Obstacles<V> level;
    veer::ContextSteering steering{
        level, veer::Interests{veer::Seek{V(0, 99)}, veer::weight(0.5F, veer::Seek{V(0, -99)})}};
    static_cast<void>(steering(Vehicle{}, tick));
    steering.behavior.get<1>().weight = 1.1F;
    double time = 0;
    while (time < 2 && steering(Vehicle{}, static_cast<float>(dt)).linear.y > 0) {
        time += dt;
    }
    CHECK(time == Approx(0.5).margin(0.04));
}

TEST_CASE("It takes an open interest over a slightly stronger one that is barred") {
    const auto level = walls({V(1.2, -5), V(1.2, 5)});
    const veer::Interests both{veer::Arrive{east_goal},
                               veer::weight(0.9F, veer::Arrive{-east_goal})};
    CHECK(simulate(Vehicle{}, veer::ContextSteering{level, both}, 9).back().position ==
          Near(-east_goal, 0.05));
}

TEMPLATE_TEST_CASE("An interest of the user's own is interpolated between slots", "", V, V3) {
    const veer::Obstacles<TestType> level;
    veer::Random random{5};
    for (int trial = 0; trial < 50; ++trial) {
        const TestType way = random.direction<TestType>();
        const auto lobe =
            veer::interest([&](const auto&, const TestType& at) { return glm::dot(at, way); });
        veer::ContextSteering steering{level, lobe};
        steering.slot_count = veer::Vector2<TestType> ? 8 : 26;
        REQUIRE(desired(steering, veer::Vehicle<TestType>{}) == Near(way * 2.0F, 2 * degree));
    }
}

TEST_CASE("It keeps out of a zone as well as the level") {
    const auto level = walls({V(3, -1), V(3, 4)});
    const veer::Box<V> fire{V(6, -1), V(1, 2)};
    const auto run = simulate(
        Vehicle{},
        veer::ContextSteering{veer::Dangers{level, veer::Zone<V>{fire}}, veer::Arrive{east_goal}},
        15);
    CHECK(worst_overlap(run, level) == 0);
    CHECK(peak(run, [&](const Vehicle& at) {
              return -veer::nearest_surface(fire, at.position).distance;
          }) <= -0.5F);
    CHECK(run.back().position == Near(east_goal, 0.05));
}

TEST_CASE("A game's own shape cast or ray cast stands in for Obstacles") {
    auto level = pocket();
    level.add(veer::Box{V(8.5, 2), V(0.4, 0.4), V(1, 1)});
    const auto cast = [&](const veer::Ray<V>& ray) {
        const auto hit = level.cast(ray);
        return hit ? hit->distance : ray.length;
    };
    for (const auto& run :
         {simulate(Vehicle{},
                   veer::ContextSteering{veer::shape_cast<V>(cast), veer::Arrive{east_goal}}, 20),
          simulate(Vehicle{},
                   veer::ContextSteering{veer::ray_cast<V>(cast), veer::Arrive{east_goal}}, 20)}) {
        CHECK(worst_overlap(run, level) <= 0.05);
        CHECK(run.back().position == Near(east_goal, 0.05));
    }
}

TEST_CASE("One that starts inside a solid leaves by the nearest side") {
    veer::Obstacles<V> level;
    level.add(GENERATE(veer::Shape<V>(veer::Box{V(0, -1), V(4, 2)}),
                       veer::Shape<V>(veer::Sphere{V(0, -1), 2.0F}),
                       veer::Shape<V>(veer::Polygon<V>{{V(-4, 1), V(4, 1), V(0, -6)}})));
    const auto run = simulate(Vehicle{}, Walk{level, {V(0, -10)}}, 15);
    const auto out = std::find_if(
        run.begin(), run.end(), [&](const Vehicle& at) { return !level.nearest(at.position, 0); });
    REQUIRE(out != run.end());
    CHECK(out->position == Near(V(0, 1), 0.1));
    CHECK(run.back().position == Near(V(0, -10), 0.05));
}

TEST_CASE("Standing at its goal, it steps out of a cart's way and comes back") {
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(-8, 0), 1.0F}, V(2, 0));
    Walk stay{level, {V(0)}};
    Vehicle vehicle;
    for (int step = 0; step < steps_in(10); ++step) {
        vehicle.apply(stay(vehicle, tick), tick);
        level.advance(tick);
        REQUIRE_FALSE(level.nearest(vehicle.position, 0.475F));
    }
    CHECK(stay.behavior.arrived(vehicle));
}

TEST_CASE("In 3D it flies over a low wall, and out of a cup") {
    veer::Obstacles<V3> level;
    const bool cup = GENERATE(false, true);
    if (cup) {
        level.add(veer::Box{V3(7, 0, 0), V3(0.1, 3, 3)});
        for (const float side : {-3.0F, 3.0F}) {
            level.add(veer::Box{V3(5, side, 0), V3(2, 0.1, 3)});
            level.add(veer::Box{V3(5, 0, side), V3(2, 3, 0.1)});
        }
    } else {
        level.add(veer::Box{V3(5, -1, 0), V3(0.2, 2, 40)});
        level.add(veer::Plane{V3(0, -1, 0), V3(0, 1, 0)});
    }
    const auto run =
        simulate(veer::Vehicle<V3>{}, veer::ContextSteering{level, veer::Arrive{V3(10, 0, 0)}},
                 cup ? 20 : 8);
    CHECK(worst_overlap(run, level) <= 0.05);
    CHECK(run.back().position == Near(V3(10, 0, 0), 0.05));
}

TEST_CASE("Its gap is a length") {
    veer::Obstacles<V> level;
    level.add(veer::Sphere{V(500, 20), 100.0F});
    veer::ContextSteering walk{level, veer::Seek{V(1500, 0)}};
    walk.gap = 40.0F;
    const auto run = simulate(Vehicle{.max_speed = 200, .max_force = 800, .radius = 20}, walk, 6);
    const float nearest =
        -peak(run, [](const Vehicle& each) { return -glm::distance(each.position, V(500, 20)); });
    CHECK(nearest - 120 == Approx(30).margin(12));
}

TEST_CASE("It can be made empty, and filled in later") {
    const auto level = walls({V(3, -1), V(3, 1)});
    const veer::Path<V> path{V(0), V(8, 0)};
    veer::ContextSteering<veer::Dangers<veer::Obstacles<V>, veer::Zone<V>>,
                          veer::Interests<veer::FollowPath<V>>>
        walk;
    walk.dangers.get<0>() = level;
    walk.dangers.get<1>() = veer::Zone{veer::Sphere{V(0, 9), 1.0F}};
    walk.behavior.get<0>() = veer::FollowPath{path, 0.3F};
    CHECK(simulate(Vehicle{}, walk, 10).back().position == Near(V(8, 0), 0.05));
    CHECK_FALSE(walk.behavior.get<0>().obstacles);
}

TEST_CASE("A follower keeps its way in the world while the preference turns") {
    veer::detail::WallFollower<V> follower{.preference = V(1, 0), .side = V(0, 1), .angle = 1};
    follower.track(bearing(0.3F), Vehicle{}, tick);
    CHECK(veer::detail::swung(follower.preference, follower.side, follower.angle) ==
          Near(bearing(1)));
}

TEST_CASE("It does not tailgate a neighbour, who may brake") {
    std::vector<Vehicle> pair{{.velocity = V(2, 0)}, {.position = V(1.15, 0), .velocity = V(2, 0)}};
    veer::Neighbors<V> neighbors{5};
    veer::ContextSteering follow{neighbors, veer::Seek{V(99, 0)}};
    for (int step = 0; step < 180; ++step) {
        step_group(pair, neighbors, tick, [&](auto i, const Vehicle& each) {
            return i == 0 ? follow(each, tick) : veer::Steering<V>{};
        });
    }
    CHECK(least_gap(pair) > 0.3);
}

TEST_CASE("What it senses is right at once, however the level changes and wherever it is put") {
    veer::Random random{GENERATE(1U, 2U)};
    const auto anywhere = [&] { return random.between(V(-12), V(12)); };
    const auto scattered = [&](int count) {
        veer::Obstacles<V> made;
        for (int index = 0; index < count; ++index) {
            made.add(veer::Sphere{anywhere(), 0.3F});
        }
        return made;
    };
    veer::Obstacles<V> level = scattered(80);
    veer::ObstacleId crate = level.add(veer::Box{anywhere(), V(1)});
    veer::ContextSteering walk{level, veer::Seek{V(100, 0)}};
    Vehicle walker;
    int sensed = 0;
    for (int step = 0; step < 600; ++step) {
        walker.position = step % 50 == 0 ? anywhere() : walker.position + V(0.05, 0.02);
        walker.velocity = V(step % 11 == 0 ? 2 : 0, 0);
        if (step % 97 == 0) {
            // As many changes as before, at the same address. The larger has more near than it
            // lists.
            level = scattered(step % 2 == 0 ? 80 : 1500);
            crate = level.add(veer::Box{anywhere(), V(1)});
        } else if (step % 7 == 0) {
            level.set_shape(crate, veer::Box{walker.position + random.direction<V>() * 2.5F, V(1)});
        }
        static_cast<void>(walk(walker, tick));
        for (const auto& slot : walk.map) {
            const auto hit = level.cast({walker.position, slot.direction, walk.map.reach, 0.5F});
            sensed += hit ? 1 : 0;
            REQUIRE(slot.clearance <= (hit ? hit->distance : walk.map.reach) + 1e-3F);
        }
    }
    CHECK(sensed > 1000);
}
