#pragma once

#include "tile_map.hpp"

#include <istream>
#include <string>

// The map format of the Moving AI Lab's pathfinding benchmarks: the lines `type octile`,
// `height H`, `width W` and `map`, and then H rows of W tiles.
namespace levels {

/// The most tiles on a side.
inline constexpr int largest_side = 4096;

struct MapReading {
    TileMap map;
    /// What was wrong with the text; empty if nothing was.
    std::string error;
};

[[nodiscard]] MapReading read_map(std::istream& text);

/// The same, with the file's name in any error.
[[nodiscard]] MapReading read_map_file(const std::string& name);

} // namespace levels
