// Walkers in a y-up 3D world steer in 2D. The game keeps their feet on its terrain.
#include <veer/veer.hpp>

#include <cstdio>

float terrain_height(glm::vec3 at) {
    return 0.3F * std::sin(at.x) + 0.1F * at.z;
}

int main() {
    const float dt = 1.0F / 60;
    const glm::vec3 balcony(8, 6, 4);

    const auto ground = veer::GroundPlane<glm::vec3>::xz();
    veer::Obstacles<glm::vec2> footprints;
    footprints.add(veer::Sphere{ground.flatten_point(glm::vec3(4, 0, 2)), 1.0F});

    veer::Vehicle<glm::vec3> walker;
    veer::OnGround walk{
        ground, veer::ContextSteering{footprints, veer::Arrive{ground.flatten_point(balcony)}}};
    for (int frame = 0; frame < 600; ++frame) {
        walker.apply(walk(walker, dt), dt);
        walker.position.y = terrain_height(walker.position);
    }

    const glm::vec3 at = walker.position;
    std::printf("The walker stands under the balcony, at (%.1f, %.1f, %.1f)\n", at.x, at.y, at.z);
    return walk.behavior.behavior.arrived(ground.flatten(walker)) ? 0 : 1;
}
