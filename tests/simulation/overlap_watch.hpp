#pragma once

#include "game.hpp"
#include "promises.hpp"

#include <map>
#include <optional>

namespace simulation {

/// Finds overlaps that the game did not cause, and any that last although there is a way out.
class OverlapWatch {
public:
    /// Call it after every step. It returns what is wrong, if anything is.
    [[nodiscard]] std::optional<Failure> look(const Game& game);

private:
    /// The ids of two agents. The second is `any_wall` for the level.
    using Pair = std::pair<int, int>;
    static constexpr int any_wall = -1;

    /// When each overlap began, or last had a reason to go on.
    std::map<Pair, float> since_;
    /// By an agent's id.
    std::map<int, float> spreading_until_;
};

} // namespace simulation
