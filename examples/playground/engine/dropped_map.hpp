#pragma once

#include "levels/map_file.hpp"

#include <sstream>

namespace playground {

/// Reads a Moving AI map, and refuses one that a page could not run.
[[nodiscard]] inline levels::MapReading read_dropped_map(const std::string& bytes) {
    // Above any map in the benchmarks. One route across more would hold the page up for too long.
    constexpr std::size_t most_tiles = 2'000'000;
    std::istringstream text(bytes);
    levels::MapReading reading = levels::read_map(text);
    if (reading.map.area() > most_tiles) {
        reading.error = "has " + std::to_string(reading.map.area()) +
                        " tiles, and the playground takes up to " + std::to_string(most_tiles);
    } else if (reading.error.empty() && reading.map.largest_region().empty()) {
        reading.error = "has no open tile";
    }
    return reading;
}

} // namespace playground
