#pragma once

#include <veer/world/obstacles.hpp>

#include <cstdint>
#include <vector>

namespace levels {

using V = glm::vec2;
using Tile = glm::ivec2;

/// A grid of open and solid tiles, centred on the origin. Row 0 is at the top, as in a map file.
class TileMap {
public:
    TileMap() = default;
    /// All solid.
    TileMap(int width, int height);

    /// The length of a tile's side.
    float tile_size = 1;

    [[nodiscard]] int width() const { return size_.x; }
    [[nodiscard]] int height() const { return size_.y; }
    [[nodiscard]] std::size_t area() const { return open_.size(); }

    /// Tiles beyond the edge are solid.
    [[nodiscard]] bool open(Tile tile) const {
        return contains(tile) && open_[index_of(tile)] != 0;
    }
    void set_open(Tile tile, bool open);

    [[nodiscard]] std::size_t index_of(Tile tile) const {
        return static_cast<std::size_t>(tile.y) * static_cast<std::size_t>(size_.x) +
               static_cast<std::size_t>(tile.x);
    }
    [[nodiscard]] V center_of(Tile tile) const;
    [[nodiscard]] Tile tile_at(V point) const;
    /// The tiles under a line, each sharing a side with the last.
    [[nodiscard]] std::vector<Tile> tiles_along(V from, V to) const;

    /// The largest set of open tiles that can all be walked to from each other.
    [[nodiscard]] std::vector<Tile> largest_region() const;

    /// Adds the solid tiles, and a wall round the edge.
    void add_walls_to(veer::Obstacles<V>& level) const;

private:
    [[nodiscard]] bool contains(Tile tile) const {
        return tile.x >= 0 && tile.y >= 0 && tile.x < size_.x && tile.y < size_.y;
    }

    Tile size_ = Tile(0);
    std::vector<std::uint8_t> open_;
};

} // namespace levels
