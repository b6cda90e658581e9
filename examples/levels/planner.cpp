#include "planner.hpp"

#include <algorithm>
#include <numbers>
#include <queue>
#include <tuple>

namespace levels {
namespace {

/// The length of the shortest eight-way walk on open ground.
float octile_distance(Tile from, Tile to) {
    const V gap(glm::abs(to - from));
    return std::max(gap.x, gap.y) + (std::numbers::sqrt2_v<float> - 1) * std::min(gap.x, gap.y);
}

} // namespace

Planner::Planner(const TileMap& map) : map_(&map), visits_(map.area()) {}

std::vector<V> Planner::tile_route(V from, V to) {
    // It searches back from the goal, so that the route is read off in walking order.
    const Tile start = map_->tile_at(from);
    const Tile goal = map_->tile_at(to);
    if (!map_->open(start) || !map_->open(goal)) {
        return {};
    }
    ++search_;
    using Candidate = std::tuple<float, float, int, int>; // estimate, minus the cost, x, y
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> frontier;
    const auto reach = [&](Tile tile, Tile by_way_of, float cost) {
        Visit& visit = visits_[map_->index_of(tile)];
        if (visit.search != search_ || cost < visit.cost - 1e-3F) {
            visit = {cost, by_way_of, search_};
            frontier.emplace(cost + octile_distance(tile, start), -cost, tile.x, tile.y);
        }
    };
    for (reach(goal, goal, 0); !frontier.empty();) {
        const auto [estimate, negative_cost, x, y] = frontier.top();
        frontier.pop();
        Tile tile(x, y);
        if (tile == start) {
            std::vector<V> route{map_->center_of(tile)};
            while (tile != goal) {
                tile = visits_[map_->index_of(tile)].from;
                route.push_back(map_->center_of(tile));
            }
            return route;
        }
        const bool outdated = -negative_cost > visits_[map_->index_of(tile)].cost;
        for (int way = 0; way < 9 && !outdated; ++way) {
            const Tile next = tile + Tile(way % 3 - 1, way / 3 - 1);
            if (map_->open(next) && map_->open({next.x, y}) && map_->open({x, next.y})) {
                reach(next, tile, octile_distance(tile, next) - negative_cost);
            }
        }
    }
    return {};
}

std::vector<V> pull_string(const std::vector<V>& points, const veer::Obstacles<V>& level,
                           float clearance) {
    std::vector<V> pulled;
    for (std::size_t index = 0; index < points.size(); ++index) {
        bool needed = index == 0 || index + 1 == points.size();
        if (!needed) {
            const auto [direction, length] = veer::to_polar(points[index + 1] - pulled.back());
            needed = level.cast({pulled.back(), direction, length, clearance}).has_value();
        }
        if (needed) {
            pulled.push_back(points[index]);
        }
    }
    return pulled;
}

} // namespace levels
