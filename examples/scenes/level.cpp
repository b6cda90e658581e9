#include "levels/generators.hpp"
#include "levels/level_crowd.hpp"
#include "scene.hpp"

#include <algorithm>

namespace scenes {
namespace {

/// A crowd walks between random tiles of a map, and replans when a walker asks.
struct LevelScene : Scene {
    levels::LevelCrowd crowd;

    explicit LevelScene(const Setup& setup) : LevelScene(setup, level_map(setup)) {}

    LevelScene(const Setup& setup, const levels::TileMap& map)
        : crowd(map, {setup.agents > 0 ? setup.agents : usual_count(map), setup.seed}, level,
                vehicles) {
        half_view = V(levels::Tile(map.width(), map.height())) / 2.0F + 1.5F;
    }

    [[nodiscard]] static std::size_t usual_count(const levels::TileMap& map) {
        return std::clamp<std::size_t>(map.largest_region().size() / 8, 1, 60);
    }

    void update() override { crowd.step(dt); }

    [[nodiscard]] bool finished() const override { return crowd.home() == vehicles.size(); }

    void draw(Pen& /*pen*/) const override {}

    [[nodiscard]] std::string status() const override {
        return std::to_string(crowd.home()) + " of " + std::to_string(vehicles.size()) + " home";
    }

    [[nodiscard]] std::vector<Figure> figures() const override {
        return {{"time over free walk", crowd.time_ratio()},
                {"worst overlap %", crowd.worst_overlap() * 100}};
    }
};

} // namespace

levels::TileMap level_map(const Setup& setup) {
    if (setup.map) {
        return *setup.map;
    }
    return setup.seed % 2 == 1 ? levels::rooms(31, 6, setup.seed) : levels::maze(31, 2, setup.seed);
}

std::vector<Entry> level_scenes() {
    return {
        entry<LevelScene>("level", "a crowd finds its way through rooms, a maze or --map", 1800)};
}

} // namespace scenes
