#pragma once

#include "playback.hpp"

namespace demo {

struct Size {
    int columns;
    int rows;
};

/// The scene as rows of Braille characters, two dots wide and four high, fitted to `size`.
[[nodiscard]] std::vector<std::string> text_frame(const Playback& playback, Size size,
                                                  bool colored);

} // namespace demo
