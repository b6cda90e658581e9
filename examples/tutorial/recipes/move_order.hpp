// "An RTS move order" in docs/recipes.md.
#pragma once

#include "routes.hpp"

struct Unit {
    Vehicle body;
    veer::Path<V> route{};
    veer::Navigate<V, veer::FollowPath<V>> brain{};
    V goal = body.position;

    bool done() const {
        return brain.inner().arrived(body) || (brain.waiting() && body.speed() < 0.1F);
    }
};

struct Army {
    TileMap map;
    veer::Obstacles<V> walls = map.walls();
    veer::Neighbors<V> neighbors{3};
    std::deque<Unit> units{}; // a deque moves no unit as it grows, and each points to its route

    void recruit(V position) {
        Unit& unit = units.emplace_back(Unit{{.position = position, .radius = 0.3F}});
        unit.route = veer::Path<V>{position};
        unit.brain = {neighbors, walls, veer::FollowPath{unit.route}};
    }

    void order(const std::vector<Unit*>& selected, V click, V facing) {
        veer::Formation<V> block{.offsets = veer::formations::grid<V>(selected.size(), 4, 1)};
        block.anchor = {.position = click, .forward = facing};
        for (std::size_t id = 0; id < selected.size(); ++id) {
            block.join(id);
        }
        block.assign([&](std::size_t id) { return selected[id]->body.position; });

        for (std::size_t id = 0; id < selected.size(); ++id) {
            Unit& unit = *selected[id];
            const V place = block.station_of(id).value_or(click);
            const auto [direction, distance] = veer::to_polar(place - click);
            const bool walled_off =
                walls.cast({click, direction, distance, unit.body.radius}).has_value();
            unit.goal = walled_off ? click : place;
            unit.route = RoutesTo(map, unit.goal).from(unit.body.position);
        }
    }

    void update(float dt) {
        neighbors.rebuild(units, &Unit::body);
        for (Unit& unit : units) {
            if (unit.brain.needs_route()) {
                unit.route = RoutesTo(map, unit.goal).from(unit.body.position);
            }
            unit.body.apply(unit.brain(unit.body, dt), dt);
        }
    }
};
