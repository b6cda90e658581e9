#pragma once

#include "tile_map.hpp"

namespace levels {

/// Finds shortest routes on a TileMap, by A* in eight directions that cuts no corner.
class Planner {
public:
    /// The map must outlive the planner.
    explicit Planner(const TileMap& map);

    /// The centre of every tile on the way, both ends included; empty if there is no way.
    [[nodiscard]] std::vector<V> tile_route(V from, V to);

private:
    struct Visit {
        float cost = 0;
        Tile from = Tile(0);
        /// The search that wrote it, so that none need clear the table.
        std::uint32_t search = 0;
    };

    const TileMap* map_;
    std::vector<Visit> visits_;
    std::uint32_t search_ = 0;
};

/// Drops every point that a body of radius `clearance` can walk straight past.
[[nodiscard]] std::vector<V> pull_string(const std::vector<V>& points,
                                         const veer::Obstacles<V>& level, float clearance);

} // namespace levels
