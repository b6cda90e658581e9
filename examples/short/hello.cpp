#include <veer/veer.hpp>

#include <cstdio>

int main() {
    using V = glm::vec2;
    const float dt = 1.0F / 60;

    veer::Obstacles<V> level;
    level.add(veer::Sphere<V>{V(5, 0), 1.5F});

    veer::Vehicle<V> hero{.max_speed = 3};
    veer::ContextSteering walk{level, veer::Arrive{V(10, 0)}};

    while (!walk.behavior.arrived(hero)) {
        hero.apply(walk(hero, dt), dt);
    }
    std::printf("Round the rock and at rest at x = %.1f\n", hero.position.x);
}
