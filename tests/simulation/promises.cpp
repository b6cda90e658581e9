#include "promises.hpp"

#include "overlap_watch.hpp"
#include "rest_watch.hpp"

#include <veer/core/random.hpp>

#include <algorithm>

namespace simulation {
namespace {

using Fault = std::optional<std::string>;

std::string at_time(const Game& game) {
    return "at " + std::to_string(game.frame.time) + " s, ";
}

/// Seconds after the last event by which everyone must be at rest.
constexpr float time_to_settle = 240;

std::optional<Failure> check_motion(const Scenario& scenario) {
    Game game(scenario);
    OverlapWatch overlaps;
    RestWatch rest{scenario};
    for (;;) {
        game.step();
        if (const std::optional<Failure> failure = overlaps.look(game)) {
            return Failure{failure->promise, at_time(game) + failure->what};
        }
        if (game.frame.time > calm_time) {
            const Fault fault = rest.look(game);
            if (!fault) {
                return std::nullopt;
            }
            if (game.frame.time > calm_time + time_to_settle) {
                return Failure{Promise::arrives_or_says_why, at_time(game) + *fault};
            }
        }
    }
}

/// One game plays straight through. Its twin keeps guessing wrongly, rolling back and catching up.
std::optional<Failure> check_rollback(const Scenario& scenario) {
    const bool saves_neighbors = std::ranges::any_of(
        scenario.agents, [](const AgentPlan& agent) { return agent.drive > Drive::force; });
    Game straight(scenario);
    Game twin(scenario);
    veer::Random random{scenario.seed};
    while (straight.frame.time < calm_time + 4) {
        const Frame saved = twin.frame;
        const veer::Neighbors<V> saved_neighbors = twin.neighbors;
        const std::uint64_t frames = 1 + random.next() % 12;
        for (veer::Vehicle<V>& vehicle : twin.frame.vehicles) {
            vehicle.velocity += random.direction<V>();
        }
        for (std::uint64_t left = frames; left > 0; --left) {
            twin.step();
        }
        twin.frame = saved;
        if (saves_neighbors) {
            twin.neighbors = saved_neighbors;
        }
        for (std::uint64_t left = frames; left > 0; --left) {
            straight.step();
            twin.step();
        }
        const auto same = [](const veer::Vehicle<V>& a, const veer::Vehicle<V>& b) {
            return a.position == b.position && a.velocity == b.velocity && a.forward == b.forward;
        };
        if (!std::ranges::equal(straight.frame.vehicles, twin.frame.vehicles, same)) {
            return Failure{Promise::exact_rollback,
                           at_time(straight) + "a rollback gave other bits"};
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Failure> check(const Scenario& scenario) {
    const std::optional<Failure> failure = check_rollback(scenario);
    return failure ? failure : check_motion(scenario);
}

Scenario shrink(Scenario scenario, Promise promise) {
    const auto thin_out = [&](auto Scenario::* list) {
        bool shrank = false;
        for (auto index = std::ssize(scenario.*list); index-- > 0;) {
            Scenario smaller = scenario;
            (smaller.*list).erase((smaller.*list).begin() + index);
            const std::optional<Failure> failure = promise == Promise::exact_rollback
                                                       ? check_rollback(smaller)
                                                       : check_motion(smaller);
            if (failure && failure->promise == promise) {
                scenario = std::move(smaller);
                shrank = true;
            }
        }
        return shrank;
    };
    while (thin_out(&Scenario::agents) || thin_out(&Scenario::events) ||
           thin_out(&Scenario::walls)) {
    }
    return scenario;
}

} // namespace simulation
