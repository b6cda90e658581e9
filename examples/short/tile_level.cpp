// From a map in text to a walking crowd. The planner is the examples'; use your own.
#include "levels/planner.hpp"

#include <veer/veer.hpp>

#include <cstdio>
#include <string>

using V = glm::vec2;

namespace {

const std::vector<std::string> rows{
    "###############", //
    "#......#......#", //
    "#.............#", //
    "#......#......#", //
    "#......#......#", //
    "###############",
};

/// Tile centres from one point to another. The planner's map is centred, and has its rows upward.
std::vector<V> find_route(V from, V to) {
    levels::TileMap map(15, 6);
    for (int index = 0; index < 15 * 6; ++index) {
        const levels::Tile tile(index % 15, index / 15);
        map.set_open(
            tile, rows[static_cast<std::size_t>(tile.y)][static_cast<std::size_t>(tile.x)] != '#');
    }
    const V middle(7.5F, 3);
    const V flip(1, -1);
    std::vector<V> route =
        levels::Planner(map).tile_route((from - middle) * flip, (to - middle) * flip);
    for (V& point : route) {
        point = point * flip + middle;
    }
    return route;
}

} // namespace

int main() {
    const float dt = 1.0F / 60;
    const std::vector starts{V(1.5, 1.5), V(1.5, 4.5), V(3.5, 3.5), V(13.5, 1.5), V(12.5, 4.5)};
    const std::vector goals{V(13.5, 3.5), V(11.5, 1.5), V(10.5, 4.5), V(2.5, 2.5), V(4.5, 4.5)};
    const std::size_t count = starts.size();

    veer::Obstacles<V> level;
    veer::add_tile_walls(level, {.columns = 15, .rows = 6}, [](int x, int y) {
        return rows[static_cast<std::size_t>(y)][static_cast<std::size_t>(x)] == '#';
    });

    veer::Neighbors<V> neighbors{3};
    std::vector<veer::Vehicle<V>> vehicles;
    std::vector<veer::Path<V>> routes(count); // sized first, because the walkers point into it
    std::vector<veer::Navigate<V, veer::FollowPath<V>>> walks;
    for (std::size_t i = 0; i < count; ++i) {
        vehicles.push_back({.position = starts[i], .radius = 0.3F});
        routes[i] = veer::Path<V>{find_route(starts[i], goals[i])};
        walks.emplace_back(neighbors, level, veer::FollowPath{routes[i]});
    }

    std::size_t home = 0;
    for (int frame = 0; frame < 30 * 60 && home < count; ++frame) {
        home = 0;
        neighbors.rebuild(vehicles);
        for (const auto i : neighbors.order()) {
            if (walks[i].needs_route()) {
                routes[i] = veer::Path<V>{find_route(vehicles[i].position, goals[i])};
            }
            vehicles[i].apply(walks[i](vehicles[i], dt), dt);
            home += walks[i].inner().arrived(vehicles[i]) ? 1U : 0U;
        }
    }
    std::printf("%zu of %zu are home\n", home, count);
    return home == count ? 0 : 1;
}
