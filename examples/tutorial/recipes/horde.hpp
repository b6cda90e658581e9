// "A horde" in docs/recipes.md.
#pragma once

#include "routes.hpp"

struct Hunt {
    const Vehicle* player = nullptr;
    const veer::Obstacles<V>* walls = nullptr;
    veer::Path<V> route{};
    veer::FollowPath<V> follow{};

    Steering operator()(const Vehicle& monster, float dt) {
        const auto [direction, distance] = veer::to_polar(player->position - monster.position);
        if (distance < 3 && !walls->cast({monster.position, direction, distance})) {
            const veer::Arrive<V> close_in{.target = player->position,
                                           .stop_radius = 0.8F,
                                           .target_velocity = player->velocity};
            return close_in(monster, dt);
        }
        follow.path = route; // set here, so that a Hunt may be copied or moved
        return follow(monster, dt);
    }
};

struct Horde {
    TileMap map;
    veer::Obstacles<V> walls = map.walls();
    veer::Neighbors<V> neighbors{3};
    Vehicle player{.max_speed = 3, .radius = 0.3F};
    RoutesTo routes{map, player.position};
    Tile searched_from = tile_at(player.position);
    std::vector<Vehicle> monsters{};
    std::vector<veer::Navigate<V, Hunt>> brains{};

    void spawn(V position) {
        monsters.push_back({.position = position, .max_speed = 2, .radius = 0.3F});
        brains.emplace_back(neighbors, walls, Hunt{&player, &walls, routes.from(position)});
    }

    void update(float dt) {
        const bool new_tile = tile_at(player.position) != searched_from;
        if (new_tile) {
            routes = RoutesTo(map, player.position);
            searched_from = tile_at(player.position);
        }

        std::vector<const Vehicle*> everyone{&player};
        for (const Vehicle& monster : monsters) {
            everyone.push_back(&monster);
        }
        neighbors.rebuild(everyone);

        for (std::size_t i = 0; i < monsters.size(); ++i) {
            if (new_tile || brains[i].needs_route()) {
                brains[i].inner().route = routes.from(monsters[i].position);
            }
            monsters[i].apply(brains[i](monsters[i], dt), dt);
        }
    }
};
