#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// A tank, and a hovercraft in a gusty cross-wind, go to the same places.
struct DriveScene : Scene {
    veer::Arrive<V> arrive;
    float worst_skid = 0;

    DriveScene() {
        const Vehicle body{.position = V(-12, -6), .max_speed = 6, .max_force = 12, .radius = 0.8F};
        vehicles = {body, body};
        vehicles[0].forward_only = true;
        vehicles[0].max_turn_rate = 1.6F;
    }

    [[nodiscard]] V wind() const { return V(0, std::fmod(time, 3.0F) < 0.6F ? 20 : 0); }

    void update() override {
        hop_target({V(10, -4), V(-9, 3), V(4, 2)}, 5);
        arrive.target = target;
        Vehicle& car = vehicles[0];
        car.apply(arrive(car, dt), dt);
        vehicles[1].apply(arrive(vehicles[1], dt), dt, wind());
        worst_skid = std::max(worst_skid, std::abs(glm::dot(car.velocity, car.left())));
    }

    void draw(Pen& pen) const override {
        veer::explain(pen, vehicles[0], arrive, dt);
        pen.arrow(V(14, -8), wind() / 5.0F, veer::Ink::threat);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"car's skid", worst_skid}};
    }
};

/// A banking flyer among balloons, seen from above and in front.
struct FlightScene : Scene {
    using V3 = glm::vec3;
    veer::Obstacles<V3> balloons;
    veer::Vehicle<V3> flyer{
        .position = V3(-13, 0, 0), .max_speed = 6, .max_force = 14, .radius = 0.8F, .banking = 1};
    veer::ContextSteering<veer::Obstacles<V3>, veer::Seek<V3>> fly{balloons, {}};
    float closest = veer::unlimited;

    explicit FlightScene(std::uint64_t seed) {
        veer::Random random{seed};
        for (const float x : {-7.0F, -2.5F, 2.5F, 7.0F}) {
            balloons.add(veer::Sphere{V3(x, 0, 0) + random.between(V3(-1), V3(1)), 1.6F});
        }
    }

    [[nodiscard]] static V project(const V3& point) {
        return {point.x + point.z * 0.3F, point.y * 0.8F - point.z * 0.6F};
    }

    void update() override {
        hop_target({V(13, 1), V(-13, -1)}, 5);
        fly.behavior.target = V3(target.x, target.y / 0.8F, 0);
        flyer.apply(fly(flyer, dt), dt);
        closest =
            std::min(closest, balloons.nearest(flyer.position).value_or(veer::Hit<V3>{}).distance);
    }

    void draw(Pen& pen) const override {
        auto pen_3d = veer::pen<V3>(
            [&](V3 from, V3 to, veer::Ink ink) { pen.line(project(from), project(to), ink); });
        veer::draw(pen_3d, balloons);
        veer::draw(pen_3d, flyer);
        veer::explain(pen_3d, flyer, fly.behavior, dt);
    }

    [[nodiscard]] std::vector<V> positions() const override { return {project(flyer.position)}; }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"least gap", closest - flyer.radius}};
    }
};

} // namespace

std::vector<Entry> vehicle_scenes() {
    return {
        entry<DriveScene>("drive", "a tank that must turn, and a hovercraft in gusts", 14),
        entry<FlightScene>("flight", "3D: a banking flyer steers round balloons", 8.5F),
    };
}

} // namespace scenes
