#pragma once

#include <veer/veer.hpp>

namespace scenes {

/// Eight cars on a walled circuit, the slowest at the front of the grid.
struct Race {
    using V = glm::vec2;
    using Dangers = veer::Dangers<veer::Obstacles<V>, veer::Neighbors<V>>;
    static constexpr float track_width = 7;

    veer::Path<V> track{{V(-8, -13), V(14, -14), V(29, -10), V(30, 8), V(18, 13), V(4, 3),
                         V(-10, 6), V(-21, 14), V(-31, 6), V(-27, -10)},
                        {.mode = veer::PathMode::loop, .smooth = true, .width = track_width - 2}};
    veer::Neighbors<V> neighbors{16};
    std::vector<veer::ContextSteering<Dangers, veer::FollowPath<V>>> drivers;

    /// Builds the walls in `level` and lines the cars up in `cars`.
    Race(veer::Obstacles<V>& level, std::vector<veer::Vehicle<V>>& cars) {
        constexpr int posts = 120;
        for (const float side : {-track_width / 2, track_width / 2}) {
            for (int post = 0; post < posts; ++post) {
                level.add(veer::Segment{beside(track.length() * post / posts, side),
                                        beside(track.length() * (post + 1) / posts, side)});
            }
        }
        for (int car = 0; car < 8; ++car) {
            const double distance = 22 - 3.0 * car;
            cars.push_back({.position = beside(distance, car % 2 == 0 ? 1.2F : -1.2F),
                            .forward = track.at(distance).direction,
                            .max_speed = 7 + 0.6F * static_cast<float>(car),
                            .max_force = 30,
                            .radius = 0.6F,
                            .max_turn_rate = 2.5F,
                            .forward_only = true});
            drivers.emplace_back(Dangers{level, neighbors}, veer::FollowPath{track}).gap = 0.3F;
        }
    }

    // The drivers point into it.
    Race(const Race&) = delete;
    Race& operator=(const Race&) = delete;

    [[nodiscard]] V beside(double distance, float left) const {
        const V along =
            veer::normalize_or(track.at(distance + 1).position - track.at(distance - 1).position);
        return track.at(distance).position + veer::perpendicular(along) * left;
    }

    void update(std::vector<veer::Vehicle<V>>& cars, float step) {
        neighbors.rebuild(cars);
        for (const auto i : neighbors.order()) {
            cars[i].apply(drivers[i](cars[i], step), step);
        }
    }
};

} // namespace scenes
