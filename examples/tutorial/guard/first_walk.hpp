// Step 1 of docs/tutorial.md: a vehicle and one behaviour.
#pragma once

#include "../prelude.hpp"

inline Vehicle guard_at(V position) {
    return {.position = position, .max_speed = 3, .max_force = 6, .radius = 0.4F};
}

struct FirstWalk {
    Vehicle guard = guard_at(V(0, 0));
    veer::Arrive<V> go_to_post{.target = V(7, 0)};

    void update(float dt) {
        const Steering steering = go_to_post(guard, dt);
        guard.apply(steering, dt);
    }
};
