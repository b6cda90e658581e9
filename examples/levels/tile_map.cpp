#include "tile_map.hpp"

#include <veer/world/tile_walls.hpp>

namespace levels {

TileMap::TileMap(int width, int height)
    : size_(width, height),
      open_(static_cast<std::size_t>(width) * static_cast<std::size_t>(height), 0) {}

void TileMap::set_open(Tile tile, bool open) {
    if (contains(tile)) {
        open_[index_of(tile)] = open ? 1 : 0;
    }
}

V TileMap::center_of(Tile tile) const {
    return (V(tile) + 0.5F - V(size_) / 2.0F) * V(tile_size, -tile_size);
}

Tile TileMap::tile_at(V point) const {
    return Tile(glm::floor(point / V(tile_size, -tile_size) + V(size_) / 2.0F));
}

std::vector<Tile> TileMap::tiles_along(V from, V to) const {
    std::vector<Tile> tiles{tile_at(from)};
    const Tile span = tile_at(to) - tiles[0];
    const Tile length = glm::abs(span);
    for (Tile done(0); done != length;) {
        // It steps along the axis that is the further behind.
        const int axis = (2 * done.x + 1) * length.y < (2 * done.y + 1) * length.x ? 0 : 1;
        ++done[axis];
        tiles.push_back(tiles[0] + done * glm::sign(span));
    }
    return tiles;
}

std::vector<Tile> TileMap::largest_region() const {
    std::vector<Tile> largest;
    TileMap unvisited = *this;
    for (int y = 0; y < height(); ++y) {
        for (int x = 0; x < width(); ++x) {
            std::vector<Tile> region;
            const auto visit = [&](Tile tile) {
                if (unvisited.open(tile)) {
                    unvisited.set_open(tile, false);
                    region.push_back(tile);
                }
            };
            visit({x, y});
            // NOLINTNEXTLINE(modernize-loop-convert): it grows as it is read
            for (std::size_t next = 0; next < region.size(); ++next) {
                for (const Tile step : {Tile(1, 0), Tile(0, 1), Tile(-1, 0), Tile(0, -1)}) {
                    visit(region[next] + step);
                }
            }
            if (region.size() > largest.size()) {
                largest = std::move(region);
            }
        }
    }
    return largest;
}

void TileMap::add_walls_to(veer::Obstacles<V>& level) const {
    const Tile bordered = size_ + 2;
    veer::add_tile_walls(level, {bordered.x, bordered.y, tile_size, V(bordered) * (-tile_size / 2)},
                         [&](int x, int y) { return !open({x - 1, height() - y}); });
}

} // namespace levels
