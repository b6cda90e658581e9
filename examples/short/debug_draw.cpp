// Debug drawing needs one thing from the game: a way to draw a line.
#include <veer/debug/draw.hpp>

#include <cstdio>

int main() {
    using V = glm::vec2;
    const float dt = 1.0F / 60;
    veer::Obstacles<V> level;
    level.add(veer::Segment{V(1.5F, -2), V(1.5F, 2)});
    veer::Vehicle<V> vehicle;
    veer::ContextSteering walk{level, veer::Seek{V(5, 0)}};
    vehicle.apply(walk(vehicle, dt), dt);

    int danger_rays = 0;
    const auto game_draw_line = [&](V, V, veer::Ink ink) {
        danger_rays += ink == veer::Ink::danger ? 1 : 0;
    };

    auto pen = veer::pen<V>([&](V from, V to, veer::Ink ink) { game_draw_line(from, to, ink); });
    veer::draw(pen, level);
    veer::draw(pen, vehicle);
    veer::explain(pen, vehicle, walk, dt);

    std::printf("%d rays see the wall\n", danger_rays);
    return danger_rays > 0 ? 0 : 1;
}
