// Steps 2 and 3 of docs/tutorial.md: a path, and a blend of two behaviours.
#pragma once

#include "../prelude.hpp"

inline const veer::Path<V> beat{{V(-4, 4), V(-12, 4), V(-12, -3), V(-4, -3)},
                                {.mode = veer::PathMode::loop}};

inline veer::FollowPath<V> patrol() {
    return {.path = beat, .pace = 0.5F};
}

inline const V brazier(-8, -3.7F);

inline veer::AnyBehavior<V> wary_patrol(float fear) {
    const veer::Flee<V> avoid_heat{.threat = brazier, .panic_radius = 2};
    return veer::Blend{patrol(), veer::weight(fear, avoid_heat)};
}
