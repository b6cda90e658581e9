#pragma once

#include "check.hpp"

#include <cstdlib>

// The bodies of the trials, and their limits as seen from outside.

inline const Vehicle trial_car{.max_speed = 6,
                               .max_force = 5,
                               .forward_only = true,
                               .min_turn_radius = 5,
                               .max_reverse_speed = 2};
inline const Vehicle trial_tank{
    .max_speed = 4, .max_force = 8, .max_turn_rate = 1, .forward_only = true};
inline const Vehicle trial_ship{
    .max_speed = 25, .max_force = 4, .max_turn_rate = 1.2F, .thrust_only = true};
inline const Vehicle trial_flyer{
    .velocity = V(20, 0), .max_speed = 30, .max_force = 20, .forward_only = true, .min_speed = 15};

/// The same body in 3D, y up.
inline veer::Vehicle<V3> in_3d(const Vehicle& flat) {
    return {.velocity = V3(flat.velocity.x, 0, 0),
            .max_speed = flat.max_speed,
            .max_force = flat.max_force,
            .max_turn_rate = flat.max_turn_rate,
            .forward_only = flat.forward_only,
            .banking = flat.min_speed > 0 ? 1.0F : 0.0F,
            .min_turn_radius = flat.min_turn_radius,
            .max_reverse_speed = flat.max_reverse_speed,
            .min_speed = flat.min_speed,
            .thrust_only = flat.thrust_only};
}

/// Runs the test case for seeds from 1 to `count`, and as many again for each of VEER_SWEEP.
inline int any_seed(int count) {
    const char* sweep = std::getenv("VEER_SWEEP");
    const long more = sweep != nullptr ? std::strtol(sweep, nullptr, 10) : 0;
    return GENERATE_COPY(range(1, 1 + count * static_cast<int>(1 + more)));
}

inline veer::Random random_of(int seed) {
    return veer::Random{static_cast<std::uint64_t>(seed) * 7919};
}

/// 15, 30 or 60 Hz, by seed.
inline float step_of(int seed) {
    return 1.0F / static_cast<float>(15 << (seed % 3));
}

/// The limit that a step broke; empty if none.
template <class W>
std::string broken_limit(const veer::Vehicle<W>& before, const veer::Vehicle<W>& after, float dt) {
    const W change = after.velocity - before.velocity;
    const float turn = glm::distance(after.forward, before.forward);
    const float rolling = glm::dot(after.velocity, after.forward);
    const float noise = 1e-5F * after.max_speed;
    const auto over = [](float value, float limit) { return !(value <= limit * 1.002F + 1e-5F); };
    if (over(glm::length(change), after.max_acceleration() * dt) ||
        over(after.speed(), after.max_speed)) {
        return "force or speed";
    }
    if (over(turn, after.max_turn_rate * dt) ||
        over(turn * after.min_turn_radius, after.speed() * dt)) {
        return "turn";
    }
    if (after.forward_only &&
        (over(glm::length(after.velocity - after.forward * rolling), 10 * noise) ||
         over(-rolling, after.max_reverse_speed))) {
        return "slide or reverse";
    }
    if (after.speed() < std::min(after.min_speed, before.speed())) {
        return "stall";
    }
    if (after.thrust_only && glm::distance(change, before.forward * glm::length(change)) > noise) {
        return "thrust";
    }
    return {};
}

/// Applies a Steering, and fails the test if the step breaks a limit.
template <class W>
void apply_checked(veer::Vehicle<W>& vehicle, const veer::Steering<W>& steering, float dt) {
    const veer::Vehicle<W> before = vehicle;
    vehicle.apply(steering, dt);
    if (const std::string limit = broken_limit(before, vehicle, dt); !limit.empty()) {
        FAIL("a limit was broken: " << limit);
    }
}

/// `simulate`, with every step checked.
template <class W>
std::vector<veer::Vehicle<W>> simulate_checked(veer::Vehicle<W> vehicle, auto&& behavior,
                                               double seconds, float dt = tick) {
    std::vector<veer::Vehicle<W>> states;
    for (int left = steps_in(seconds, dt); left > 0; --left) {
        apply_checked(vehicle, behavior(vehicle, dt), dt);
        states.push_back(vehicle);
    }
    return states;
}

inline void add_box(veer::Obstacles<V>& level, const V& corner, const V& opposite) {
    level.add(veer::Box{(corner + opposite) / 2.0F, glm::abs(opposite - corner) / 2.0F});
}

/// Up to `count` balls with centres from `low` to `high`, no two nearer than `gap`.
template <class W>
veer::Obstacles<W> scatter_balls(veer::Random& random, std::size_t count, W low, W high, V radii,
                                 float gap) {
    veer::Obstacles<W> level;
    for (std::size_t tries = 0; tries < 20 * count && level.size() < count; ++tries) {
        const W center = random.between(low, high);
        const float radius = random.between(radii.x, radii.y);
        if (!level.nearest(center, radius + gap)) {
            level.add(veer::Sphere{center, radius});
        }
    }
    return level;
}
