#pragma once

#include "types.hpp"

#include <vector>

namespace scenes {

enum class TargetRole : std::uint8_t {
    unused,
    goal,
    threat,
    summons, ///< A goal only once the user has moved it.
};

struct Label {
    /// The middle of the text.
    V position;
    const char* text;
};

/// What a picture needs in order to explain a scene. None of it affects the motion.
struct Notes {
    TargetRole target = TargetRole::unused;
    /// By team. A team is the vehicles that share a colour.
    std::vector<const char*> names;
    /// By vehicle. One that is not listed is a team of its own.
    std::vector<std::size_t> teams;
    /// By vehicle, where each has a goal of its own.
    std::vector<V> goals;
    std::vector<Label> labels;
    /// Shapes that are drawn like walls, but are not in the level.
    std::vector<veer::Shape<V>> scenery;

    [[nodiscard]] std::size_t team_of(std::size_t vehicle) const {
        return vehicle < teams.size() ? teams[vehicle] : vehicle;
    }
};

} // namespace scenes
