#pragma once

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstdio>
#include <functional>
#include <string>
#include <vector>

namespace bench {

/// How long `work` takes, in nanoseconds for each of `items`.
double time_per(double items, std::invocable auto work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start)
               .count() /
           items;
}

/// Runs the contenders in turn, round after round, so that a busy spell falls on all alike.
/// Returns the median of each.
inline std::vector<double> medians(int rounds,
                                   const std::vector<std::function<double()>>& contenders) {
    std::vector<std::vector<double>> times(contenders.size());
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t index = 0; index < contenders.size(); ++index) {
            times[index].push_back(contenders[index]());
        }
    }
    std::vector<double> middles;
    for (std::vector<double>& each : times) {
        std::sort(each.begin(), each.end());
        middles.push_back(each[each.size() / 2]);
    }
    return middles;
}

inline void row(const std::string& name, double value, const char* unit) {
    std::printf("  %-44s %9.1f %s\n", name.c_str(), value, unit);
    std::fflush(stdout);
}

inline void row(const std::string& name, double nanoseconds, double ratio, const char* of) {
    std::printf("  %-44s %9.1f ns  %6.2f x %s\n", name.c_str(), nanoseconds, ratio, of);
    std::fflush(stdout);
}

/// Keeps the compiler from dropping the work that made `value`.
inline void keep(float value) {
    [[maybe_unused]] static volatile float sink = 0;
    sink = value;
}

/// The time of a world's `step()`, for each of its `vehicles`, after one step in which it
/// allocates.
double time_steps(std::destructible auto& world, int steps) {
    world.step();
    const double each = time_per(static_cast<double>(world.vehicles.size()) * steps, [&] {
        for (int step = 0; step < steps; ++step) {
            world.step();
        }
    });
    keep(world.vehicles[0].position.x);
    return each;
}

void flocks();
void single_vehicles();
void crowds();
void stack();
void navmesh();
void growth();

} // namespace bench
