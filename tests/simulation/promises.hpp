#pragma once

#include "scenario.hpp"

#include <optional>

namespace simulation {

enum class Promise : std::uint8_t { no_overlap, exact_rollback, parts_soon, arrives_or_says_why };

struct Failure {
    Promise promise;
    std::string what;
};

/// Plays the scenario until everyone is at rest. Returns the first broken promise.
[[nodiscard]] std::optional<Failure> check(const Scenario& scenario);

/// Takes out every wall, agent and event that is not needed to break `promise`.
[[nodiscard]] Scenario shrink(Scenario scenario, Promise promise);

} // namespace simulation
