#include "check.hpp"

#include <veer/world/neighbors.hpp>
#include <veer/world/path.hpp>
#include <veer/world/tile_walls.hpp>
#include <veer/world/wrap.hpp>

#include <array>
#include <vector>

namespace released {
namespace {

template <class V, class T = veer::Scalar<V>>
void world_tiles() {
    CHECK_FIELDS(veer::TileGrid<V>, (int, columns, 1), (int, rows, 2), (T, tile_size, 3),
                 (V, origin, V(4)));
    veer::Obstacles<V> level;
    const auto last_column = [](int column, int /*row*/) { return column == 2; };
    const std::vector<veer::ObstacleId> added =
        veer::add_tile_walls(level, {3, 4, 2, V(10, 0)}, last_column);
    CHECK(added.size() == 1 && level.find(added[0]) != nullptr);

    // The direction of a cast may have any length.
    const auto hit = level.cast({V(0, 7), V(5, 0)});
    CHECK(hit && about(hit->distance, 14));
    veer::add_tile_walls(level, veer::TileGrid<V>{.columns = 3, .rows = 1}, last_column);
    CHECK(level.size() == 2);
}

template <class V, class T = veer::Scalar<V>>
void world_corridor() {
    const std::vector<V> points{V(0), xy<V>(4, 0)};
    const veer::Path funnel{points, std::vector<T>{1, 3}};
    CHECK(is<veer::Path<V>>(funnel) && is<T>(funnel.width_at(2)) && about(funnel.width_at(2), 2));
    const veer::Path shuttle{points, std::array{2, 4}, {.mode = veer::PathMode::back_and_forth}};
    CHECK(is<veer::Path<V>>(shuttle) && shuttle.endless() && about(shuttle.width_at(4), 4));
    CHECK(veer::Path<V>(points, {.width = 5}).width_at(1) == 5);
}

template <class V>
void world_wrap() {
    const V size = xy<V>(20, 0);
    CHECK(about(veer::nearest_image(xy<V>(19, 50), V(0), size), xy<V>(-1, 50)));

    veer::Neighbors<V> neighbors{5, size};
    CHECK(neighbors.world_size() == size && veer::Neighbors<V>{5}.world_size() == V(0));
    struct Unit : veer::Vehicle<V> {};
    const std::array units{Unit{{.position = xy<V>(1, 0)}}, Unit{{.position = xy<V>(19, 0)}}};
    neighbors.rebuild(units);
    std::array<veer::Neighbor<V>, 2> room{};
    CHECK(neighbors.nearest(units[0], room).size() == 1);
    CHECK(room[0].index == 1 && about(room[0].position, xy<V>(-1, 0)));
    int seen = 0;
    neighbors.for_each_near(units[1], [&](const veer::Neighbor<V>& /*other*/) { ++seen; });
    CHECK(seen == 1);
}

/// Each form of `rebuild` takes the game's jobs.
void world_jobs() {
    using V = glm::vec2;
    struct Entity {
        veer::Vehicle<V> body;
    };
    std::vector<veer::Vehicle<V>> vehicles;
    std::vector<Entity> entities;
    for (int row = 0; row < 200; ++row) {
        for (int column = 0; column < 100; ++column) {
            vehicles.push_back({.position = xy<V>(column, row)});
            entities.push_back({vehicles.back()});
        }
    }
    std::vector<const veer::Vehicle<V>*> pointers;
    pointers.reserve(vehicles.size());
    for (const veer::Vehicle<V>& each : vehicles) {
        pointers.push_back(&each);
    }

    std::size_t done = 0;
    const auto run_jobs = [&](std::size_t count, const auto& job) {
        for (std::size_t left = count; left > 0; --left, ++done) {
            job(left - 1);
        }
    };
    const auto rebuilds = [&](const auto&... arguments) {
        done = 0;
        veer::Neighbors<V> neighbors{1.2};
        neighbors.rebuild(arguments..., run_jobs);
        std::array<veer::Neighbor<V>, 9> room{};
        return done > 0 && neighbors.size() == vehicles.size() &&
               neighbors.nearest(V(50), room).size() == 5;
    };
    CHECK(rebuilds(vehicles));
    CHECK(rebuilds(pointers));
    CHECK(rebuilds(entities, &Entity::body));
    CHECK(rebuilds(entities, [](const Entity& entity) { return entity.body; }));
}

} // namespace

void world() {
    world_tiles<glm::vec2>();
    world_tiles<glm::dvec2>();
    world_corridor<glm::vec2>();
    world_corridor<glm::dvec3>();
    world_wrap<glm::vec2>();
    world_wrap<glm::vec3>();
    world_jobs();
}

} // namespace released
