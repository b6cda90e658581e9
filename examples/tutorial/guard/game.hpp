// Steps 5 and 6 of docs/tutorial.md: the whole game.
#pragma once

#include "chase.hpp"
#include "first_walk.hpp"

struct Game {
    veer::Obstacles<V> walls = castle_walls();
    veer::Neighbors<V> neighbors{4};
    Vehicle player{.position = V(3, 4), .max_speed = 2.5F, .radius = 0.4F};
    std::vector<Guard> guards;

    void add_guard(V position, const veer::AnyBehavior<V>& duty) {
        guards.push_back({guard_at(position), {neighbors, walls, Orders{Chase{}, duty}}});
    }

    void update(float dt) {
        std::vector<const Vehicle*> everyone{&player};
        for (const Guard& guard : guards) {
            everyone.push_back(&guard.body);
        }
        neighbors.rebuild(everyone);

        for (Guard& guard : guards) {
            if (can_see(guard.body, player.position, walls)) {
                guard.chase().quarry = &player;
            }
            guard.body.apply(guard.brain(guard.body, dt), dt);
        }
    }
};

inline void add_squad(Game& game) {
    for (int index = 0; index < 7; ++index) {
        const V bunk(-14.5F, static_cast<float>(index) * 1.2F - 3);
        game.add_guard(bunk, veer::Arrive{bunk});
    }
}

inline void call_squad_if_caught(Game& game) {
    Guard& sentry = game.guards.front();
    const auto [side, distance] = veer::to_polar(sentry.body.position - game.player.position);
    const bool caught = sentry.chase().quarry != nullptr && distance < spear_reach + 0.2F;
    if (!caught || sentry.chase().place) {
        return;
    }
    const float angle = 2 * std::numbers::pi_v<float> / static_cast<float>(game.guards.size());
    V place = side * spear_reach;
    for (Guard& guard : game.guards) {
        guard.chase() = {.quarry = &game.player, .place = place};
        place = veer::rotate(place, angle);
    }
}
