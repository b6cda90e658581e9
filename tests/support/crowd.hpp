#pragma once

#include "check.hpp"
#include "scenes/crowd_layouts.hpp"

#include <functional>

/// A crowd under AvoidAgents, and the worst that it has done.
template <class Wish, class W = V>
struct Crowd {
    veer::Neighbors<W> neighbors{5};
    veer::Obstacles<W> level;
    /// Those beyond the number of agents do not avoid, and keep their velocity.
    std::vector<veer::Vehicle<W>> vehicles;
    std::vector<veer::AvoidAgents<W, Wish>> agents;
    float dt = 1.0F / 30;
    /// As in a game that neither calls `apply` nor copies `intent`.
    bool hides_goals = false;
    /// Given an agent's index, it returns whether the game has moved that agent itself.
    std::function<bool(std::size_t)> game_moves;

    float time = 0;
    double overlap = 0;
    float acceleration = 0;
    /// By all together.
    double walked = 0;
    /// Steps on which an agent's acceleration, of over an eighth of its limit, turned right round.
    double reversals = 0;
    double agent_steps = 0;
    std::vector<W> last_acceleration;

    void add(const veer::Vehicle<W>& vehicle, const Wish& wish) {
        vehicles.push_back(vehicle);
        agents.emplace_back(neighbors, wish, level);
        last_acceleration.emplace_back(0);
    }

    void step() {
        neighbors.rebuild(vehicles);
        for (const auto i : neighbors.order()) {
            veer::Vehicle<W>& vehicle = vehicles[i];
            if (i >= agents.size()) {
                vehicle.position += vehicle.velocity * dt;
                continue;
            }
            neighbors.for_each_near(vehicle,
                                    [&](const auto& other) {
                                        overlap = std::max<double>(
                                            overlap,
                                            1 + (other.radius - other.distance) / vehicle.radius);
                                    },
                                    {.radius = std::min(neighbors.range(), 6 * vehicle.radius)});
            const W before = vehicle.velocity;
            if (game_moves && game_moves(i)) {
                continue;
            }
            vehicle.apply(agents[i](vehicle, dt), dt);
            if (hides_goals) {
                vehicle.goal_distance = veer::unlimited;
                vehicle.intent = {};
            }
            walked += vehicle.speed() * dt;
            const W change = (vehicle.velocity - before) / (dt * vehicle.max_acceleration());
            acceleration = std::max(acceleration, glm::length(change));
            reversals += glm::dot(change, last_acceleration[i]) < -1.0F / 64 ? 1 : 0;
            last_acceleration[i] = change;
            ++agent_steps;
        }
        overlap = std::max(overlap, worst_overlap(vehicles, level));
        level.advance(dt);
        time += dt;
    }

    void run(double seconds) {
        for (int left = steps_in(seconds, dt); left > 0; --left) {
            step();
        }
    }

    void check_done_in(float limit, auto is_done) {
        const auto all_done = [&] {
            return std::all_of(vehicles.begin(), vehicles.end(), [&](const auto& each) {
                return is_done(static_cast<std::size_t>(&each - vehicles.data()));
            });
        };
        while (time < 2 * limit && !all_done()) {
            step();
        }
        CAPTURE(vehicles.size(), dt);
        CHECK(time <= limit);
        CHECK(overlap <= 0.05);
        CHECK(acceleration <= 1.001F);
        // Going and then braking is a reversal, and so is a sidestep; vibration is many.
        CHECK(reversals <= 2 * static_cast<double>(vehicles.size()) + 0.005 * agent_steps);
    }

    void check_home_in(float limit) {
        check_done_in(limit, [&](std::size_t i) {
            return glm::distance(vehicles[i].position, agents[i].behavior.target) <= 0.5F;
        });
    }

    [[nodiscard]] float fastest() const {
        return peak(vehicles, [](const auto& each) { return each.speed(); });
    }
};

using Walkers = Crowd<veer::Arrive<V>>;

inline void check_layout(const scenes::Layout& layout, float limit, float dt = 1.0F / 30) {
    Walkers crowd;
    crowd.dt = dt;
    for (const scenes::Trip& trip : layout) {
        crowd.add(scenes::walker(trip), {trip.goal});
    }
    crowd.check_home_in(limit);
}
