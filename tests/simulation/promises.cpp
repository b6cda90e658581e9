#include "promises.hpp"

#include "overlap_watch.hpp"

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

/// Tells when each agent has stood still for some seconds, at its goal or with a reason given.
class RestWatch {
public:
    /// Call it after every step, once the events are over. It names an agent that is not done.
    [[nodiscard]] Fault look(const Game& game) {
        const Frame& frame = game.frame;
        stays_.resize(frame.agents.size(), {V(0), frame.time});
        const char* fault = nullptr;
        int culprit = 0;
        for (std::size_t i = 0; i < stays_.size(); ++i) {
            const Agent& agent = frame.agents[i];
            const veer::Vehicle<V>& vehicle = frame.vehicles[i];
            if (!game.is_steered(agent)) {
                continue;
            }
            if (glm::distance(vehicle.position, stays_[i].place) > vehicle.radius / 4 ||
                vehicle.speed() > vehicle.max_speed / 20) {
                stays_[i] = {vehicle.position, frame.time};
            }
            constexpr float least_stay = 2; // Seconds.
            if (frame.time - stays_[i].since < least_stay) {
                fault = " still moves";
                culprit = agent.plan.id;
            } else if (!has_reason(agent, vehicle)) {
                fault = " is stuck in silence";
                culprit = agent.plan.id;
            }
        }
        return fault != nullptr ? Fault("agent " + std::to_string(culprit) + fault) : Fault();
    }

private:
    struct Stay {
        V place;
        float since;
    };

    [[nodiscard]] static bool has_reason(const Agent& agent, const veer::Vehicle<V>& vehicle) {
        return agent.plan.order == Order::stand || agent.walk.waiting() ||
               agent.walk.needs_route() ||
               glm::distance(vehicle.position, agent.plan.goal) < vehicle.radius;
    }

    std::vector<Stay> stays_;
};

std::optional<Failure> check_motion(const Scenario& scenario) {
    Game game(scenario);
    OverlapWatch overlaps;
    RestWatch rest;
    for (;;) {
        game.step();
        if (const Fault fault = overlaps.look(game)) {
            return Failure{Promise::no_overlap, at_time(game) + *fault};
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
