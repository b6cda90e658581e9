#include "scenes/crowd_layouts.hpp"
#include "support/check.hpp"

namespace {

/// A crowd under AvoidAgents, and the worst that it has done.
template <class Wish, class W = V>
struct Crowd {
    veer::Neighbors<W> neighbors{5};
    veer::Obstacles<W> level;
    std::vector<veer::Vehicle<W>> vehicles;
    std::vector<veer::AvoidAgents<W, Wish>> agents;
    float dt = 1.0F / 30;

    float time = 0;
    double overlap = 0;
    float acceleration = 0;
    /// Steps on which an agent's acceleration, of over an eighth of its limit, turned right round.
    double reversals = 0;
    double agent_steps = 0;
    std::vector<W> last_acceleration;

    void add(const veer::Vehicle<W>& vehicle, const Wish& wish) {
        vehicles.push_back(vehicle);
        agents.emplace_back(neighbors, wish, level);
        last_acceleration.emplace_back(0);
    }

    void step() {
        neighbors.rebuild(vehicles);
        for (const auto i : neighbors.order()) {
            veer::Vehicle<W>& vehicle = vehicles[i];
            neighbors.for_each(vehicle,
                               [&](const auto& other) {
                                   overlap = std::max<double>(overlap,
                                                              1 + (other.radius - other.distance) /
                                                                      vehicle.radius);
                               },
                               {.radius = vehicle.radius + 1.5F});
            const W before = vehicle.velocity;
            vehicle.apply(agents[i](vehicle, dt), dt);
            const W change = (vehicle.velocity - before) / (dt * vehicle.max_acceleration());
            acceleration = std::max(acceleration, glm::length(change));
            reversals += glm::dot(change, last_acceleration[i]) < -1.0F / 64 ? 1 : 0;
            last_acceleration[i] = change;
            ++agent_steps;
        }
        overlap = std::max(overlap, worst_overlap(vehicles, level));
        time += dt;
    }

    void run(double seconds) {
        for (int left = steps_in(seconds, dt); left > 0; --left) {
            step();
        }
    }

    void check_done_in(float limit, auto is_done) {
        const auto all_done = [&] {
            return std::all_of(vehicles.begin(), vehicles.end(), [&](const auto& each) {
                return is_done(static_cast<std::size_t>(&each - vehicles.data()));
            });
        };
        while (time < 2 * limit && !all_done()) {
            step();
        }
        CAPTURE(vehicles.size(), dt);
        CHECK(time <= limit);
        CHECK(overlap <= 0.05);
        CHECK(acceleration <= 1.001F);
        // Going and then braking is a reversal, and so is a sidestep; vibration is many.
        CHECK(reversals <= 2 * static_cast<double>(vehicles.size()) + 0.005 * agent_steps);
    }

    void check_home_in(float limit) {
        check_done_in(limit, [&](std::size_t i) {
            return glm::distance(vehicles[i].position, agents[i].behavior.target) <= 0.5F;
        });
    }

    [[nodiscard]] float fastest() const {
        return peak(vehicles, [](const auto& each) { return each.speed(); });
    }
};

using Walkers = Crowd<veer::Arrive<V>>;

void check_layout(const scenes::Layout& layout, float limit, float dt = 1.0F / 30) {
    Walkers crowd;
    crowd.dt = dt;
    for (const scenes::Trip& trip : layout) {
        crowd.add(scenes::walker(trip), {trip.goal});
    }
    crowd.check_home_in(limit);
}

void check_door(int count, std::uint64_t seed, float limit, float dt) {
    Crowd<veer::FollowPath<V>> crowd;
    crowd.dt = dt;
    scenes::add_door_wall(crowd.level, 2.4F);
    const scenes::Layout layout = scenes::before_door(count, seed);
    std::vector<veer::Path<V>> paths;
    paths.reserve(layout.size());
    for (const scenes::Trip& trip : layout) {
        crowd.add(scenes::walker(trip), {paths.emplace_back(scenes::through_door(trip))});
    }
    crowd.check_done_in(limit, [&](std::size_t i) { return crowd.vehicles[i].position.x > 0.5F; });
}

} // namespace

TEST_CASE("The table of crowds") {
    for (const auto& [count, limit] : std::vector<std::pair<int, float>>{
             {2, 15}, {4, 16}, {8, 18}, {32, 34}, {100, 65}, {250, 140}}) {
        check_layout(scenes::circle(count), limit);
    }
    check_layout(scenes::two_blocks(10), 80);
    check_layout(scenes::shuffle(20, 1), 65);
    check_door(100, 1, 90, 1.0F / 30);
}

TEST_CASE("Circles, of the table's sizes and others, at several frame rates", "[sweep]") {
    const float dt = GENERATE(1.0F / 30, 1.0F / 15, 1.0F / 60);
    // A size between two of the table's has the limit of the larger.
    for (const auto& [count, limit] : std::vector<std::pair<int, float>>{{2, 15},
                                                                         {3, 16},
                                                                         {4, 16},
                                                                         {5, 18},
                                                                         {7, 18},
                                                                         {8, 18},
                                                                         {12, 34},
                                                                         {17, 34},
                                                                         {24, 34},
                                                                         {31, 34},
                                                                         {32, 34},
                                                                         {50, 65},
                                                                         {77, 65},
                                                                         {100, 65},
                                                                         {160, 140},
                                                                         {250, 140}}) {
        check_layout(scenes::circle(count), limit, dt);
    }
}

TEST_CASE("Two blocks, of several sizes, at several frame rates", "[sweep]") {
    check_layout(scenes::two_blocks(GENERATE(10, 3, 6, 9)), 80,
                 GENERATE(1.0F / 30, 1.0F / 15, 1.0F / 60));
}

TEST_CASE("Shuffles, with several seeds and frame rates", "[sweep]") {
    const unsigned seed = GENERATE(1U, 2U, 3U, 4U, 5U, 6U);
    CAPTURE(seed);
    check_layout(scenes::shuffle(20, seed), 65,
                 seed <= 4   ? 1.0F / 30
                 : seed == 5 ? 1.0F / 15
                             : 1.0F / 60);
    check_layout(scenes::shuffle(9, seed), 65);
}

TEST_CASE("A door, with several seeds and frame rates", "[sweep]") {
    check_door(100, GENERATE(1U, 2U), 90, GENERATE(1.0F / 30, 1.0F / 15, 1.0F / 60));
}

TEST_CASE("Two streams pass in a corridor") {
    Walkers crowd;
    for (const float side : {-1.0F, 1.0F}) {
        crowd.level.add(veer::Segment{V(-50, side * 2.5F), V(50, side * 2.5F)});
        for (int index = 0; index < 18; ++index) {
            const V place = V(glm::ivec2(index / 3, index % 3 - 1)) * 1.5F;
            crowd.add(scenes::walker({V(side * (5 + place.x), place.y), V(0)}),
                      {V(side * (place.x - 20), place.y)});
        }
    }
    crowd.check_home_in(60);
}

TEST_CASE("Mixed sizes, speeds and forces") {
    veer::Random random{GENERATE(1U, 2U, 3U)};
    Walkers crowd;
    for (const scenes::Trip& trip : scenes::circle(40)) {
        crowd.add({.position = trip.start * 1.5F,
                   .max_speed = random.between(1.0F, 3.0F),
                   .max_force = random.between(4.0F, 20.0F),
                   .radius = random.between(0.25F, 1.0F)},
                  {trip.goal * 1.5F});
    }
    crowd.check_home_in(70);
}

TEST_CASE("Flyers cross a sphere, and meet head-on along their own up") {
    Crowd<veer::Arrive<V3>, V3> crowd;
    for (int index = 0; index < 60; ++index) {
        const float height = 1 - static_cast<float>(index) / 29.5F;
        const V ring = bearing(2.4F * static_cast<float>(index)) *
                       std::sqrt(std::max(0.0F, 1 - height * height));
        const V3 start = V3(ring.x, height, ring.y) * 10.0F;
        crowd.add({.position = start, .max_speed = 1.5}, {-start});
    }
    crowd.check_home_in(25);

    Crowd<veer::Arrive<V3>, V3> lifts;
    for (const float y : {-10.0F, 10.0F}) {
        lifts.add({.position = V3(0, y, 0), .max_speed = 1.5, .auto_face = false}, {V3(0, -y, 0)});
    }
    lifts.check_home_in(18);
}

TEST_CASE("Agents on one spot come apart") {
    const auto part = [](std::size_t count, double seconds) {
        Crowd<veer::MatchVelocity<V>> crowd;
        while (crowd.vehicles.size() < count) {
            crowd.add({}, {});
        }
        crowd.run(seconds);
        return crowd.vehicles;
    };
    CHECK(least_gap(part(2, 2)) >= 0);
    CHECK(least_gap(part(50, 10)) >= 0);
    CHECK(part(50, 1).back().position == part(50, 1).back().position);
}

TEST_CASE("Many with one goal settle round it and stop") {
    const int count = GENERATE(2, 3, 20, 60);
    Walkers crowd;
    crowd.dt = GENERATE(1.0F / 30, 1.0F / 60);
    for (const scenes::Trip& trip :
         GENERATE_COPY(scenes::circle(count), scenes::before_door(count, 1))) {
        crowd.add(scenes::walker(trip), {V(0)});
    }
    crowd.run(count > 20 ? 35 : 20);
    float fastest = 0;
    for (int step = 0; step < 300; ++step) {
        crowd.step();
        fastest = std::max(fastest, crowd.fastest());
    }
    CAPTURE(count, crowd.dt);
    CHECK(fastest < 0.001F);
    CHECK(crowd.overlap <= 0.05);
    CHECK(peak(crowd.vehicles, [](const Vehicle& each) { return glm::length(each.position); }) <
          1.2 * std::sqrt(count));
}

TEST_CASE("Two who stand close on each other's goals change places") {
    const float apart = GENERATE(1.1F, 1.5F, 2.5F);
    check_layout({{V(0), V(apart, 0)}, {V(apart, 0), V(0)}}, 8);
}

TEST_CASE("A body that does not avoid is avoided") {
    const V goal = GENERATE(V(0), V(10, 0));
    const float dt = GENERATE(1.0F / 30, tick);
    std::vector<Vehicle> pair{
        {.max_speed = 1.5}, {.position = V(3, GENERATE(0.1, 0, -0.1, -0.3)), .velocity = V(-2, 0)}};
    veer::Neighbors<V> neighbors{5};
    veer::AvoidAgents agent{neighbors, veer::Arrive{goal}};
    double gap = 1;
    for (int step = 0; step < steps_in(10, dt); ++step) {
        step_group(pair, neighbors, dt, [&](auto i, const Vehicle& each) {
            return i == 0 ? agent(each, dt) : veer::Steering<V>{};
        });
        gap = std::min(gap, least_gap(pair));
    }
    CHECK(gap >= 0);
    CHECK(agent.behavior.arrived(pair[0]));
}

TEST_CASE("The lower priority gives way") {
    Walkers crowd;
    for (const scenes::Trip& trip : scenes::circle(2)) {
        crowd.add(scenes::walker(trip), {trip.goal});
    }
    crowd.vehicles[0].priority = 1;
    V widest(0);
    for (int step = 0; step < 450; ++step) {
        crowd.step();
        widest = glm::max(widest,
                          glm::abs(V(crowd.vehicles[0].position.y, crowd.vehicles[1].position.y)));
    }
    CHECK(widest[0] < 0.1F);
    CHECK(widest[1] > 0.9F);
    crowd.check_home_in(16);
}

TEST_CASE("Idle agents step aside in a corridor, and return") {
    Walkers crowd;
    for (const float side : {-1.0F, 1.0F}) {
        crowd.level.add(veer::Segment{V(-20, side * 1.2F), V(20, side * 1.2F)});
    }
    crowd.add(scenes::walker({V(-8, 0), V(8, 0)}), {V(8, 0)});
    for (const float x : {-3.0F, 0.0F, 3.0F}) {
        crowd.add(scenes::walker({V(x, 0), V(x, 0)}), {V(x, 0)});
    }
    crowd.check_home_in(20);
    crowd.run(3);
    CHECK(crowd.vehicles[2].position == Near(V(0), 0.01));
}

TEST_CASE("A wall is never traded away for room") {
    Crowd<veer::Seek<V>> crowd;
    crowd.dt = GENERATE(1.0F / 60, 0.2F);
    crowd.level.add(veer::Segment{V(0, -20), V(0, 20)});
    for (int index = 0; index < 30; ++index) {
        crowd.add({.position = V(glm::ivec2(1 + index % 6, index / 6 - 2)),
                   .max_speed = 5,
                   .max_force = 20},
                  {V(-5, 0)});
    }
    float least = 1;
    for (int step = 0; step < steps_in(20, crowd.dt); ++step) {
        crowd.step();
        least = std::min(
            least, -peak(crowd.vehicles, [](const Vehicle& each) { return -each.position.x; }));
    }
    CHECK(least >= 0.47F);
    CHECK(crowd.overlap <= 0.05);
}

TEST_CASE("An agent inside a solid leaves by the nearest side") {
    Crowd<veer::MatchVelocity<V>> crowd;
    crowd.level.add(veer::Box{V(1, 0), V(2, 5)});
    crowd.add({}, {});
    crowd.run(3);
    CHECK(crowd.vehicles[0].position == Near(V(-1.5, 0), 0.3));
    CHECK(crowd.vehicles[0].position.x <= -1.49F);
}

TEST_CASE("Over context steering, a crowd gets round a wall") {
    using Walk = veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>>;
    Crowd<Walk> crowd;
    crowd.level = walls({V(-1, -5), V(1, -4), V(1, 4), V(-1, 5)});
    for (const scenes::Trip& trip : scenes::before_door(40, 1)) {
        crowd.add(scenes::walker(trip), Walk{crowd.level, {trip.goal}});
    }
    crowd.check_done_in(60, [&](std::size_t i) {
        return within(0.5, crowd.agents[i].behavior.behavior.target)(crowd.vehicles[i]);
    });
}

TEST_CASE("A queue serves in order of arrival, from a line") {
    using Errand = veer::Priority<veer::WaitInLine<V>, veer::Arrive<V>>;
    veer::Queue<V> till{.line = veer::Path<V>{V(0), V(-1, 0)}};
    Crowd<Errand> crowd;
    veer::Random random{GENERATE(1U, 2U, 3U)};
    for (std::size_t id = 0; id < 10; ++id) {
        const V home(2.0F * static_cast<float>(id) - 20, random.between(5.0F, 12.0F));
        crowd.add(scenes::walker({home, V(0)}),
                  Errand{veer::WaitInLine{till, id}, veer::Arrive{V(home.x + 30, -9)}});
    }
    std::vector<std::size_t> joined;
    std::vector<std::size_t> served;
    const auto run_until = [&](float end, bool open) {
        while (crowd.time < end) {
            for (std::size_t id = 0; id < 10; ++id) {
                auto& wait = crowd.agents[id].behavior.get<0>();
                if (wait.queue && !till.place_of(id) &&
                    till.join_if_near(id, crowd.vehicles[id].position)) {
                    joined.push_back(id);
                }
                if (open && wait.ready(crowd.vehicles[id])) {
                    served.push_back(id);
                    till.leave(id);
                    wait.queue = {};
                }
            }
            crowd.step();
        }
    };
    run_until(35, false);
    REQUIRE(joined.size() == 10);
    for (std::size_t place = 0; place < 10; ++place) {
        CHECK(crowd.vehicles[joined[place]].position ==
              Near(V(-1.4F * static_cast<float>(place), 0), 0.05));
    }
    run_until(60, true);
    CHECK(served == joined);
    CHECK(crowd.overlap <= 0.05);
}

TEST_CASE("The classic AvoidCollisions gets two past each other") {
    const V line = bearing(GENERATE(180 * degree, pi / 2, 2.5F));
    std::vector<Vehicle> pair{{.position = V(8, 0)}, {.position = line * 8.0F}};
    const std::array goals{V(-8, 0), line * -8.0F};
    veer::Neighbors<V> neighbors{6};
    double gap = 1;
    for (int step = 0; step < steps_in(12); ++step) {
        step_group(pair, neighbors, tick, [&](auto i, const Vehicle& each) {
            return veer::Blend{veer::Arrive{goals[i]}, veer::AvoidCollisions{neighbors}}(each,
                                                                                         tick);
        });
        gap = std::min(gap, least_gap(pair));
    }
    CHECK(gap > 0);
    CHECK(pair[0].position == Near(goals[0], 0.05));
    CHECK(veer::AvoidCollisions{neighbors}(pair[0], tick).weight == 0);
}

TEST_CASE("Many on one route settle at its end, even while it is replanned") {
    veer::Path<V> route;
    Crowd<veer::FollowPath<V>> crowd;
    for (const scenes::Trip& trip : scenes::before_door(GENERATE(10, 30), 1)) {
        crowd.add({.position = trip.start, .max_speed = 3}, {route});
    }
    for (int round = 0; round < 80; ++round) {
        route = veer::Path<V>{V(0), V(15, 6 + 3e-4 * round), V(25, 0)};
        crowd.run(0.5);
    }
    CHECK(crowd.fastest() < 0.01F);
    CHECK(peak(crowd.vehicles,
               [](const Vehicle& each) { return glm::distance(each.position, V(25, 0)); }) < 7);
}
