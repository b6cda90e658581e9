#pragma once

#include "inspection.hpp"
#include "levels/tile_map.hpp"
#include "notes.hpp"
#include "tuning.hpp"

// Only the playground inspects, and the other programs build sooner without it.
#ifdef VEER_SCENES_INSPECTED
#include "inspector.hpp"
#endif

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace scenes {

/// What a user may choose of a scene.
struct Setup {
    std::uint64_t seed = 1;
    /// For the level scene. Without a map it makes one.
    std::shared_ptr<const levels::TileMap> map = nullptr;
    /// For a scene with a crowd. At 0 it picks the count.
    std::size_t agents = 0;
    /// For the level scene: whether it limits its crowd, and makes a larger map for a larger one.
    bool interactive = false;
};

struct Figure {
    std::string name;
    float value;
};

/// A small world that the demo and the playground show, the tests check and the gallery pictures.
struct Scene {
    std::vector<Vehicle> vehicles;
    veer::Obstacles<V> level;
    /// The point that the arrow keys move.
    V target = V(0);
    /// Until a key is pressed, the scene moves the target itself.
    bool autopilot = true;
    /// The view, centred on the origin.
    V half_view = V(16, 9);
    float time = 0;

    Notes notes;
    Tuning tuning;
    /// Whether its behaviours are given `level`, and so avoid a wall that is added to it.
    bool heeds_walls = false;
    /// Turn it off to time the steering alone. The figures of overlap then mean nothing.
    bool measures_overlap = true;
    /// If set, it has the last word on what each vehicle's behaviour asks for.
    std::function<veer::Steering<V>(std::size_t, const veer::Steering<V>&)> outer_layer;
    /// The vehicle that each step explains in `inspection`, if any.
    std::optional<std::size_t> inspected;
    Inspection inspection;

    Scene() = default;
    // Behaviours point into the scene.
    Scene(const Scene&) = delete;
    Scene& operator=(const Scene&) = delete;
    virtual ~Scene() = default;

    /// Advances the scene by `dt`.
    void step();
    /// Draws the level, the vehicles and their workings.
    void render(Pen& pen) const;
    /// Draws only the workings, for those who draw walls and bodies in their own way.
    void render_workings(Pen& pen) const { draw(pen); }

    /// Where each vehicle is in the view, for its trail.
    [[nodiscard]] virtual std::vector<V> positions() const;
    [[nodiscard]] virtual std::vector<Figure> figures() const = 0;
    /// A line of text on what is going on, if the scene has one.
    [[nodiscard]] virtual std::string status() const { return {}; }
    /// Whether there is no more to see, so that a run that is not watched can stop.
    [[nodiscard]] virtual bool finished() const { return false; }
    /// The F key.
    virtual void fire() {}
    /// Adds a wall along a stroke.
    virtual void draw_wall(const V& from, const V& to);
    /// Removes the walls that a stroke touches.
    virtual void erase_wall(const V& from, const V& to);
    /// Half the thickness of a drawn wall.
    [[nodiscard]] virtual float brush_radius() const { return half_view.x / 64; }

protected:
    virtual void update() = 0;
    virtual void draw(Pen& pen) const = 0;

    /// Explains `behavior` if this is the inspected vehicle. `project` maps its world to the view.
    template <veer::Vector World, veer::Behavior<World> B>
    void observe(
        [[maybe_unused]] std::size_t index, [[maybe_unused]] const veer::Vehicle<World>& vehicle,
        [[maybe_unused]] const B& behavior,
        [[maybe_unused]] V (*project)(const World&) = [](const World& at) { return V(at); }) {
#ifdef VEER_SCENES_INSPECTED
        if (inspected == index) [[unlikely]] {
            Inspector<World>{vehicle, project, inspection}.inspect(behavior);
        }
#endif
    }

    /// What `behavior` asks of a vehicle in this step.
    template <veer::Behavior<V> B>
    [[nodiscard]] veer::Steering<V> consult(std::size_t index, B&& behavior) {
        observe(index, vehicles[index], behavior);
        veer::Steering<V> steering = behavior(vehicles[index], dt);
        if (outer_layer) [[unlikely]] {
            steering = outer_layer(index, steering);
        }
        return steering;
    }

    /// Moves a vehicle for one step, as `behavior` asks.
    template <veer::Behavior<V> B>
    void move_vehicle(std::size_t index, B&& behavior) {
        apply_steering(index, consult(index, behavior));
    }

    void apply_steering(std::size_t index, const veer::Steering<V>& steering);
    /// Returns the size of the crowd: that asked for, up to `most`, or else `usual`.
    std::size_t size_crowd(const Setup& setup, std::size_t usual, std::size_t most);
    /// Widens the view if need be, so that the crowd has as much room each as `fitting` had.
    /// Returns the factor.
    float widen_view(std::size_t fitting);

    /// On autopilot, puts the target on each of `stops` in turn, for `seconds` each.
    void hop_target(const std::vector<V>& stops, float seconds);
    /// On autopilot, takes the target round an ellipse once in `seconds`.
    void circle_target(const V& half_size, float seconds);
    /// Walls the view in.
    void add_walls();
    /// The deepest that any vehicle has been in the level, as a percentage of its radius.
    [[nodiscard]] Figure worst_overlap() const { return {"wall overlap %", worst_overlap_ * 100}; }
    /// Notes how deep the vehicles are in each other, as of the snapshot.
    void watch_overlap(const veer::Neighbors<V>& neighbors);
    [[nodiscard]] Figure worst_body_overlap() const {
        return {"body overlap %", worst_body_overlap_ * 100};
    }

private:
    float worst_overlap_ = 0;
    float worst_body_overlap_ = 0;
};

struct Entry {
    std::string name;
    std::string summary;
    /// How long it runs when piped or pictured.
    float seconds;
    /// How much of that its trails show.
    float trail_seconds;
    std::unique_ptr<Scene> (*make)(const Setup& setup);
    /// What to notice in its picture, in a sentence or two.
    const char* caption = "";
    /// The heading that it is listed under.
    const char* group = "";

    [[nodiscard]] Entry captioned(const char* text) && {
        caption = text;
        return std::move(*this);
    }
};

/// Lists a scene. One that takes a Setup or a seed is given it.
template <std::derived_from<Scene> S>
[[nodiscard]] Entry entry(std::string name, std::string summary, float seconds,
                          float trail_seconds = 60) {
    const auto make = []([[maybe_unused]] const Setup& setup) -> std::unique_ptr<Scene> {
        if constexpr (std::constructible_from<S, const Setup&>) {
            return std::make_unique<S>(setup);
        } else if constexpr (std::constructible_from<S, std::uint64_t>) {
            return std::make_unique<S>(setup.seed);
        } else {
            return std::make_unique<S>();
        }
    };
    return {std::move(name), std::move(summary), seconds, trail_seconds, make};
}

/// How many times as wide a world for `fitting` agents must be for `count`; at least 1.
[[nodiscard]] float growth(std::size_t count, std::size_t fitting);

/// Every scene, in the order shown.
[[nodiscard]] const std::vector<Entry>& catalog();

// One list for each source file.
[[nodiscard]] std::vector<Entry> basic_scenes();
[[nodiscard]] std::vector<Entry> vehicle_scenes();
[[nodiscard]] std::vector<Entry> car_scenes();
[[nodiscard]] std::vector<Entry> body_scenes();
[[nodiscard]] std::vector<Entry> context_scenes();
[[nodiscard]] std::vector<Entry> guard_scenes();
[[nodiscard]] std::vector<Entry> flock_scenes();
[[nodiscard]] std::vector<Entry> crowd_scenes();
[[nodiscard]] std::vector<Entry> level_scenes();
[[nodiscard]] std::vector<Entry> route_scenes();
[[nodiscard]] std::vector<Entry> tactic_scenes();
[[nodiscard]] std::vector<Entry> squad_scenes();

/// The map that the level scene uses: the one given, else rooms for an odd seed and a maze for an
/// even one.
[[nodiscard]] levels::TileMap level_map(const Setup& setup);

} // namespace scenes
