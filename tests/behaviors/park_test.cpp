#include "support/bodies.hpp"

TEST_CASE("A car parks at any pose within 15") {
    const int seed = any_seed(100);
    veer::Random random = random_of(seed);
    Vehicle car = trial_car;
    car.max_reverse_speed = seed % 4 == 0 ? 0 : 2;
    car.velocity.x = seed % 5 == 0 ? random.between(-car.max_reverse_speed, 6.0F) : 0;
    veer::Park park{random.direction<V>() * random.between(0.0F, seed % 7 == 0 ? 2.0F : 15.0F),
                    random.direction<V>()};
    if (seed % 11 == 0) {
        park = {V(0, seed % 3), V(seed % 2 == 0 ? -1 : 1, 0)};
    }
    CAPTURE(seed);
    const Vehicle end = simulate_checked(car, park, 20, step_of(seed)).back();
    CHECK(end.position == Near(park.position, 0.1));
    CHECK(end.forward == Near(park.forward, 2 * degree));
    CHECK(end.speed() < 1e-3F);
    CHECK(park.arrived(end));
}

TEST_CASE("Every pattern ends on the pose, and the shortest is as short as is known") {
    using Pose = veer::detail::Pose<glm::dvec2>;
    const Pose start{{0, 0}, {1, 0}, {0, 1}};
    const auto shortest = [&](const Pose& from, const Pose& to, bool reverses) {
        double least = 1e9;
        const auto measure = [&](const veer::detail::Legs<double>& legs) {
            Pose pose = from;
            double length = 0;
            for (const auto& leg : legs) {
                pose = pose.after(leg);
                length += std::abs(leg.length);
                REQUIRE((reverses || leg.length > 0));
            }
            REQUIRE(pose.position == Near(to.position, 1e-3));
            REQUIRE(pose.forward == Near(to.forward, 1e-3));
            least = std::min(least, length);
        };
        veer::detail::CarPaths<glm::dvec2, decltype(measure)>{from, to, 1, reverses, measure}
            .visit_all();
        return least;
    };
    CHECK(shortest(start, {{0, 0}, {-1, 0}}, true) == Approx(pi));
    CHECK(shortest(start, {{0, 0}, {-1, 0}}, false) == Approx(7 * pi / 3));
    CHECK(shortest(start, {{-3, 0}, {1, 0}}, true) == Approx(3));

    // If a pattern were missing, a first move would sometimes lead to a shorter way.
    veer::Random random{1};
    for (int trial = 0; trial < 300; ++trial) {
        const Pose goal{random.between(glm::dvec2(-4), glm::dvec2(4)),
                        random.direction<glm::dvec2>()};
        const bool reverses = trial % 3 != 0;
        const double length = random.between(reverses ? -1.5 : 0.0, 1.5);
        const Pose moved = start.after({static_cast<double>(random.next() % 3) - 1, length});
        REQUIRE(shortest(start, goal, reverses) <=
                std::abs(length) + shortest(moved, goal, reverses) + 1e-6);
    }
}

TEST_CASE("A car parks between two others, alone or under Navigate") {
    const int seed = any_seed(12);
    veer::Random random = random_of(seed);
    const bool parallel = seed % 2 == 0;
    auto level = walls({V(-18, -2), V(18, -2)});
    level.add(veer::Segment{V(-18, 12), V(18, 12)});
    for (const float side : {-1.0F, 1.0F}) {
        level.add(parallel ? veer::Box{V(side * 7, -1), V(3, 1)}
                           : veer::Box{V(side * 4.2F, 0), V(3, 2)});
    }
    Vehicle car = trial_car;
    car.position = random.between(V(-12, 4), V(12, 10));
    car.forward = random.direction<V>();
    const veer::Neighbors<V> nobody{20};
    veer::Navigate stack{nobody, level, veer::Park{V(0, -1), parallel ? V(1, 0) : V(0, 1), level}};
    const auto run = seed % 4 < 2 ? simulate_checked(car, stack, 30, step_of(seed))
                                  : simulate_checked(car, stack.inner(), 30, step_of(seed));
    CAPTURE(seed);
    CHECK(worst_overlap(run, level) == 0);
    CHECK(stack.inner().arrived(run.back()));
}

TEST_CASE("A car plans again when its goal moves, or it is knocked off its way") {
    veer::Park park{V(12, 3), V(0, 1)};
    Vehicle car = simulate_checked(trial_car, park, 2).back();
    if (GENERATE(false, true)) {
        park.position = V(-5, 6);
    } else {
        car.position += V(1, -3);
    }
    CHECK(park.arrived(simulate_checked(car, park, 20).back()));
}

TEST_CASE("A walker, a tank and a ship arrive, and then turn") {
    const Vehicle body = GENERATE(Vehicle{}, trial_tank, trial_ship);
    veer::Park park{V(-9, 5), V(0, -1)};
    const auto run = simulate_checked(body, park, 30);
    CHECK(std::all_of(run.end() - steps_in(10), run.end(),
                      [&](const Vehicle& at) { return park.arrived(at); }));
}
