#pragma once

#include "levels/tile_map.hpp"

#include <veer/veer.hpp>

namespace bench {

struct LevelTrip {
    glm::vec2 start;
    glm::vec2 goal;
};

/// Between the centres of distinct random tiles.
inline std::vector<LevelTrip> random_trips(const levels::TileMap& map, std::size_t count,
                                           std::uint64_t seed) {
    veer::Random random{seed};
    std::vector<levels::Tile> starts = map.largest_region();
    std::vector<levels::Tile> goals = starts;
    std::vector<LevelTrip> trips;
    for (std::size_t index = 0; index < count; ++index) {
        const auto pick = [&](std::vector<levels::Tile>& tiles) {
            std::swap(tiles[index], tiles[index + random.next() % (tiles.size() - index)]);
            return map.center_of(tiles[index]);
        };
        trips.push_back({pick(starts), pick(goals)});
    }
    return trips;
}

/// The manual's stack, in a level. Routes are the caller's.
class LevelWalkers {
public:
    using V = glm::vec2;
    static constexpr float radius = 0.3F;

    LevelWalkers(const levels::TileMap& map, std::vector<veer::Path<V>> paths)
        : routes(std::move(paths)) {
        map.add_walls_to(level_);
        for (const veer::Path<V>& route : routes) {
            vehicles.push_back({.position = route.at(0).position, .radius = radius});
            walks.emplace_back(neighbors, level_, veer::FollowPath{route});
        }
    }
    // The walks point into it.
    LevelWalkers(const LevelWalkers&) = delete;
    LevelWalkers& operator=(const LevelWalkers&) = delete;

    veer::Neighbors<V> neighbors{10 * radius};
    std::vector<veer::Path<V>> routes;
    std::vector<veer::Vehicle<V>> vehicles;
    std::vector<veer::Navigate<V, veer::FollowPath<V>>> walks;
    /// Seconds since each was last steered.
    std::vector<float> owed;

    void step(float dt = 1.0F / 30) {
        neighbors.rebuild(vehicles);
        for (const auto i : neighbors.order()) {
            vehicles[i].apply(walks[i](vehicles[i], dt), dt);
        }
    }

    /// Those who are `far_away` are steered only on one frame in `every`.
    void step(float dt, std::size_t every, std::predicate<V> auto far_away) {
        neighbors.rebuild(vehicles);
        owed.resize(vehicles.size());
        const std::size_t frame = frames_++;
        for (const auto i : neighbors.order()) {
            owed[i] += dt;
            if (frame % every == 0 || !far_away(vehicles[i].position)) {
                vehicles[i].apply(walks[i](vehicles[i], owed[i]), owed[i]);
                owed[i] = 0;
            }
        }
    }

private:
    veer::Obstacles<V> level_;
    std::size_t frames_ = 0;
};

} // namespace bench
