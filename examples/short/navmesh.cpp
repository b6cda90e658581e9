// Recast builds a navmesh, Detour finds the routes and the walls, and Veer steers two crowds past
// each other, up and down a ramp.
#include "../levels/navmesh.hpp"

#include <veer/veer.hpp>

#include <cstdio>

using V2 = glm::vec2;
using V3 = glm::vec3;

namespace {

/// A yard with a block in it, and a ramp 2.4 wide up to a terrace.
std::vector<V3> level_triangles() {
    std::vector<V3> corners;
    // A floor between two opposite corners, which slopes along x.
    const auto add_floor = [&](V3 a, V3 b) {
        corners.insert(corners.end(), {a, V3(a.x, a.y, b.z), b, a, b, V3(b.x, b.y, a.z)});
    };
    add_floor(V3(0, 0, 0), V3(14, 0, 12));
    add_floor(V3(8, 1.5F, 3), V3(11, 1.5F, 9));
    add_floor(V3(14, 0, 1), V3(20, 2, 3.4F));
    add_floor(V3(20, 2, 0), V3(30, 2, 12));
    return corners;
}

} // namespace

int main() {
    constexpr std::size_t count = 24;
    const float dt = 1.0F / 60;
    levels::Navmesh navmesh;
    if (!navmesh.build(level_triangles())) {
        std::puts("Recast could not build the navmesh");
        return 1;
    }
    veer::Obstacles<V2> walls;
    navmesh.add_walls_to(walls);

    const auto ground = veer::GroundPlane<V3>::xz();
    veer::Neighbors<V2> neighbors{4};
    std::vector<veer::Vehicle<V3>> units;
    std::vector<V3> goals;
    std::vector<veer::Path<V2>> routes(count);
    std::vector<veer::OnGround<V3, veer::Navigate<V2, veer::FollowPath<V2>>>> walks;
    for (std::size_t i = 0; i < count; ++i) {
        const V3 place = V3(glm::uvec3(i / 8, 0, i / 2 % 4)) * 1.5F;
        const std::array ends{V3(2, 0, 6) + place, V3(25, 2, 6) + place};
        units.push_back({.position = ends[i % 2], .radius = 0.4F});
        goals.push_back(ends[1 - i % 2]);
        routes[i] = veer::Path<V2>{navmesh.route(units[i].position, goals[i])};
        walks.push_back({ground, {neighbors, walls, veer::FollowPath{routes[i]}}});
    }

    std::size_t home = 0;
    int frame = 0;
    for (; frame < 90 * 60 && home < count; ++frame) {
        home = 0;
        neighbors.rebuild(units, [&](const auto& unit) { return ground.flatten(unit); });
        for (const auto i : neighbors.order()) {
            if (walks[i].behavior.needs_route()) {
                routes[i] = veer::Path<V2>{navmesh.route(units[i].position, goals[i])};
            }
            units[i].apply(walks[i](units[i], dt), dt);
            const std::optional<float> floor = navmesh.floor_at(units[i].position);
            if (!floor) {
                std::puts("A unit has left the navmesh");
                return 1;
            }
            units[i].position.y = *floor;
            home += glm::distance(units[i].position, goals[i]) < 0.4F ? 1U : 0U;
        }
    }
    std::printf("%zu of %zu are home after %d s\n", home, count, frame / 60);
    return home == count ? 0 : 1;
}
