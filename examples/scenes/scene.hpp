#pragma once

#include "levels/tile_map.hpp"

#include <veer/debug/draw.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace scenes {

using V = glm::vec2;
using Vehicle = veer::Vehicle<V>;
using Pen = veer::Pen<V, std::function<void(V, V, veer::Ink)>>;

/// Seconds a step.
inline constexpr float dt = 1.0F / 60;

/// What a user may choose of a scene.
struct Setup {
    std::uint64_t seed = 1;
    /// For the level scene. Without a map it makes one, and with no count it picks one.
    std::shared_ptr<const levels::TileMap> map = nullptr;
    std::size_t agents = 0;
};

struct Figure {
    std::string name;
    float value;
};

/// A small world that the demo shows, the tests check and the gallery pictures.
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

    Scene() = default;
    // Behaviours point into the scene.
    Scene(const Scene&) = delete;
    Scene& operator=(const Scene&) = delete;
    virtual ~Scene() = default;

    /// Advances the scene by `dt`.
    void step();
    /// Draws the level, the vehicles and their workings.
    void render(Pen& pen) const;

    /// Where each vehicle is in the view, for its trail.
    [[nodiscard]] virtual std::vector<V> positions() const;
    [[nodiscard]] virtual std::vector<Figure> figures() const = 0;
    /// A line of text on what is going on, if the scene has one.
    [[nodiscard]] virtual std::string status() const { return {}; }
    /// Whether there is no more to see, so that a run that is not watched can stop.
    [[nodiscard]] virtual bool finished() const { return false; }
    /// The F key.
    virtual void fire() {}

protected:
    virtual void update() = 0;
    virtual void draw(Pen& pen) const = 0;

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
