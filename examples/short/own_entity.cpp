// The game keeps its own entities. Veer sees each through a Vehicle made on the spot.
#include <veer/veer.hpp>

#include <cstdio>

using V = glm::vec2;

struct Goblin {
    V position; // pixels
    V velocity;
    int hit_points;
};

veer::Vehicle<V> as_vehicle(const Goblin& goblin) {
    return {.position = goblin.position,
            .velocity = goblin.velocity,
            .max_speed = goblin.hit_points > 5 ? 120.0F : 60.0F,
            .max_force = 600,
            .radius = 12};
}

void update(Goblin& goblin, V player, float dt) {
    const veer::Vehicle<V> body = as_vehicle(goblin);
    const veer::Arrive<V> close_in{.target = player, .stop_radius = 30};
    goblin.velocity = body.next_velocity(close_in(body, dt), dt);
    goblin.position += goblin.velocity * dt; // or the game's character controller
}

int main() {
    const V player(320, 200);
    Goblin goblin{V(0), V(0), 10};
    for (int frame = 0; frame < 300; ++frame) {
        update(goblin, player, 1.0F / 60);
    }
    const float distance = glm::distance(goblin.position, player);
    std::printf("The goblin stands %.0f pixels from the player\n", distance);
    return std::abs(distance - 30) < 1 ? 0 : 1;
}
