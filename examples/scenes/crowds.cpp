#include "crowd_layouts.hpp"
#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// Agents that avoid each other and the level, each following a behaviour of its own.
template <veer::Behavior<V> Wish>
struct CrowdScene : Scene {
    veer::Neighbors<V> neighbors{5};
    /// By vehicle. Any vehicles beyond these are the scene's to steer.
    std::vector<veer::Navigate<V, Wish>> walkers;
    float look_ahead = veer::Navigate<V, Wish>{}.look_ahead;

    /// `wish_code` is the C++ that declares `wish`.
    explicit CrowdScene(const std::string& wish_code) {
        heeds_walls = true;
        tuning.code = wish_code + "\n"
                                  "veer::Neighbors<V> neighbors{5};\n"
                                  "veer::Navigate behavior{neighbors, level, wish};\n"
                                  "behavior.look_ahead = $look_ahead;";
        tuning.settings = {{"look_ahead", "Look ahead", "s", 0.2F, 8, &look_ahead}};
    }

    void add(const Vehicle& body, Wish wish, std::size_t team) {
        vehicles.push_back(body);
        walkers.emplace_back(neighbors, level, wish);
        notes.teams.push_back(team);
    }

    void add(const Trip& trip, Wish wish, std::size_t team) {
        add(walker(trip), wish, team);
        notes.goals.push_back(trip.goal);
    }

    void update() override {
        neighbors.rebuild(vehicles);
        watch_overlap(neighbors);
        for (const auto i : neighbors.order()) {
            if (i < walkers.size()) {
                walkers[i].look_ahead = look_ahead;
                move_vehicle(i, walkers[i]);
            }
        }
    }

    void draw(Pen& /*pen*/) const override {}

    [[nodiscard]] std::vector<Figure> figures() const override {
        float arrived = 0;
        if constexpr (requires { walkers[0].inner().arrived(vehicles[0]); }) {
            for (std::size_t i = 0; i < walkers.size(); ++i) {
                arrived += walkers[i].inner().arrived(vehicles[i]) ? 1.0F : 0.0F;
            }
        }
        return {{"arrived", arrived}, worst_body_overlap(), worst_overlap()};
    }
};

constexpr const char* arrive_code = "const veer::Arrive wish{V(10, 0)};";
constexpr const char* route_code =
    "const veer::Path<V> route{V(-12, 3), V(-1, 0), V(1, 0), V(20, 3)};\n"
    "const veer::FollowPath wish{route};";

struct CircleScene : CrowdScene<veer::Arrive<V>> {
    explicit CircleScene(const Setup& setup) : CrowdScene(arrive_code) {
        const Layout trips = circle(static_cast<int>(size_crowd(setup, 40, 1000)));
        half_view = V(16.0F / 9, 1) * (trips[0].start.x + 1.3F);
        for (const Trip& trip : trips) {
            add(trip, {trip.goal}, vehicles.size() * 6 / trips.size());
        }
    }
};

struct CrossingScene : CrowdScene<veer::Arrive<V>> {
    explicit CrossingScene(const Setup& setup) : CrowdScene(arrive_code) {
        const std::size_t count = size_crowd(setup, 98, 10'000);
        const float side = std::ceil(std::sqrt(static_cast<float>(count) / 2));
        const Layout trips = two_blocks(static_cast<int>(side));
        half_view = V(1, 9.0F / 16) * (1.5F * side + 6);
        for (std::size_t index = 0; index < count; ++index) {
            const Trip& trip = trips[index / 2 + index % 2 * (trips.size() / 2)];
            add(trip, {trip.goal}, index % 2);
        }
        notes.names = {"bound right", "bound left"};
    }
};

struct DoorScene : CrowdScene<veer::FollowPath<V>> {
    std::vector<veer::Path<V>> paths;

    explicit DoorScene(const Setup& setup) : CrowdScene(route_code) {
        const Layout trips = before_door(static_cast<int>(size_crowd(setup, 80, 500)), setup.seed);
        // A deeper block has its goals further off, so that none is before the door.
        const float extra_depth = std::max(0.0F, -trips.back().start.x - 15);
        half_view = V(1, 9.0F / 16) * (24 + extra_depth);
        add_door_wall(level, 2.4F);
        paths.reserve(trips.size()); // followers point into it
        for (Trip trip : trips) {
            trip.goal.x += extra_depth;
            add(trip, {paths.emplace_back(through_door(trip))}, 0);
        }
    }
};

/// Two files meet in a passage with room for one. The side that has waited less backs out.
struct PassageScene : CrowdScene<veer::FollowPath<V>> {
    std::vector<veer::Path<V>> paths;

    explicit PassageScene(std::uint64_t seed) : CrowdScene(route_code) {
        half_view = V(24, 8);
        add_passage(level, 1.5F);
        const Layout trips = both_ends(5, 1, seed);
        paths.reserve(trips.size()); // followers point into it
        for (const Trip& trip : trips) {
            add(trip, {paths.emplace_back(through_passage(trip))}, trip.start.x < 0 ? 0 : 1);
        }
        notes.names = {"bound right", "bound left"};
    }
};

/// A crowd that is after the last vehicle, which goes to the target and avoids only walls.
template <veer::Behavior<V> Wish>
struct ChaseScene : CrowdScene<Wish> {
    using CrowdScene<Wish>::CrowdScene;
    using Scene::vehicles;

    veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>> quarry{this->level, {}};

    void add_chaser(const V& position, const Wish& wish) {
        this->add(Vehicle{.position = position, .max_speed = 3, .max_force = 12}, wish, 0);
    }

    void add_quarry(const Vehicle& body) {
        vehicles.push_back(body);
        this->notes.teams.push_back(1);
        this->notes.target = TargetRole::goal;
    }

    void update() override {
        for (auto& chaser : this->walkers) {
            chaser.inner().target = vehicles.back().position;
        }
        CrowdScene<Wish>::update();
        quarry.behavior.target = this->target;
        this->move_vehicle(vehicles.size() - 1, quarry);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        float sum = 0;
        for (const Vehicle& each : vehicles) {
            sum += glm::distance(each.position, vehicles.back().position);
        }
        return {{"mean distance", sum / static_cast<float>(this->walkers.size())},
                this->worst_body_overlap()};
    }
};

struct HordeScene : ChaseScene<veer::Seek<V>> {
    explicit HordeScene(const Setup& setup) : ChaseScene("const veer::Seek wish{target};") {
        half_view = V(24, 13.5F);
        const auto count = static_cast<int>(size_crowd(setup, 60, 10'000));
        const float scale = widen_view(120);
        const auto abreast =
            static_cast<int>(std::ceil(std::sqrt(static_cast<float>(count) * 1.6F)));
        const V corner(-14 * scale, -0.6F * static_cast<float>(abreast - 1));
        for (int index = 0; index < count; ++index) {
            add_chaser(corner + V(glm::ivec2(-index / abreast, index % abreast)) * 1.2F, {});
        }
        add_quarry({.position = V(corner.x + 4, 0), .max_speed = 1.5F});
        notes.names = {"horde", "player"};
    }

    void update() override {
        const V far_side(half_view.x * 2 / 3, 0);
        hop_target({far_side, -far_side}, half_view.x);
        ChaseScene::update();
    }
};

struct SiegeScene : ChaseScene<veer::Arrive<V>> {
    float stop_radius = 2.3F;

    explicit SiegeScene(std::uint64_t seed)
        : ChaseScene("const veer::Arrive wish{target, $stop_radius};") {
        target = V(5, 0);
        for (const Trip& trip : before_door(10, seed)) {
            add_chaser(trip.start - V(10, 0), {});
        }
        add_quarry({.position = V(1, 0), .max_speed = 1, .radius = 1.5F});
        notes.names = {"attackers", "their target"};
        tuning.settings.push_back({"stop_radius", "Radius of the ring", "m", 2, 7, &stop_radius});
    }

    void update() override {
        for (auto& attacker : walkers) {
            attacker.inner().stop_radius = stop_radius;
        }
        ChaseScene::update();
    }
};

/// Shoppers queue, are served for two seconds, go home for a while, and come back.
struct QueueScene : CrowdScene<veer::Priority<veer::WaitInLine<V>, veer::Arrive<V>>> {
    veer::Queue<V> till{.line = veer::Path<V>{V(11, 4), V(2, 4), V(-2, 1), V(-2, -2)}};
    std::vector<float> back_at;
    float serving_for = 0;
    float served = 0;

    explicit QueueScene(std::uint64_t seed)
        : CrowdScene("veer::Queue<V> till{.line = veer::Path<V>{V(11, 4), V(2, 4)}, .spacing = "
                     "$spacing};\n"
                     "const veer::Priority wish{veer::WaitInLine<V>{till, 0}, veer::Arrive{V(-13, "
                     "-7.5F)}};") {
        tuning.settings.push_back({"spacing", "Spacing in line", "m", 1.1F, 2.5F, &till.spacing});
        notes.labels = {{V(12.5F, 7.4F), "counter"}};
        level.add(veer::Box{V(12.5F, 4), V(0.6F, 2.5F)});
        veer::Random random{seed};
        for (std::size_t id = 0; id < 14; ++id) {
            const V home(-13 + 2 * static_cast<float>(id), -7.5F);
            add(walker({home, V(0)}),
                veer::Priority{veer::WaitInLine<V>{.id = id}, veer::Arrive{home}}, id);
            back_at.push_back(random.between(0.0F, 14.0F));
        }
    }

    void update() override {
        for (std::size_t id = 0; id < walkers.size(); ++id) {
            veer::WaitInLine<V>& wait = walkers[id].inner().get<0>();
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
        entry<CircleScene>("circle", "walkers cross a circle", 30)
            .captioned("Each walks to the opposite point, so all meet in the middle. They pass on "
                       "the same side, and the crowd turns like a wheel."),
        entry<CrossingScene>("crossing", "two blocks change places", 12, 8)
            .captioned("Two blocks meet head-on. Nobody is told to form lanes: each falls in "
                       "behind those who go its way."),
        entry<DoorScene>("door", "a crowd passes a door", 24, 6)
            .captioned("The crowd fans out before the door and files through it. The bodies are "
                       "drawn at their size, and none overlap."),
        entry<PassageScene>("passage", "two files take turns in a passage for one", 26, 8)
            .captioned("The passage fits one body. One file has backed out to let the whole of the "
                       "other through, and now takes its turn."),
        entry<HordeScene>("horde", "a horde keeps up with a player", 14, 5)
            .captioned("Every one of them seeks the player. They close up and keep pace, without "
                       "overlapping or shoving him."),
        entry<SiegeScene>("siege", "ten attackers surround their target", 14)
            .captioned("All come from the left, and anywhere on the ring will do. Those who find "
                       "the near side taken walk round to a free place."),
        entry<QueueScene>("queue", "first come, first served, at a counter", 27, 7)
            .captioned("Shoppers join at the back of the line, move up in order, and go home from "
                       "the counter once they are served."),
    };
}

} // namespace scenes
