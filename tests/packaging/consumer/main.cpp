#include <veer/debug/draw.hpp>
#include <veer/veer.hpp>

#if defined(EXPECT_GAME_GLM) && !defined(GAME_GLM)
#error "Veer did not use the game's glm target"
#endif

float distance_fled();

int main() {
    veer::Vehicle<glm::vec2> vehicle;
    vehicle.apply(veer::Seek{glm::vec2(9, 0)}(vehicle, 1), 1);
    return vehicle.position.x > 1 && distance_fled() > 1 ? 0 : 1;
}
