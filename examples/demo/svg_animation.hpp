#pragma once

#include "playback.hpp"

namespace demo {

/// Runs the scene until it finishes or `most_seconds` are up, and returns an SVG document that
/// plays its bodies' motion in a loop. Walls and goals stand as they do at the start.
[[nodiscard]] std::string svg_animation(Playback& playback, float most_seconds,
                                        const std::string& title);

} // namespace demo
