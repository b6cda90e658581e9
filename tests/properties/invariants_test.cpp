#include "support/check.hpp"
#include "support/sample_world.hpp"

namespace {

/// Where one sample takes a vehicle in two seconds, past two bystanders, in the world's own terms.
template <class W>
glm::dvec3 outcome(const Placement& placement, std::size_t sample_index, Body body) {
    SampleWorld<W> world{placement};
    auto sample = world.samples(world.point(9, 1))[sample_index];
    std::vector group{world.vehicle(0, 0, body), world.vehicle(1.5, -1.3), world.vehicle(-1, 2.2)};
    for (int step = 0; step < 120; ++step) {
        world.neighbors.rebuild(group);
        group[0].apply(sample.behavior(group[0], 1.0 / 60), 1.0 / 60);
    }
    const glm::dvec3 moved = Near::widen(group[0].position - world.point(0, 0)) / placement.scale;
    return veer::rotate(moved + Near::widen(group[0].forward), glm::dvec3(0, 0, -placement.turn));
}

} // namespace

TEMPLATE_TEST_CASE("Every behaviour stays finite and within the limits", "", glm::vec2, glm::vec3,
                   glm::dvec2, glm::dvec3) {
    using W = TestType;
    using T = veer::Scalar<W>;
    SampleWorld<W> world;
    veer::Random random{11};
    const auto one_of = [&](std::initializer_list<double> values) {
        return static_cast<T>(values.begin()[random.next() % values.size()]);
    };
    for (int round = 0; round < 60; ++round) {
        veer::Vehicle<W> start = world.vehicle(0, 0, all_bodies[random.next() % all_bodies.size()]);
        start.position = random.between(W(-8), W(8));
        start.mass = one_of({0.01, 1, 80});
        start.max_speed = one_of({0, 0.1, 2, 2, 40});
        start.max_force = one_of({0, 0.5, 8, 8, 1e4}) * start.mass;
        start.radius = one_of({0, 0.5, 0.5, 3});
        start.response_time = one_of({0, 0.1, 0.1, 1});
        start.max_turn_rate = one_of({0, 1, 12, 12});
        start.min_speed = std::min(start.min_speed, start.max_speed);
        start.velocity = start.forward * (start.max_speed * one_of({0, 0.5, 1}));
        const T dt = one_of({1.0 / 240, 1.0 / 60, 0.25, 1});
        // Every other round, the target is exactly at the vehicle.
        for (auto& sample :
             world.samples(round % 2 == 0 ? start.position : random.between(W(-9), W(9)))) {
            std::vector group{start, start, world.vehicle(1, 1)};
            veer::Vehicle<W>& vehicle = group[0];
            const std::string_view name = sample.name;
            const bool keeps_crowd_apart = name == "AvoidAgents" || name == "Navigate";
            bool sound = true;
            for (int step = 0; step < 25 && sound; ++step) {
                const veer::Vehicle<W> before = vehicle;
                world.neighbors.rebuild(group);
                const auto steering = sample.behavior(vehicle, dt);
                vehicle.apply(steering, dt);
                const T slack = T(1e-4) * (1 + start.max_speed);
                // As a last resort a crowd stops a walker, which a force cannot do.
                const bool stopped = keeps_crowd_apart && !start.forward_only &&
                                     !start.thrust_only && vehicle.speed() < before.speed();
                const T change = stopped ? glm::length(before.force(steering, dt)) * dt / start.mass
                                         : glm::distance(vehicle.velocity, before.velocity);
                sound = glm::length(steering.linear) < T(1e12) && steering.weight >= 0 &&
                        vehicle.speed() <= start.max_speed + slack &&
                        change <= start.max_acceleration() * dt + slack &&
                        glm::distance(vehicle.position, before.position + vehicle.velocity * dt) <=
                            slack &&
                        glm::distance(vehicle.forward, before.forward) <=
                            start.max_turn_rate * dt + T(1e-4) &&
                        std::abs(glm::length(vehicle.forward) - 1) < T(1e-4);
            }
            CAPTURE(round, sample.name);
            CHECK(sound);
        }
    }
}

TEST_CASE("Every behaviour moves alike in a scene that is moved, turned, rescaled, or in 3D") {
    const Body body = GENERATE(from_range(all_bodies));
    const auto samples = SampleWorld<glm::dvec2>{}.samples(glm::dvec2(0));
    const auto solid_samples = SampleWorld<glm::dvec3>{}.samples(glm::dvec3(0));
    for (std::size_t index = 0; index < samples.size(); ++index) {
        // A body that is slow to turn hugs a wall by bang-bang control, which magnifies rounding.
        // The custom danger is exactly 0 abeam of it.
        const std::string& name = samples[index].name;
        if (body > Body::tank && (name == "FollowWall" || name.ends_with("all custom"))) {
            continue;
        }
        CAPTURE(name, body);
        const Near plain(outcome<glm::dvec2>({}, index, body), 1e-4);
        CHECK(outcome<glm::dvec2>({.shift = 1000}, index, body) == plain);
        CHECK(outcome<glm::dvec2>({.scale = 100}, index, body) == plain);
        CHECK(outcome<glm::dvec2>({.scale = 0.01}, index, body) == plain);
        CHECK(outcome<glm::dvec2>({.mass = 80}, index, body) == plain);
        if (samples[index].geometric) {
            CHECK(outcome<glm::dvec2>({.turn = 2.1}, index, body) == plain);
        }
        // In 3D a car or a flyer may swerve up or down.
        if (solid_samples[index].geometric && (body <= Body::tank || name != "AvoidAgents")) {
            CHECK(outcome<glm::dvec3>({}, index, body) == plain);
        }
    }
}

TEMPLATE_TEST_CASE("A step of dt 0 changes nothing, now or later", "", V, V3) {
    SampleRun<TestType> paused;
    SampleRun<TestType> steady;
    for (int round = 0; round < 20; ++round) {
        const std::uint64_t before = paused.hash();
        paused.advance(1, 0);
        REQUIRE(paused.hash() == before);
        paused.advance(10, tick);
        steady.advance(10, tick);
    }
    CHECK(paused.hash() == steady.hash());
}

TEST_CASE("Exact ties of distance and heading trap nothing") {
    SampleWorld<V> world;
    veer::Random random{5};
    const auto on_lattice = [&] { return glm::round(random.between(V(-4), V(4))) / 2.0F; };
    for (int round = 0; round < 400; ++round) {
        std::vector<Vehicle> group(3);
        for (Vehicle& vehicle : group) {
            vehicle = world.vehicle(0, 0, all_bodies[random.next() % all_bodies.size()]);
            vehicle.position = on_lattice();
            vehicle.velocity = round % 2 == 0 ? V(0) : on_lattice() / 2.0F;
            vehicle.forward = random.direction<V>();
        }
        world.neighbors.rebuild(group);
        for (auto& sample : world.samples(on_lattice())) {
            CAPTURE(round, sample.name);
            REQUIRE(glm::length(group[0].next_velocity(sample.behavior(group[0], tick), tick)) <
                    2.01F);
        }
    }
}
