#pragma once

#include "crowd.hpp"

#include <deque>

// Small levels in which walkers follow routes. Behaviours are held as AnyBehavior, so that the
// stack is compiled once for all the tests that use it.

/// Where a scene stands, and its frame rate. Each seed turns it, and some rescale it to pixels.
struct Variant {
    float dt;
    float turn;
    float scale;
    unsigned seed;
};

/// The scene as written, at `dt`; and turned, at 15, 30 and 60 Hz. The environment variable
/// VEER_SWEEP gives a number of further ones.
std::vector<Variant> variants(float dt = 1.0F / 30);

/// Runs the test case once for each of them.
Variant any_variant(float dt = 1.0F / 30);

/// Takes every length in a scene's own terms, and gives every result in them.
struct Arena : Crowd<veer::AnyBehavior<V>> {
    explicit Arena(const Variant& where, float range = 5);

    Variant variant;
    std::deque<veer::Path<V>> paths;
    std::vector<V> goals;
    /// When each got to its goal; below 0 until then.
    std::vector<float> arrivals;

    [[nodiscard]] V place(V point) const;
    [[nodiscard]] V position(std::size_t i) const;
    [[nodiscard]] Vehicle body(Vehicle vehicle) const;
    [[nodiscard]] veer::Path<V> path(std::vector<V> points, float width = 0) const;
    [[nodiscard]] veer::AnyBehavior<V> context(const veer::AnyBehavior<V>& inner) const;

    veer::ObstacleId add_box(V corner, V opposite);
    /// A gap in a long wall at x = 0.
    void add_door(float width, float depth);
    void add_walker(const Vehicle& vehicle, const veer::AnyBehavior<V>& behavior, V goal);
    /// One that starts at the route's first point.
    void add_follower(Vehicle vehicle, const std::vector<V>& route, bool with_context = true,
                      float width = 0);
    /// One that does not avoid, and keeps its velocity. Add these after all the walkers.
    void add_passive(const Vehicle& vehicle);

    /// Whether each is within 0.5 of its goal.
    [[nodiscard]] bool all_home() const;
    /// Runs until each is at its goal, for at most `seconds`. If they `leave`, each is taken away
    /// on arrival. Checks the limits on overlap and acceleration.
    void run_until_home(float seconds, bool leave);
    /// The time until nobody moves again for five seconds, or at most `seconds`.
    float time_to_rest(float seconds);
    /// The time that walker `i` took, over its route's length at top speed.
    [[nodiscard]] float time_ratio(std::size_t i) const;
};
