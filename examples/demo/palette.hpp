#pragma once

#include <veer/debug/pen.hpp>

#include <array>

namespace demo {

struct Color {
    const char* hex; ///< For pictures.
    int terminal;    ///< One of the terminal's 256.
    int depth;       ///< Where two share a character, the higher is seen.
};

[[nodiscard]] inline Color color_of(veer::Ink ink) {
    switch (ink) {
    case veer::Ink::vehicle:
        return {"#ffffff", 231, 9};
    case veer::Ink::velocity:
        return {"#58c4ff", 75, 6};
    case veer::Ink::desired:
        return {"#ffd75f", 221, 5};
    case veer::Ink::member:
        return {"#d787ff", 177, 4};
    case veer::Ink::target:
        return {"#ffd700", 220, 8};
    case veer::Ink::threat:
        return {"#ff875f", 209, 8};
    case veer::Ink::obstacle:
        return {"#a8b2c0", 249, 7};
    case veer::Ink::interest:
        return {"#5fd787", 78, 3};
    case veer::Ink::danger:
        return {"#ff5f5f", 203, 3};
    case veer::Ink::path:
        return {"#5f87af", 67, 2};
    case veer::Ink::neighbor:
        return {"#5fafaf", 73, 2};
    case veer::Ink::guide:
        break;
    }
    return {"#5a6472", 241, 1};
}

[[nodiscard]] inline Color trail_color(std::size_t vehicle) {
    constexpr std::array<Color, 6> colors{{{"#38b6e8", 31, 0},
                                           {"#e8883a", 130, 0},
                                           {"#a37fe8", 97, 0},
                                           {"#58b878", 29, 0},
                                           {"#e06c9f", 132, 0},
                                           {"#c4b84a", 100, 0}}};
    return colors[vehicle % colors.size()];
}

} // namespace demo
