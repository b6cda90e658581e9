// "A racing car" in docs/recipes.md.
#pragma once

#include "../prelude.hpp"

struct Race {
    veer::Path<V> track{{V(-20, -14), V(15, -14), V(32, -8), V(30, 11), V(15, 13), V(2, 3),
                         V(-12, 6), V(-26, 13), V(-35, 2)},
                        {.mode = veer::PathMode::loop, .smooth = true, .width = 5}};
    veer::Obstacles<V> barriers{};
    veer::Neighbors<V> neighbors{16};
    std::vector<Vehicle> cars{};
    using Dangers = veer::Dangers<veer::Obstacles<V>, veer::Neighbors<V>>;
    std::vector<veer::ContextSteering<Dangers, veer::FollowPath<V>>> drivers{};

    V beside_track(double distance, float left) const {
        const V along = track.at(distance + 1).position - track.at(distance - 1).position;
        return track.at(distance).position + veer::perpendicular(veer::normalize_or(along)) * left;
    }

    void build_barriers() {
        const double step = track.length() / 100;
        for (int post = 0; post < 100; ++post) {
            for (const float left : {-4.0F, 4.0F}) {
                barriers.add(veer::Segment{beside_track(post * step, left),
                                           beside_track((post + 1) * step, left)});
            }
        }
    }

    void enter(double distance, float top_speed) {
        cars.push_back({.position = track.at(distance).position,
                        .forward = track.at(distance).direction,
                        .max_speed = top_speed,
                        .max_force = 14,
                        .radius = 0.8F,
                        .forward_only = true,
                        .min_turn_radius = 3,
                        .max_reverse_speed = 2});
        drivers.emplace_back(Dangers{barriers, neighbors}, veer::FollowPath{track}).gap = 0.3F;
    }

    void update(float dt) {
        neighbors.rebuild(cars);
        for (const auto i : neighbors.order()) {
            cars[i].apply(drivers[i](cars[i], dt), dt);
        }
    }
};
