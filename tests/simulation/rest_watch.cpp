#include "rest_watch.hpp"

#include <algorithm>

namespace simulation {
namespace {

/// Why an agent that is at rest is not at its goal.
struct Reasons {
    const Scenario& scenario;
    const Frame& frame;
    std::size_t index = 0;

    const Agent& agent = frame.agents[index];
    const veer::Vehicle<V>& vehicle = frame.vehicles[index];

    /// Null if it needs no reason, or has given a true one.
    [[nodiscard]] const char* fault() const {
        if (agent.plan.order == Order::stand ||
            glm::distance(vehicle.position, agent.plan.goal) < vehicle.radius) {
            return nullptr;
        }
        if (!agent.walk.waiting() && !agent.walk.needs_route()) {
            return " is stuck in silence";
        }
        if (!agent.walk.needs_route() && is_alone()) {
            return " waits alone, far from its goal";
        }
        return has_easy_way() ? " has given up, although its way is open" : nullptr;
    }

private:
    [[nodiscard]] bool is_alone() const {
        const auto is_near = [&](const veer::Vehicle<V>& other) {
            return &other != &vehicle && glm::distance(other.position, vehicle.position) <
                                             other.radius + 5 * vehicle.radius;
        };
        return glm::distance(vehicle.position, agent.plan.goal) > 10 * vehicle.radius &&
               std::ranges::none_of(frame.vehicles, is_near);
    }

    /// Whether a body of `radius` can follow `route`, and pass no other within its own radius.
    [[nodiscard]] bool is_open(const std::vector<V>& route, float radius) const {
        for (std::size_t end = 1; end < route.size(); ++end) {
            const veer::Capsule swept{route[end - 1], route[end], 2 * vehicle.radius};
            const auto is_near = [&](const veer::Vehicle<V>& other) {
                return &other != &vehicle &&
                       veer::nearest_surface(swept, other.position).distance < other.radius;
            };
            const V leg = route[end] - route[end - 1];
            const float length = glm::length(leg);
            if (std::ranges::any_of(frame.vehicles, is_near) ||
                frame.level.nearest(route[end], radius) ||
                (length > 0 && frame.level.cast({route[end - 1], leg / length, length, radius}))) {
                return false;
            }
        }
        return true;
    }

    /// Only plain cases count: the straight line, or a route that a wider body would take too.
    [[nodiscard]] bool has_easy_way() const {
        if (frame.level.nearest(vehicle.position, 0.95F * vehicle.radius)) {
            return false;
        }
        const V goal = agent.plan.goal;
        if (agent.plan.order == Order::go_straight) {
            return is_open({vehicle.position, goal}, 1.2F * vehicle.radius);
        }
        veer::Vehicle<V> wider = vehicle;
        wider.radius *= 1.3F;
        const std::vector<V> own = plan_route(frame.level, scenario.half_size, vehicle, goal);
        const std::vector<V> roomy = plan_route(frame.level, scenario.half_size, wider, goal);
        return is_open(own, 0.9F * vehicle.radius) && is_open(roomy, 1.2F * vehicle.radius) &&
               veer::Path<V>{roomy}.length() < veer::Path<V>{own}.length() + vehicle.radius;
    }
};

} // namespace

std::optional<std::string> RestWatch::look(const Game& game) {
    const Frame& frame = game.frame;
    const auto blame = [&](std::size_t index, const char* fault) {
        return "agent " + std::to_string(frame.agents[index].plan.id) + fault;
    };
    stays_.resize(frame.agents.size(), {V(0), frame.time});
    std::optional<std::string> moving;
    for (std::size_t i = 0; i < stays_.size(); ++i) {
        const veer::Vehicle<V>& vehicle = frame.vehicles[i];
        if (glm::distance(vehicle.position, stays_[i].place) > vehicle.radius / 4 ||
            vehicle.speed() > vehicle.max_speed / 20) {
            stays_[i] = {vehicle.position, frame.time};
        }
        constexpr float least_stay = 2; // Seconds.
        if (game.is_steered(frame.agents[i]) && frame.time - stays_[i].since < least_stay) {
            moving = blame(i, " still moves");
        }
    }
    for (std::size_t i = 0; i < stays_.size() && !moving; ++i) {
        if (game.is_steered(frame.agents[i])) {
            if (const char* fault = Reasons{*scenario_, frame, i}.fault()) {
                return blame(i, fault);
            }
        }
    }
    return moving;
}

} // namespace simulation
