// Step 4 of docs/tutorial.md: the walls, and what a guard can see past them.
#pragma once

#include "patrol.hpp"

inline const V door(0, 0);

inline veer::Obstacles<V> castle_walls() {
    veer::Obstacles<V> walls;
    walls.add(veer::Box<V>{.center = V(0, 4), .half_size = V(0.3F, 3.2F)});
    walls.add(veer::Box<V>{.center = V(0, -4), .half_size = V(0.3F, 3.2F)});
    walls.add(veer::Sphere<V>{.center = brazier, .radius = 0.3F});
    return walls;
}

inline constexpr float sight_range = 9;
inline constexpr float sight_cosine = 0.7F; // about 45 degrees to each side

inline bool can_see(const Vehicle& guard, V point, const veer::Obstacles<V>& walls) {
    const auto [direction, distance] = veer::to_polar(point - guard.position);
    return distance < sight_range && glm::dot(direction, guard.forward) > sight_cosine &&
           !walls.cast({guard.position, direction, distance});
}
