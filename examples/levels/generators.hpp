#pragma once

#include "tile_map.hpp"

// Maps of the kinds that pathfinding benchmarks use. A seed always gives the same map.
namespace levels {

/// Rooms of `pitch` tiles from wall to wall, joined by doors one tile wide.
[[nodiscard]] TileMap rooms(int side, int pitch, std::uint64_t seed);

/// Corridors `width` tiles wide, with one way between any two places.
[[nodiscard]] TileMap maze(int side, int width, std::uint64_t seed);

/// Open ground, with this share of its tiles solid.
[[nodiscard]] TileMap pillars(int side, float share, std::uint64_t seed);

/// Halls of many sizes with pillars in them, joined by doors two or three tiles wide. `size` is
/// rounded down to one more than a multiple of 4, and must be at least 5 by 5.
[[nodiscard]] TileMap halls(Tile size, std::uint64_t seed);

} // namespace levels
