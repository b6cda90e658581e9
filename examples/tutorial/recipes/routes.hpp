// The pathfinder of the horde and the move order in docs/recipes.md.
#pragma once

#include "tile_map.hpp"

/// The way to one goal from every tile, by a breadth-first search outward from the goal.
class RoutesTo {
public:
    RoutesTo(const TileMap& map, V goal) : goal_(goal), size_(map.width(), map.height()) {
        next_.resize(index_of({0, size_.y}));
        std::vector<Tile> found;
        const auto reach = [&](Tile tile, Tile from) {
            // The second and third tests keep a diagonal step from cutting a corner.
            if (map.open(tile) && map.open({tile.x, from.y}) && map.open({from.x, tile.y}) &&
                !next_[index_of(tile)]) {
                next_[index_of(tile)] = from;
                found.push_back(tile);
            }
        };
        reach(tile_at(goal), tile_at(goal));
        for (std::size_t done = 0; done < found.size(); ++done) {
            for (const Tile step : {Tile(1, 0), Tile(-1, 0), Tile(0, 1), Tile(0, -1), Tile(1, 1),
                                    Tile(-1, 1), Tile(1, -1), Tile(-1, -1)}) {
                reach(found[done] + step, found[done]);
            }
        }
    }

    /// Through the centres of the tiles on the way. With no way, it is `start` alone.
    veer::Path<V> from(V start) const {
        std::vector<V> points{start};
        for (auto tile = next_after(tile_at(start)); tile; tile = next_after(*tile)) {
            if (*tile == tile_at(goal_)) {
                points.push_back(goal_);
                break;
            }
            points.push_back(V(*tile) + 0.5F);
        }
        return veer::Path<V>{points};
    }

private:
    std::size_t index_of(Tile tile) const {
        const int index = tile.y * size_.x + tile.x;
        return static_cast<std::size_t>(index);
    }

    std::optional<Tile> next_after(Tile tile) const {
        const bool on_map = tile == glm::clamp(tile, Tile(0), size_ - 1);
        return on_map ? next_[index_of(tile)] : std::nullopt;
    }

    V goal_;
    Tile size_;
    std::vector<std::optional<Tile>> next_;
};
