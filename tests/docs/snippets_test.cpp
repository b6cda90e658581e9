// The code that the manual shows, other than what it quotes from the examples.
#include "support/check.hpp"

namespace manual {

constexpr float dt = 1.0F / 60;
const V player(6, 0);

TEST_CASE("Manual: a vehicle and one behaviour") {
    veer::Vehicle<V> ship{.max_speed = 5, .max_force = 20};
    veer::Arrive<V> dock{.target = V(40, 10), .stop_radius = 2};

    ship.apply(dock(ship, dt), dt); // each frame
    CHECK(ship.speed() == Approx(20 * dt));
}

TEST_CASE("Manual: combining") {
    Vehicle vehicle;

    veer::Blend stroll{veer::weight(0.8F, veer::Seek{player}),
                       veer::weight(0.2F, veer::Wander<V>{.seed = 7})};
    stroll.get<0>().behavior.target = player;
    stroll.get<1>().weight = 0.5F;
    vehicle.apply(stroll(vehicle, dt), dt);
    CHECK(vehicle.velocity.x > 0);

    veer::AnyBehavior<V> state = veer::Arrive{V(0, 9)};
    state = veer::Flee{player};
    if (auto* flee = state.get_if<veer::Flee<V>>()) {
        flee->panic_radius = 8;
    }

    veer::DynamicBlend<V> loaded;
    const std::size_t fear = loaded.add(2, state);
    loaded.members[fear].weight = 3;
    CHECK(loaded(vehicle, dt).weight == 3);
}

TEST_CASE("Manual: context steering") {
    veer::Neighbors<V> neighbors{5};

    veer::Obstacles<V> level;
    const veer::ObstacleId door = level.add(veer::Segment{V(4, -1), V(4, 1)});
    level.add(veer::Sphere{V(9, 9), 1.0F}, V(0, -2)); // with a velocity
    level.advance(dt);                                // moves those that have one
    level.remove(door);

    const veer::Zone<V> fire{veer::Box{V(3, 0), V(1, 1)}};
    const auto uphill =
        veer::danger<V>([](const veer::Vehicle<V>&, V way) { return way.y > 0.8F ? 0.5F : 0.0F; });
    veer::ContextSteering walk{
        veer::Dangers{level, neighbors, fire, uphill},
        veer::Interests{veer::Arrive{player}, veer::weight(0.4F, veer::Wander<V>{})}};
    CHECK(simulate(Vehicle{}, walk, 8).back().position == Near(player, 0.05));
}

TEST_CASE("Manual: groups") {
    std::vector<Vehicle> vehicles{
        {.position = V(0, 2)}, {.position = V(0, 4)}, {.position = V(0, 6)}};
    const veer::Obstacles<V> level;
    const V goal(9, 0);

    veer::Neighbors<V> neighbors{5};
    const veer::Flock flock{neighbors};

    neighbors.rebuild(vehicles); // each frame
    for (const auto i : neighbors.order()) {
        vehicles[i].apply(flock(vehicles[i], dt), dt);
    }

    std::array<veer::Neighbor<V>, 4> room;
    const auto closest = neighbors.nearest(vehicles[0], room, {.radius = 3.0F});
    CHECK(closest.size() == 1);

    veer::Navigate walk{neighbors, level, veer::Arrive{goal}};
    walk.inner().target = goal;
    CHECK(walk(vehicles[0], dt).linear.x > 0);

    veer::Formation<V> squad{.offsets = veer::formations::wedge<V>(3, 2)};
    std::vector<veer::AvoidAgents<V, veer::KeepFormation<V>>> orders;
    for (std::size_t id = 0; id < vehicles.size(); ++id) {
        squad.join(id);
        orders.emplace_back(neighbors, veer::KeepFormation{squad, id});
    }
    squad.assign(vehicles);

    for (int frame = 0; frame < 900; ++frame) {
        squad.advance(veer::Arrive{goal}(squad.anchor, dt), vehicles, dt);
        neighbors.rebuild(vehicles);
        for (const auto i : neighbors.order()) {
            vehicles[i].apply(orders[i](vehicles[i], dt), dt);
        }
    }
    CHECK(vehicles[1].position == Near(squad.station_of(1).value_or(V(0)), 0.05));
}

TEST_CASE("Manual: paths and flows") {
    const std::vector<V> points{V(0), V(5, 0), V(5, 5)};
    Vehicle vehicle;

    veer::Path<V> route{points, {.mode = veer::PathMode::loop, .smooth = true}};
    veer::FollowPath patrol{route};
    vehicle.apply(patrol(vehicle, dt), dt);
    route = veer::Path<V>{vehicle.position, player}; // replanned: followers join it by themselves
    CHECK(simulate(vehicle, patrol, 5).back().position == Near(player, 0.05));

    veer::FlowField<V> river{V(-8), 2, {9, 9}}; // corner, spacing, nodes
    river.fill([](V at) { return V(1, at.x / 20); });
    const V push = veer::flow_force(vehicle, river(vehicle.position), 0.5F, dt);
    vehicle.apply(patrol(vehicle, dt), dt, push);
    CHECK(push.x > 0);
}

TEST_CASE("A crowd on the ground, with the game's own gravity") {
    const V3 goal(6, 0, 2);
    std::vector<veer::Vehicle<V3>> units(4, {.position = V3(0, 3, 0)});
    std::vector<float> climb_rates(units.size(), 0);

    const auto ground = veer::GroundPlane<glm::vec3>::xz();
    veer::Neighbors<glm::vec2> neighbors{5};
    const veer::AvoidAgents walk{neighbors, veer::Arrive{ground.flatten_point(goal)}};
    std::vector orders(units.size(), veer::OnGround{ground, walk});

    for (int frame = 0; frame < 900; ++frame) {
        neighbors.rebuild(units, [&](const auto& unit) { return ground.flatten(unit); });
        for (const auto i : neighbors.order()) {
            units[i].apply(orders[i](units[i], dt), dt);
            climb_rates[i] = units[i].position.y > 0 ? climb_rates[i] - 9.8F * dt : 0;
            units[i].position.y = std::max(0.0F, units[i].position.y + climb_rates[i] * dt);
        }
    }

    CHECK(least_gap(units) >= 0);
    CHECK(peak(units, [&](const auto& unit) { return glm::distance(unit.position, goal); }) < 2.6F);
    CHECK(peak(units, [](const auto& unit) { return unit.speed(); }) < 0.01F);
}

TEST_CASE("A moving platform") {
    Vehicle raft{.velocity = V(5, 1)};
    const V mast_on_deck(-3, 2);
    V position(0);
    V velocity = raft.velocity;
    for (int frame = 0; frame < 300; ++frame) {
        const Vehicle on_deck{.position = position - raft.position,
                              .velocity = velocity - raft.velocity};
        const veer::Arrive to_mast{mast_on_deck};
        velocity = raft.velocity + on_deck.next_velocity(to_mast(on_deck, dt), dt);
        position += velocity * dt;
        raft.position += raft.velocity * dt;
    }
    CHECK(position - raft.position == Near(mast_on_deck, 0.01));
}

TEST_CASE("Bodies") {
    veer::Vehicle<V> car{.max_speed = 6, .max_force = 5};
    car.forward_only = true;
    car.min_turn_radius = 5;
    car.max_reverse_speed = 2;

    veer::Park<V> park{V(3, 8), V(0, -1)}; // where, and facing which way
    while (!park.arrived(car)) {
        car.apply(park(car, dt), dt);
    }
    CHECK(car.position == Near(V(3, 8), 0.1));
}

TEST_CASE("Jumping") {
    Vehicle runner{.position = V(-5, 0), .max_speed = 5};
    const V ledge(0);
    const V far_side(3, 0);
    float climb_rate = 0;
    for (int frame = 0; frame < 300 && climb_rate == 0; ++frame) {
        const veer::Jump<V> jump{ledge, far_side};
        runner.apply(jump(runner, dt), dt);
        if (const std::optional<float> upward = jump.launch(runner, dt)) {
            climb_rate =
                *upward; // the game flies it from here, and steers again once it has landed
        }
    }
    CHECK(climb_rate > 0);
}

TEST_CASE("Limits for one behaviour, and a world that wraps round") {
    const V wolf(3, 0);
    veer::Priority deer{veer::Flee{wolf, 8.0F}, veer::Limited{veer::Wander<V>{}, 1.0F}};
    Vehicle vehicle{.position = V(-40, 0)};
    CHECK(glm::length(desired(deer, vehicle)) == Approx(1));

    vehicle.position = V(-48, 0); // the player is nearer across the seam
    const V world_size(100, 60);  // centred on the origin
    veer::Neighbors<V> neighbors{5, world_size};
    const veer::Seek chase{veer::nearest_image(player, vehicle.position, world_size)};
    vehicle.apply(chase(vehicle, dt), dt);
    vehicle.position = veer::nearest_image(vehicle.position, V(0), world_size);
    CHECK(vehicle.velocity.x < 0);
    CHECK(neighbors.world_size() == world_size);
}

} // namespace manual
