#include "support/bodies.hpp"
#include "world/random_shape.hpp"

#include <deque>

namespace {

/// Vehicles of any body, each under Navigate.
struct Road {
    veer::Neighbors<V> neighbors;
    veer::Obstacles<V> level;
    std::vector<Vehicle> vehicles;
    std::vector<V> goals;
    std::deque<veer::Path<V>> routes;
    std::vector<veer::Navigate<V, veer::AnyBehavior<V>>> drivers;

    explicit Road(float range) : neighbors(range) {}

    void add(Vehicle vehicle, const V& start, const V& goal, bool by_center = false) {
        vehicle.position = start;
        vehicle.forward = glm::normalize(-start);
        vehicle.velocity = vehicle.forward * vehicle.min_speed;
        vehicles.push_back(vehicle);
        goals.push_back(goal);
        drivers.emplace_back(neighbors, level, veer::Arrive{goal});
        if (by_center) {
            drivers.back().inner() =
                veer::FollowPath{routes.emplace_back(std::vector{start, V(0), goal})};
        }
    }

    void check_through_in(double limit, float dt) {
        std::vector<bool> there(vehicles.size());
        double overlap = 0;
        for (int left = steps_in(limit, dt);
             left > 0 && std::count(there.begin(), there.end(), false) > 0; --left) {
            neighbors.rebuild(vehicles);
            for (const auto i : neighbors.order()) {
                apply_checked(vehicles[i], drivers[i](vehicles[i], dt), dt);
                there[i] = veer::Arrive{goals[i], 0.3F}.arrived(vehicles[i]) ||
                           (there[i] && vehicles[i].min_speed > 0);
            }
            overlap = std::max({overlap, -least_gap(vehicles) / vehicles[0].radius,
                                worst_overlap(vehicles, level)});
        }
        CHECK(std::count(there.begin(), there.end(), false) == 0);
        CHECK(overlap <= 0.05);
    }
};

} // namespace

TEST_CASE("Six cars at a crossroads all get through") {
    const int seed = any_seed(8);
    veer::Random random = random_of(seed);
    const bool turning = seed % 2 == 0;
    Road road{20};
    const float half = random.between(2.5F, 5.0F);
    for (const V& corner : {V(1, 1), V(-1, 1), V(1, -1), V(-1, -1)}) {
        add_box(road.level, corner * half, corner * 30.0F);
    }
    const std::array arms{V(1, 0), V(0, 1), V(-1, 0), V(0, -1)};
    for (std::size_t car = 0; car < 6; ++car) {
        const float behind = car < 4 ? 0 : 4;
        const float stagger = seed % 4 < 2 ? 0 : random.between(-1.0F, 1.0F);
        const std::size_t exit =
            car + (turning ? 1 + (static_cast<std::size_t>(seed) + car / 4) % 3 : 2);
        road.add(trial_car, arms[car % 4] * (12 + behind + stagger), arms[exit % 4] * (24 - behind),
                 turning);
    }
    CAPTURE(seed);
    road.check_through_in(100, step_of(seed));
}

TEST_CASE("Six of any body cross a circle, and never touch") {
    const int seed = any_seed(4);
    veer::Random random = random_of(seed);
    Vehicle body = GENERATE(trial_car, trial_tank, trial_ship, trial_flyer);
    const bool fast = body.max_speed > 10;
    body.radius = fast ? 3 : 0.5F;
    // Too short a range slows a car, and does not make it crash.
    Road road{fast ? 200.0F : seed % 4 == 3 ? 5.0F : 20.0F};
    for (int index = 0; index < 6; ++index) {
        const V start = bearing(static_cast<float>(index) * pi / 3 + static_cast<float>(seed)) *
                        (fast ? 150.0F : 15.0F);
        road.add(body, start + (seed % 2 == 0 ? V(0) : random.between(V(-1), V(1))), -start);
    }
    CAPTURE(seed, body.max_speed);
    road.check_through_in(90, step_of(seed));
}

TEST_CASE("A car and walkers share a square") {
    const int seed = any_seed(3);
    veer::Random random = random_of(seed);
    Road road{20};
    road.add(trial_car, V(-20, 0.1), V(20, 0));
    for (int index = 0; index < 10; ++index) {
        const V start(2 * static_cast<float>(index) - 9,
                      random.between(3.0F, 8.0F) * (index % 2 == 0 ? 1.0F : -1.0F));
        road.add({.max_speed = 1.5}, start, V(start.x, -start.y));
    }
    CAPTURE(seed);
    road.check_through_in(40, step_of(seed));
}

TEST_CASE("Navigate steers to the bit as its layers do, whichever walls each has") {
    const int seed = any_seed(6);
    veer::Random random = random_of(seed);
    Road road{5};
    // From a few shapes to more than a step has room for, of which one may move.
    for (int count = 0; count < 10 + 40 * (seed % 6); ++count) {
        road.level.add(random_shape<V>(random), V(count == 0 && seed % 2 == 1 ? 0.5F : 0, 0));
    }
    for (int index = 0; index < 8; ++index) {
        const V start = random.direction<V>() * 15.0F;
        road.add({.forward_only = index == 0, .min_turn_radius = index == 0 ? 2.0F : 0}, start,
                 -start, index % 2 == 0);
    }
    veer::Obstacles<V> others;
    others.add(veer::Sphere{V(0), 12});
    road.drivers[1].obstacles = others;
    road.drivers[2].obstacles = {};
    std::vector<veer::AvoidAgents<V, decltype(road.drivers[0].behavior)>> layers(
        road.drivers.begin(), road.drivers.end());
    const float dt = 1.0F / 15;
    for (int step = 0; step < 90; ++step) {
        road.neighbors.rebuild(road.vehicles);
        for (const auto i : road.neighbors.order()) {
            const auto steering = road.drivers[i](road.vehicles[i], dt);
            REQUIRE(steering.linear == layers[i](road.vehicles[i], dt).linear);
            road.vehicles[i].apply(steering, dt);
        }
        road.level.advance(dt);
    }
}
