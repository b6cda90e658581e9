#pragma once

#include "game.hpp"

#include <optional>

namespace simulation {

/// Tells when each agent has stood still for some seconds, at its goal or with a true reason given.
class RestWatch {
public:
    /// The scenario must outlive it.
    explicit RestWatch(const Scenario& scenario) : scenario_(&scenario) {}

    /// Call it after every step, once the events are over. It names an agent that is not done.
    [[nodiscard]] std::optional<std::string> look(const Game& game);

private:
    struct Stay {
        V place;
        float since;
    };

    const Scenario* scenario_;
    std::vector<Stay> stays_;
};

} // namespace simulation
