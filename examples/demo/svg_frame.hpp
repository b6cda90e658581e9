#pragma once

#include "playback.hpp"

namespace demo {

/// The scene and its trails as an SVG document, with its entry's caption and a key below.
[[nodiscard]] std::string svg_frame(const Playback& playback, const std::string& title);

} // namespace demo
