#pragma once

#include "planner.hpp"

#include <veer/behaviors/follow_path.hpp>
#include <veer/group/navigate.hpp>

#include <array>
#include <functional>
#include <span>

namespace levels {

struct CrowdPlan {
    /// At most the number of tiles in the map's largest region.
    std::size_t agents = 60;
    std::uint64_t seed = 1;
    /// Seconds between new routes for each walker, whether it asks or not.
    float replan_period = veer::unlimited;
    /// Whether a walker that needs a new route is given one.
    bool replans_when_asked = true;
    /// Tiles. Routes are pulled tight to this far from the walls; below 0, they go tile by tile.
    float clearance = 0.4F;
    /// Whether they start at the left and right ends, by turns, and are bound for the other end.
    bool end_to_end = false;
};

/// Walkers, of radius 0.3 tiles and speed 2, that go between distinct random tiles and stay there.
/// The demo, the tests and the benchmark share it.
class LevelCrowd {
public:
    struct Walker {
        veer::Path<V> route;
        veer::Navigate<V, veer::FollowPath<V>> walk;
        V goal = V(0);
        /// Seconds: its first route's length at top speed.
        float free_time = 0;
        /// When it first got within half a tile of its goal; below 0 until then.
        float arrival_time = -1;
        float next_plan_time = 0;
        /// The ends of its trip: the one that it is from, and the one that it is bound for.
        std::array<V, 2> ends{V(0), V(0)};
    };

    /// Adds the map's walls to `level` and the walkers to `vehicles`. Both must outlive it.
    LevelCrowd(TileMap map, const CrowdPlan& plan, veer::Obstacles<V>& level,
               std::vector<veer::Vehicle<V>>& vehicles);
    // The walkers point into it.
    LevelCrowd(const LevelCrowd&) = delete;
    LevelCrowd& operator=(const LevelCrowd&) = delete;

    std::vector<Walker> walkers;

    /// Turn it off to time the steering alone. `worst_overlap` then stands still.
    bool measures_overlap = true;

    /// Replans, steers and measures. `before_steering` is called once the neighbours are rebuilt.
    void step(float dt, const std::function<void()>& before_steering = {});

    // After each of these three, the walkers get new routes, a few in each step.

    /// Opens or shuts tiles. One that a walker is on stays open.
    void set_tiles(std::span<const Tile> tiles, bool open);
    /// Gives everybody the tile at `point` for a goal, if that is open.
    void send_to(V point);
    /// Sends each to the other end of its trip.
    void turn_back();

    [[nodiscard]] const TileMap& map() const { return map_; }

    [[nodiscard]] float time() const { return time_; }
    /// How many are within half a tile of their goals.
    [[nodiscard]] std::size_t home() const { return home_; }
    /// The mean time to first arrival over the mean free walk, among those that have arrived.
    [[nodiscard]] float time_ratio() const;
    /// Twice the longest free walk, plus 30 seconds.
    [[nodiscard]] float time_limit() const;
    /// The deepest that a body has been in another or in a wall, as a share of its radius.
    [[nodiscard]] float worst_overlap() const { return worst_overlap_; }

private:
    void plan_route(Walker& walker, V from);
    void replan();
    void measure_overlap();
    void count_home();

    TileMap map_;
    CrowdPlan plan_;
    Planner planner_;
    veer::Obstacles<V>* level_;
    std::vector<veer::Vehicle<V>>* vehicles_;
    veer::Neighbors<V> neighbors_;
    float time_ = 0;
    std::size_t home_ = 0;
    float worst_overlap_ = 0;
    /// How many routes are out of date, counting on from the walker `next_outdated_`.
    std::size_t outdated_ = 0;
    std::size_t next_outdated_ = 0;
};

} // namespace levels
