#pragma once

#include <veer/world/obstacles.hpp>

#include <vector>

namespace veer {

/// Where a grid of tiles lies in the world.
template <Vector2 V>
struct TileGrid {
    int columns = 0;
    int rows = 0;
    /// The length of a tile's side.
    Scalar<V> tile_size = 1;
    /// The corner of tile (0, 0) that has the least x and y. Columns run along x, and rows along y.
    V origin = V(0);
};

/// Adds a grid's solid tiles to `level`, with runs of them merged into single boxes, and returns
/// those. `solid(column, row)` is asked once for each tile. To wall the grid in, make it a tile
/// larger on every side.
///
///     veer::add_tile_walls(level, {width, height}, [&](int x, int y) { return map[y][x] == '#';
///     });
template <Vector2 V>
std::vector<ObstacleId> add_tile_walls(Obstacles<V>& level, const TileGrid<V>& grid,
                                       std::predicate<int, int> auto solid) {
    using T = Scalar<V>;
    VEER_ASSERT(grid.columns >= 0 && grid.rows >= 0, "TileGrid's counts must be 0 or more");
    VEER_ASSERT(grid.tile_size > 0, "TileGrid::tile_size must be above 0");

    /// The columns from `first` to before `end`, which are solid from row `top` on.
    struct Run {
        int first;
        int end;
        int top;
    };
    std::vector<ObstacleId> added;
    std::vector<Run> above;
    std::vector<Run> current;
    for (int row = 0; row <= grid.rows && grid.tile_size > 0; ++row) {
        current.clear();
        for (int column = 0; column < grid.columns && row < grid.rows; ++column) {
            if (!solid(column, row)) {
                continue;
            }
            if (current.empty() || current.back().end < column) {
                current.push_back({column, column, row});
            }
            ++current.back().end;
        }
        // A run carries on into this row if it has a twin here. Otherwise it is a finished box.
        auto twin = current.begin();
        for (const Run& run : above) {
            while (twin != current.end() && twin->first < run.first) {
                ++twin;
            }
            if (twin != current.end() && twin->first == run.first && twin->end == run.end) {
                twin->top = run.top;
                continue;
            }
            const V low(static_cast<T>(run.first), static_cast<T>(run.top));
            const V high(static_cast<T>(run.end), static_cast<T>(row));
            const T half = grid.tile_size / 2;
            added.push_back(
                level.add(Box<V>{grid.origin + (low + high) * half, (high - low) * half}));
        }
        std::swap(above, current);
    }
    return added;
}

} // namespace veer
