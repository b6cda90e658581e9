// "A docking ship" in docs/recipes.md.
#pragma once

#include "../prelude.hpp"

struct Docking {
    Vehicle ship{.position = V(-40, 8),
                 .velocity = V(0, -5),
                 .forward = V(0, -1),
                 .max_speed = 20,
                 .max_force = 4,
                 .radius = 2,
                 .max_turn_rate = 1.5F,
                 .thrust_only = true};
    veer::Park<V> dock{.position = V(35, 5), .forward = V(0, 1)};
    float flame = 0; // from 0 to 1, for the game to draw

    void update(float dt) {
        const Steering steering = dock(ship, dt);
        flame = glm::length(ship.force(steering, dt)) / ship.max_force;
        ship.apply(steering, dt);
    }
};
