#pragma once

#include "scenes/scene.hpp"

#include <optional>
#include <span>
#include <string>

namespace demo {

struct Options {
    std::size_t scene = 0; ///< An index into the catalog.
    scenes::Setup setup;
    std::optional<float> seconds;
    std::string svg_file;
    std::string map_file;
    bool help = false;
    bool list = false;
    /// Whether the SVG file plays the motion.
    bool animated = false;
    /// What was wrong with the arguments; empty if nothing was.
    std::string error;
};

[[nodiscard]] Options parse_options(std::span<char* const> arguments);

[[nodiscard]] std::string usage();

} // namespace demo
