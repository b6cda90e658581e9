#include "crowd_layouts.hpp"
#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// Walkers that avoid each other and the level, each following a behaviour of its own.
template <veer::Behavior<V> Wish>
struct CrowdScene : Scene {
    veer::Neighbors<V> neighbors{5};
    std::vector<veer::AvoidAgents<V, Wish>> walkers;

    void add(const Trip& trip, Wish wish) {
        vehicles.push_back(walker(trip));
        walkers.emplace_back(neighbors, wish, level);
    }

    void update() override {
        neighbors.rebuild(vehicles);
        watch_overlap(neighbors);
        for (const auto i : neighbors.order()) {
            vehicles[i].apply(walkers[i](vehicles[i], dt), dt);
        }
    }

    void draw(Pen& /*pen*/) const override {}

    [[nodiscard]] std::vector<Figure> figures() const override {
        float arrived = 0;
        if constexpr (requires { walkers[0].behavior.arrived(vehicles[0]); }) {
            for (std::size_t i = 0; i < walkers.size(); ++i) {
                arrived += walkers[i].behavior.arrived(vehicles[i]) ? 1.0F : 0.0F;
            }
        }
        return {{"arrived", arrived}, worst_body_overlap(), worst_overlap()};
    }
};

struct CircleScene : CrowdScene<veer::Arrive<V>> {
    CircleScene() {
        half_view = V(24.9F, 14);
        for (const Trip& trip : circle(40)) {
            add(trip, {trip.goal});
        }
    }
};

struct CrossingScene : CrowdScene<veer::Arrive<V>> {
    CrossingScene() {
        half_view = V(20, 11.25F);
        for (const Trip& trip : two_blocks(7)) {
            add(trip, {trip.goal});
        }
    }
};

struct DoorScene : CrowdScene<veer::FollowPath<V>> {
    std::vector<veer::Path<V>> paths;

    explicit DoorScene(std::uint64_t seed) {
        half_view = V(24, 13.5F);
        add_door_wall(level, 2.4F);
        const Layout trips = before_door(80, seed);
        paths.reserve(trips.size()); // followers point into it
        for (const Trip& trip : trips) {
            add(trip, {paths.emplace_back(through_door(trip))});
        }
    }
};

/// Two files meet in a passage with room for one. The side that has waited less backs out.
struct PassageScene : CrowdScene<veer::FollowPath<V>> {
    std::vector<veer::Path<V>> paths;

    explicit PassageScene(std::uint64_t seed) {
        half_view = V(24, 8);
        add_passage(level, 1.5F);
        const Layout trips = both_ends(5, 1, seed);
        paths.reserve(trips.size()); // followers point into it
        for (const Trip& trip : trips) {
            add(trip, {paths.emplace_back(through_passage(trip))});
        }
    }
};

/// A crowd that is after the first vehicle, which avoids nobody.
template <veer::Behavior<V> Wish>
struct ChaseScene : Scene {
    veer::Neighbors<V> neighbors{5};
    std::vector<veer::AvoidAgents<V, Wish>> chasers;

    void add(const V& position, const Wish& wish) {
        vehicles.push_back({.position = position, .max_speed = 3, .max_force = 12});
        chasers.emplace_back(neighbors, wish);
    }

    void update() override {
        neighbors.rebuild(vehicles);
        watch_overlap(neighbors);
        Vehicle& quarry = vehicles[0];
        for (std::size_t i = 0; i < chasers.size(); ++i) {
            chasers[i].behavior.target = quarry.position;
            vehicles[i + 1].apply(chasers[i](vehicles[i + 1], dt), dt);
        }
        quarry.apply(veer::Arrive{target}(quarry, dt), dt);
    }

    void draw(Pen& pen) const override { veer::draw(pen, vehicles[0], veer::Ink::target); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        float sum = 0;
        for (const Vehicle& each : vehicles) {
            sum += glm::distance(each.position, vehicles[0].position);
        }
        return {{"mean distance", sum / static_cast<float>(chasers.size())}, worst_body_overlap()};
    }
};

struct HordeScene : ChaseScene<veer::Seek<V>> {
    HordeScene() {
        half_view = V(24, 13.5F);
        target = V(16, 0);
        vehicles.push_back({.position = V(-10, 0), .max_speed = 1.5F});
        for (int index = 0; index < 60; ++index) {
            add(V(-14, -5.4F) + V(glm::ivec2(-index / 10, index % 10)) * 1.2F, {});
        }
    }

    void update() override {
        hop_target({V(16, 0), V(-16, 0)}, 24);
        ChaseScene::update();
    }
};

struct SiegeScene : ChaseScene<veer::Arrive<V>> {
    explicit SiegeScene(std::uint64_t seed) {
        target = V(5, 0);
        vehicles.push_back({.position = V(1, 0), .max_speed = 1, .radius = 1.5F});
        for (const Trip& trip : before_door(10, seed)) {
            add(trip.start - V(10, 0), {.stop_radius = 2.3F});
        }
    }
};

/// Shoppers queue, are served for two seconds, go home for a while, and come back.
struct QueueScene : CrowdScene<veer::Priority<veer::WaitInLine<V>, veer::Arrive<V>>> {
    veer::Queue<V> till{.line = veer::Path<V>{V(11, 4), V(2, 4), V(-2, 1), V(-2, -2)}};
    std::vector<float> back_at;
    float serving_for = 0;
    float served = 0;

    explicit QueueScene(std::uint64_t seed) {
        level.add(veer::Box{V(12.5F, 4), V(0.6F, 2.5F)});
        veer::Random random{seed};
        for (std::size_t id = 0; id < 14; ++id) {
            const V home(-13 + 2 * static_cast<float>(id), -7.5F);
            add({home, V(0)}, veer::Priority{veer::WaitInLine<V>{.id = id}, veer::Arrive{home}});
            back_at.push_back(random.between(0.0F, 14.0F));
        }
    }

    void update() override {
        for (std::size_t id = 0; id < walkers.size(); ++id) {
            veer::WaitInLine<V>& wait = walkers[id].behavior.get<0>();
            wait.queue = {};
            if (time >= back_at[id]) {
                wait.queue = till;
                till.join_if_near(id, vehicles[id].position);
            }
            serving_for += wait.ready(vehicles[id]) ? dt : 0;
            if (serving_for > 2) {
                till.leave(id);
                back_at[id] = time + 20;
                serving_for = 0;
                ++served;
            }
        }
        CrowdScene::update();
    }

    void draw(Pen& pen) const override { veer::draw(pen, till); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"in line", static_cast<float>(till.members.size())},
                {"served", served},
                worst_body_overlap()};
    }
};

} // namespace

std::vector<Entry> crowd_scenes() {
    return {
        entry<CircleScene>("circle", "forty walkers cross a circle", 30),
        entry<CrossingScene>("crossing", "two blocks change places", 12, 8),
        entry<DoorScene>("door", "eighty walkers pass a door", 24, 6),
        entry<PassageScene>("passage", "two files take turns in a passage for one", 26, 8),
        entry<HordeScene>("horde", "sixty keep up with a player", 14, 5),
        entry<SiegeScene>("siege", "ten attackers surround their target", 14),
        entry<QueueScene>("queue", "first come, first served, at a counter", 27, 7),
    };
}

} // namespace scenes
