// "A school of fish" in docs/recipes.md.
#pragma once

#include "../prelude.hpp"

struct School {
    using Urges = veer::Blend<veer::Flock<V>, veer::Weighted<veer::Wander<V>>,
                              veer::Weighted<veer::Evade<V>>, veer::StayWithin<V>>;

    veer::Box<V> tank{.half_size = V(16, 8)};
    veer::Neighbors<V> neighbors{3};
    std::vector<Vehicle> fish{};
    std::vector<Urges> urges{};

    void hatch(V position) {
        fish.push_back({.position = position, .max_speed = 3, .radius = 0.2F});
        urges.emplace_back(
            veer::Flock{neighbors}, veer::weight(0.3F, veer::Wander<V>{.seed = fish.size()}),
            veer::weight(4.0F, veer::Evade<V>{.panic_radius = 4}), veer::StayWithin{tank});
    }

    void update(const Vehicle& shark, float dt) {
        neighbors.rebuild(fish);
        for (const auto i : neighbors.order()) {
            veer::Evade<V>& evade = urges[i].get<2>().behavior;
            evade.position = shark.position;
            evade.velocity = shark.velocity;
            fish[i].apply(urges[i](fish[i], dt), dt);
        }
    }
};
