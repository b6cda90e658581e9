#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

const Vehicle saloon{.max_speed = 6,
                     .max_force = 5,
                     .radius = 0.7F,
                     .forward_only = true,
                     .min_turn_radius = 4,
                     .max_reverse_speed = 2};

/// A car backs into a bay, and then parks at the kerb. F turns the place about.
struct ParkScene : Scene {
    veer::Park<V> park{V(0), V(0, 1), level};

    ParkScene() {
        vehicles = {saloon};
        vehicles[0].position = V(-13, 1);
        add_walls();
        for (const float side : {-1.0F, 1.0F}) {
            level.add(veer::Box{V(-5 + side * 4.2F, -6.7F), V(2.8F, 2)});
            level.add(veer::Box{V(6 + side * 6.2F, 7.7F), V(2, 1)});
        }
        heeds_walls = true;
        notes.target = TargetRole::goal;
        tuning.action = "Turn the place";
        tuning.code = "veer::Park<V> behavior{target, V(0, 1), level};";
    }

    void fire() override { park.forward = veer::perpendicular(park.forward); }

    void update() override {
        hop_target({V(-5, -7), V(6, 7.5F)}, 10);
        if (autopilot) {
            park.forward = target.y < 0 ? V(0, 1) : V(-1, 0);
        }
        park.position = target;
        move_vehicle(0, park);
    }

    void draw(Pen& pen) const override { veer::explain(pen, vehicles[0], park, dt); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"parked", park.arrived(vehicles[0]) ? 1.0F : 0.0F}, worst_overlap()};
    }
};

/// Six cars come to a crossroads at once.
struct TrafficScene : Scene {
    veer::Neighbors<V> neighbors{20};
    std::vector<veer::Path<V>> routes;
    std::vector<veer::Navigate<V, veer::FollowPath<V>>> drivers;
    float look_ahead = 0;

    explicit TrafficScene(std::uint64_t seed) {
        half_view = V(32, 18);
        veer::Random random{seed};
        const std::array arms{V(1, 0), V(0, 1), V(-1, 0), V(0, -1)};
        for (const V& arm : arms) {
            level.add(veer::Box{(arm + veer::perpendicular(arm)) * 18.5F, V(15)});
        }
        for (std::size_t car = 0; car < 6; ++car) {
            const V& from = arms[car < 4 ? car : 2 * (car - 4)];
            const V& to = car < 4 ? arms[(car + 2) % 4] : veer::perpendicular(from);
            const V start = from * (car < 4 ? 14.0F : 19.0F) + veer::perpendicular(from) * 1.5F;
            const V end = to * (car < 4 ? 16.0F : 10.0F) - veer::perpendicular(to) * 1.5F;
            vehicles.push_back(saloon);
            vehicles.back().position = start + from * random.between(0.0F, 1.0F);
            vehicles.back().forward = -from;
            const V turn = veer::perpendicular(from) * 1.5F -
                           (car < 4 ? V(0) : veer::perpendicular(to) * 1.5F);
            routes.push_back({vehicles.back().position, turn, end});
            notes.goals.push_back(end);
        }
        for (const veer::Path<V>& route : routes) {
            drivers.emplace_back(neighbors, level, veer::FollowPath{route});
        }
        look_ahead = drivers[0].look_ahead;
        heeds_walls = true;
        tuning.code = "veer::Neighbors<V> neighbors{20};\n"
                      "const veer::Path<V> route{V(14, 1.5F), V(-16, 1.5F)};\n"
                      "veer::Navigate behavior{neighbors, level, veer::FollowPath{route}};\n"
                      "behavior.look_ahead = $look_ahead;";
        tuning.settings = {{"look_ahead", "Look ahead", "s", 0.2F, 8, &look_ahead}};
    }

    void update() override {
        neighbors.rebuild(vehicles);
        watch_overlap(neighbors);
        for (const auto i : neighbors.order()) {
            drivers[i].look_ahead = look_ahead;
            move_vehicle(i, drivers[i]);
        }
    }

    void draw(Pen& /*pen*/) const override {}

    [[nodiscard]] std::vector<Figure> figures() const override {
        float through = 0;
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            through += drivers[i].inner().arrived(vehicles[i]) ? 1.0F : 0.0F;
        }
        return {{"through", through}, worst_body_overlap(), worst_overlap()};
    }
};

/// A tank and a car, each facing away from the goals that they share.
struct TankScene : Scene {
    float stop_radius = 1;

    TankScene() {
        vehicles = {{.position = V(6, -1),
                     .max_speed = 4,
                     .radius = 0.7F,
                     .max_turn_rate = 1,
                     .forward_only = true},
                    saloon};
        vehicles[1].position = V(6, 1);
        notes.target = TargetRole::goal;
        notes.names = {"tank", "car"};
        tuning.subject = 1;
        tuning.code = "veer::Arrive behavior{target, $stop_radius};";
        tuning.settings = {{"stop_radius", "Stop radius", "m", 0, 6, &stop_radius}};
    }

    void update() override {
        hop_target({V(-12, -2), V(-7, 6)}, 9);
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            move_vehicle(i, veer::Arrive{target, stop_radius});
        }
    }

    void draw(Pen& pen) const override { pen.cross(target, 0.5F, veer::Ink::target); }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"tank's distance", glm::distance(vehicles[0].position, target)}};
    }
};

} // namespace

std::vector<Entry> car_scenes() {
    return {
        entry<ParkScene>("park", "a car backs into a bay, then parks at the kerb", 19.5F)
            .captioned("Each sharp point in the trail is a change of gear. The car backs into the "
                       "bay, then drives to the kerb and ends facing left."),
        entry<TrafficScene>("traffic", "six cars get through a crossroads", 20)
            .captioned("Six cars reach the crossing together. Where the marks of each second bunch "
                       "up, that car is waiting for another."),
        entry<TankScene>("tank", "a tank pivots where a car must swing round or back up", 16)
            .captioned("Both start facing away from the target. The tank pivots on the spot; the "
                       "car cannot turn tighter than its circle."),
    };
}

} // namespace scenes
