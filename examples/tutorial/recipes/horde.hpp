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
    std::optional<Tile> searched_from{}; // unset when the routes are out of date
    std::vector<Vehicle> monsters{};
    std::vector<veer::Navigate<V, Hunt>> brains{};

    void spawn(V position) {
        monsters.push_back({.position = position, .max_speed = 2, .radius = 0.3F});
        brains.emplace_back(neighbors, walls, Hunt{&player, &walls, routes.from(position)});
    }

    void kill(std::ptrdiff_t index) {
        monsters.erase(monsters.begin() + index);
        brains.erase(brains.begin() + index);
    }

    veer::ObstacleId shut_door(Tile tile) {
        set_tile(tile, '#');
        return walls.add(veer::Box{V(tile) + 0.5F, V(0.5F)});
    }

    void open_door(Tile tile, veer::ObstacleId door) {
        set_tile(tile, '.');
        walls.remove(door);
    }

    void set_tile(Tile tile, char kind) {
        map.rows[static_cast<std::size_t>(tile.y)][static_cast<std::size_t>(tile.x)] = kind;
        searched_from.reset();
    }

    void update(float dt) {
        const bool search = tile_at(player.position) != searched_from;
        if (search) {
            routes = RoutesTo(map, player.position);
            searched_from = tile_at(player.position);
        }

        std::vector<const Vehicle*> everyone{&player};
        for (const Vehicle& monster : monsters) {
            everyone.push_back(&monster);
        }
        neighbors.rebuild(everyone);

        for (std::size_t i = 0; i < monsters.size(); ++i) {
            if (search || brains[i].needs_route()) {
                brains[i].inner().route = routes.from(monsters[i].position);
            }
            monsters[i].apply(brains[i](monsters[i], dt), dt);
        }
    }
};
