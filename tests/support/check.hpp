#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_approx.hpp>
#include <catch2/catch_template_test_macros.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include "traps.hpp"

#include <veer/veer.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

using V = glm::vec2;
using V3 = glm::vec3;
using Vehicle = veer::Vehicle<V>;

inline constexpr float tick = 1.0F / 60;
inline constexpr float pi = std::numbers::pi_v<float>;
inline constexpr float degree = pi / 180;

/// A vector that Catch2 compares with a tolerance, and prints.
struct Near {
    glm::dvec3 value;
    double tolerance;

    template <veer::Vector W>
    explicit Near(const W& vector, double within = 1e-4)
        : value(widen(vector)), tolerance(within) {}

    template <veer::Vector W>
    static glm::dvec3 widen(const W& vector) {
        if constexpr (veer::Vector2<W>) {
            return {vector.x, vector.y, 0};
        } else {
            return {vector.x, vector.y, vector.z};
        }
    }

    template <veer::Vector W>
    friend bool operator==(const W& vector, const Near& expected) {
        return glm::distance(widen(vector), expected.value) <= expected.tolerance;
    }
};

template <glm::length_t N, class T, glm::qualifier Q>
struct Catch::StringMaker<glm::vec<N, T, Q>> {
    static std::string convert(const glm::vec<N, T, Q>& vector) {
        std::string text;
        for (glm::length_t axis = 0; axis < N; ++axis) {
            text += (axis == 0 ? "(" : ", ") + std::to_string(vector[axis]);
        }
        return text + ")";
    }
};

template <>
struct Catch::StringMaker<Near> {
    static std::string convert(const Near& expected) {
        return StringMaker<glm::dvec3>::convert(expected.value) + " within " +
               std::to_string(expected.tolerance);
    }
};

/// A 2D point as any vector type.
template <veer::Vector W>
W point(double x, double y) {
    return W(glm::dvec3(x, y, 0));
}

/// From libm, so that it is independent of Veer's own trigonometry.
inline V bearing(float angle) {
    return {std::cos(angle), std::sin(angle)};
}

inline float angle_of(const V& vector) {
    return std::atan2(vector.y, vector.x);
}

inline int steps_in(double seconds, double dt = tick) {
    return static_cast<int>(std::lround(seconds / dt));
}

template <veer::Vector W>
W desired(const auto& behavior, const veer::Vehicle<W>& vehicle) {
    return vehicle.desired_velocity(std::decay_t<decltype(behavior)>(behavior)(vehicle, tick));
}

/// Runs the behaviour, and returns the vehicle as it was after each step.
template <veer::Vector W>
std::vector<veer::Vehicle<W>> simulate(veer::Vehicle<W> vehicle, auto&& behavior, double seconds,
                                       double dt = tick) {
    const auto step = static_cast<veer::Scalar<W>>(dt);
    std::vector<veer::Vehicle<W>> states;
    for (int left = steps_in(seconds, dt); left > 0; --left) {
        vehicle.apply(behavior(vehicle, step), step);
        states.push_back(vehicle);
    }
    return states;
}

/// The greatest value of `measure` over a run. A value that is not finite fails the test.
auto peak(const auto& states, auto measure) {
    auto most = measure(states.front());
    for (const auto& state : states) {
        const auto value = measure(state);
        if (!veer::detail::is_finite(static_cast<double>(value))) {
            FAIL("a measure is not finite");
        }
        most = std::max(most, value);
    }
    return most;
}

/// When `condition` first held; a huge time if it never did.
double time_until(const auto& states, auto condition, double dt = tick) {
    const auto found = std::find_if(states.begin(), states.end(), condition);
    return found == states.end() ? 1e9 : static_cast<double>(found - states.begin() + 1) * dt;
}

template <veer::Vector W>
auto within(double distance, const W& goal) {
    return [=](const veer::Vehicle<W>& state) {
        return glm::distance(state.position, goal) <= distance;
    };
}

/// Walls from each point to the next.
inline veer::Obstacles<V> walls(const std::vector<V>& corners) {
    veer::Obstacles<V> level;
    for (std::size_t index = 1; index < corners.size(); ++index) {
        level.add(veer::Segment{corners[index - 1], corners[index]});
    }
    return level;
}

/// The deepest overlap with a still level over a run, as a share of the radius.
template <veer::Vector W>
double worst_overlap(const std::vector<veer::Vehicle<W>>& states, const veer::Obstacles<W>& level) {
    return peak(states, [&](const veer::Vehicle<W>& state) {
        const auto hit = level.nearest(state.position, state.radius);
        return hit ? 1 - static_cast<double>(hit->distance / state.radius) : 0.0;
    });
}

/// Steps a group. `steer(i, vehicle)` returns the Steering of vehicle i.
template <veer::Vector W>
void step_group(std::vector<veer::Vehicle<W>>& group, veer::Neighbors<W>& neighbors, double dt,
                auto&& steer) {
    neighbors.rebuild(group);
    for (const auto i : neighbors.order()) {
        group[i].apply(steer(i, group[i]), static_cast<veer::Scalar<W>>(dt));
    }
}

/// The least gap between two bodies, by brute force.
template <veer::Vector W>
double least_gap(const std::vector<veer::Vehicle<W>>& group) {
    double least = veer::unlimited;
    for (std::size_t a = 0; a < group.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            least = std::min<double>(least, glm::distance(group[a].position, group[b].position) -
                                                group[a].radius - group[b].radius);
        }
    }
    return least;
}
