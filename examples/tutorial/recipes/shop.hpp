// "A shop queue" in docs/recipes.md.
#pragma once

#include "../prelude.hpp"

struct Shop {
    veer::Obstacles<V> furniture{};
    veer::Neighbors<V> neighbors{3};
    veer::Queue<V> till{.line = veer::Path<V>{V(4, 2), V(0, 2), V(-2, 0)}, .spacing = 0.9F};
    std::vector<Vehicle> shoppers{};
    std::vector<veer::Navigate<V, veer::AnyBehavior<V>>> brains{};
    float serving_for = 0; // seconds

    void admit(V position) {
        const std::size_t id = shoppers.size();
        shoppers.push_back({.position = position, .max_speed = 1.4F, .radius = 0.3F});
        brains.emplace_back(neighbors, furniture, veer::WaitInLine{till, id});
    }

    void update(V way_out, float dt) {
        neighbors.rebuild(shoppers);
        for (std::size_t id = 0; id < shoppers.size(); ++id) {
            if (const auto* wait = brains[id].inner().get_if<veer::WaitInLine<V>>()) {
                till.join_if_near(id, shoppers[id].position);
                serving_for += wait->ready(shoppers[id]) ? dt : 0;
                if (serving_for > 2) {
                    serving_for = 0;
                    till.leave(id);
                    brains[id].inner() = veer::Arrive{way_out};
                }
            }
            shoppers[id].apply(brains[id](shoppers[id], dt), dt);
        }
    }
};
