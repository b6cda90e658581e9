// The tile map of the horde and the move order in docs/recipes.md.
#pragma once

#include "../prelude.hpp"

using Tile = glm::ivec2;

/// Tile (x, y) covers the square from (x, y) to (x + 1, y + 1). '#' is solid.
struct TileMap {
    std::vector<std::string> rows;

    int width() const { return static_cast<int>(rows.front().size()); }
    int height() const { return static_cast<int>(rows.size()); }

    bool open(Tile tile) const {
        return tile.x >= 0 && tile.y >= 0 && tile.x < width() && tile.y < height() &&
               rows[static_cast<std::size_t>(tile.y)][static_cast<std::size_t>(tile.x)] != '#';
    }

    veer::Obstacles<V> walls() const {
        veer::Obstacles<V> level;
        veer::add_tile_walls(level, {.columns = width(), .rows = height()},
                             [this](int x, int y) { return !open({x, y}); });
        return level;
    }
};

inline Tile tile_at(V point) {
    return {glm::floor(point)};
}
