#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// A tank, and a hovercraft in a gusty cross-wind, go to the same places.
struct DriveScene : Scene {
    veer::Arrive<V> arrive;
    float gust = 20;
    float worst_skid = 0;

    DriveScene() {
        const Vehicle body{.position = V(-12, -6), .max_speed = 6, .max_force = 12, .radius = 0.8F};
        vehicles = {body, body};
        vehicles[0].forward_only = true;
        vehicles[0].max_turn_rate = 1.6F;
        notes.target = TargetRole::goal;
        notes.names = {"tank", "hovercraft, in gusts"};
        tuning.code = "veer::Arrive behavior{target};\n"
                      "// The hovercraft passes this to apply, as a third argument.\n"
                      "const V gust(0, $gust);";
        tuning.settings = {{"gust", "Force of a gust", "N", 0, 60, &gust}};
    }

    [[nodiscard]] V wind() const { return V(0, std::fmod(time, 3.0F) < 0.6F ? gust : 0); }

    void update() override {
        hop_target({V(10, -4), V(-9, 3), V(4, 2)}, 5);
        arrive.target = target;
        const Vehicle& car = vehicles[0];
        move_vehicle(0, arrive);
        vehicles[1].apply(consult(1, arrive), dt, wind());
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

/// A banking flyer meets a low wall and a tall tower. The scene's two vehicles are its images in
/// the view from above and the view from the side.
struct FlightScene : Scene {
    using V3 = glm::vec3;
    /// Where the height 0 and the depth 0 lie in their views.
    static constexpr float ground_line = -8.5F;
    static constexpr float middle_line = 4.5F;

    veer::Obstacles<V3> solids;
    veer::Vehicle<V3> flyer{.position = V3(-14, 1.2F, 0),
                            .max_speed = 6,
                            .max_force = 14,
                            .radius = 0.6F,
                            .banking = 1};
    veer::ContextSteering<veer::Obstacles<V3>, veer::Arrive<V3>> fly{solids, {}};
    float closest = veer::unlimited;

    explicit FlightScene(std::uint64_t seed) {
        veer::Random random{seed};
        const V3 wall(-6, 1.4F, 0);
        const V3 tower(5, 3.8F, random.between(-0.6F, 0.6F));
        solids.add(veer::Plane{V3(0), V3(0, 1, 0)});
        solids.add(veer::Box{wall, V3(0.5F, wall.y, 100)});
        solids.add(veer::Capsule{tower * V3(1, 0, 1), tower * V3(1, 10, 1), 1.4F});
        notes.scenery = {veer::Box{from_above(wall), V(0.5F, middle_line)},
                         veer::Sphere{from_above(tower), 1.4F},
                         veer::Box{from_side(wall), V(0.5F, wall.y)},
                         veer::Box{from_side(tower), V(1.4F, tower.y)},
                         veer::Box{V(0, ground_line - 0.5F), V(half_view.x, 0.5F)}};
        notes.labels = {{V(-12.8F, 8), "From above"},
                        {V(-12.4F, -1.4F), "From the side"},
                        {V(-3.9F, 1.2F), "wall"},
                        {V(8.2F, -1.8F), "tower"}};
        notes.goals.resize(2);
        vehicles.assign(
            2,
            {.max_speed = flyer.max_speed, .max_force = flyer.max_force, .radius = flyer.radius});
        place_images();
        fly.gap = 0.5F;
        tuning.in_3d = true;
        notes.target = TargetRole::goal;
        notes.teams = {0, 0};
        tuning.code = "vehicle.banking = 1;\n"
                      "veer::ContextSteering behavior{level, veer::Arrive{target}};\n"
                      "behavior.look_ahead = $look_ahead;\n"
                      "behavior.gap = $gap;";
        tuning.settings = {{"look_ahead", "Look ahead", "s", 0, 3, &fly.look_ahead},
                           {"gap", "Gap to solids", "m", 0, 1.5F, &*fly.gap}};
    }

    [[nodiscard]] static V from_above(const V3& point) { return {point.x, middle_line - point.z}; }
    [[nodiscard]] static V from_side(const V3& point) { return {point.x, ground_line + point.y}; }

    void place_images() {
        for (std::size_t view = 0; view < 2; ++view) {
            const auto project = view == 0 ? from_above : from_side;
            Vehicle& image = vehicles[view];
            image.position = project(flyer.position);
            image.velocity = project(flyer.velocity) - project(V3(0));
            image.forward =
                veer::normalize_or(project(flyer.forward) - project(V3(0)), image.forward);
            notes.goals[view] = project(fly.behavior.target);
        }
    }

    /// The sliders change the images, so the flyer takes its limits from one.
    void copy_limits(const Vehicle& image) {
        flyer.mass = image.mass;
        flyer.max_speed = image.max_speed;
        flyer.max_force = image.max_force;
        flyer.radius = image.radius;
        flyer.response_time = image.response_time;
        flyer.max_turn_rate = image.max_turn_rate;
    }

    void update() override {
        hop_target({from_side(V3(14, 1.2F, 0)), from_side(V3(-14, 1.2F, 0))}, 8);
        // The target sets the depth or the height, by the view that it is in.
        V3& goal = fly.behavior.target;
        goal = target.y > 0 ? V3(target.x, goal.y, middle_line - target.y)
                            : V3(target.x, target.y - ground_line, goal.z);
        copy_limits(vehicles[0]);
        observe(0, flyer, fly, from_above);
        observe(1, flyer, fly, from_side);
        flyer.apply(fly(flyer, dt), dt);
        place_images();
        closest =
            std::min(closest, solids.nearest(flyer.position).value_or(veer::Hit<V3>{}).distance);
    }

    void draw(Pen& pen) const override {
        pen.line(V(-half_view.x, 0), V(half_view.x, 0), veer::Ink::guide);
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"least gap", closest - flyer.radius}};
    }
};

} // namespace

std::vector<Entry> vehicle_scenes() {
    return {
        entry<DriveScene>("drive", "a tank that must turn, and a hovercraft in gusts", 9.5F)
            .captioned("The tank moves only the way it faces, so it turns at each target. Gusts "
                       "push the hovercraft off its line, and it recovers."),
        entry<FlightScene>("flight", "3D: a flyer clears a wall and rounds a tower", 5)
            .captioned("One flight in 3D, seen twice. It climbs over the wall, which is wide and "
                       "low, and swings round the tower, which is tall."),
    };
}

} // namespace scenes
