// Step 5 of docs/tutorial.md: a behaviour of our own, and a guard who keeps off the walls.
#pragma once

#include "sight.hpp"

inline constexpr float spear_reach = 1.3F;

struct Chase {
    const Vehicle* quarry = nullptr;
    std::optional<V> place{}; // where to stand, from the quarry; unset, any side will do

    Steering operator()(const Vehicle& guard, float dt) const {
        if (quarry == nullptr) {
            return {}; // no opinion
        }
        const bool same_side = (guard.position.x < door.x) == (quarry->position.x < door.x);
        if (!same_side) {
            const veer::Path<V> route{guard.position, door, quarry->position};
            return veer::FollowPath{route}(guard, dt);
        }
        const veer::Arrive<V> close_in{.target = quarry->position + place.value_or(V(0)),
                                       .stop_radius = place ? 0 : spear_reach,
                                       .target_velocity = quarry->velocity};
        return close_in(guard, dt) + veer::Face{quarry->position}(guard, dt);
    }
};

using Orders = veer::Priority<Chase, veer::AnyBehavior<V>>;

struct Guard {
    Vehicle body;
    veer::Navigate<V, Orders> brain;

    Chase& chase() { return brain.inner().get<0>(); }
};
