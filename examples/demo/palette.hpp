#pragma once

#include <veer/debug/pen.hpp>

#include <array>

namespace demo {

inline constexpr const char* ground_color = "#12161d";
inline constexpr const char* footer_color = "#1c222c";
inline constexpr const char* wall_color = "#414b5c";
inline constexpr const char* text_color = "#e6ebf2";
inline constexpr const char* label_color = "#a3adbb";
inline constexpr std::size_t team_colors = 6;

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
        return {"#f0f4fa", 75, 6};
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

/// What a key calls the lines of an ink. Null for those that a caption explains.
[[nodiscard]] inline const char* meaning_of(veer::Ink ink) {
    switch (ink) {
    case veer::Ink::velocity:
        return "velocity";
    case veer::Ink::desired:
        return "desired velocity";
    case veer::Ink::member:
        return "member of a blend";
    case veer::Ink::interest:
        return "interest";
    case veer::Ink::danger:
        return "danger";
    case veer::Ink::path:
        return "route or slot";
    case veer::Ink::neighbor:
        return "neighbour";
    default:
        return nullptr;
    }
}

[[nodiscard]] inline std::size_t color_index(std::size_t team) {
    return team % team_colors;
}

[[nodiscard]] inline Color trail_color(std::size_t team) {
    constexpr std::array<Color, team_colors> colors{{{"#38b6e8", 31, 0},
                                                     {"#e8883a", 130, 0},
                                                     {"#a37fe8", 97, 0},
                                                     {"#58b878", 29, 0},
                                                     {"#e06c9f", 132, 0},
                                                     {"#c4b84a", 100, 0}}};
    return colors[color_index(team)];
}

} // namespace demo
