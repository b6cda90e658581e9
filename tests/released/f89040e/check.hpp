#pragma once

// Comes before any Veer header, because it replaces VEER_ASSERT.

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cmath>
#include <concepts>
#include <cstdio>
#include <type_traits>

namespace released {

inline int failures = 0;
/// While set, a VEER_ASSERT that trips is counted here and is no failure.
inline int* expected_mistakes = nullptr;

inline void check(bool holds, const char* what, const char* file, int line) {
    if (!holds) {
        std::fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
        ++failures;
    }
}

inline void check_use(bool holds, const char* message, const char* file, int line) {
    if (expected_mistakes == nullptr) {
        check(holds, message, file, line);
    } else if (!holds) {
        ++*expected_mistakes;
    }
}

/// Exact in float and in double.
inline constexpr float dt = 1.0F / 32;

template <class V>
V xy(double x, double y) {
    return V(glm::dvec3(x, y, 0));
}

inline bool about(double a, double b) {
    return std::abs(a - b) < 1e-2;
}

template <class V>
    requires std::is_class_v<V>
bool about(const V& a, const V& b) {
    return about(glm::distance(a, b), 0);
}

/// Whether the behaviour asks to go within about 45 degrees of `way`.
template <class B, class Body, class V>
bool heads(B&& behavior, const Body& vehicle, const V& way) {
    const auto steering = behavior(vehicle, dt);
    const V wish = vehicle.desired_velocity(steering);
    return steering.weight > 0 &&
           10 * glm::dot(wish, way) > 7 * glm::length(wish) * glm::length(way);
}

template <class B, class Body>
bool silent(B&& behavior, const Body& vehicle) {
    return behavior(vehicle, dt).weight == 0;
}

template <class B, class Body>
void run(B&& behavior, Body& vehicle, int seconds) {
    for (int step = 0; step < 32 * seconds; ++step) {
        vehicle.apply(behavior(vehicle, dt), dt);
    }
}

template <class Wanted, class Made>
bool is(const Made& /*made*/) {
    return std::same_as<Wanted, Made>;
}

/// Refs have no `==`, and are the same if they point to one world.
template <class A>
bool same(const A& a, const A& b) {
    if constexpr (std::equality_comparable<A>) {
        return a == b;
    } else {
        return a.operator->() == b.operator->();
    }
}

void core();
void world();
void behaviors();
void combine();
void context();
void group();
void debug();

} // namespace released

#define CHECK(...) released::check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

// A release must not call a mistake what an earlier one allowed, even under NDEBUG.
#define VEER_ASSERT(condition, message)                                                            \
    released::check_use(static_cast<bool>(condition), message, __FILE__, __LINE__)

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names

/// Builds a struct by designated and by positional initializer from `(type, name, value)` for each
/// field, in order, and checks each field's type and value. A field with no `==` adds the part of
/// it to compare: `(Vehicle, leader, boss, .position)`.
#define CHECK_FIELDS(Struct, ...)                                                                  \
    do {                                                                                           \
        const Struct by_name{RELEASED_EACH(RELEASED_NAMED, __VA_ARGS__)};                          \
        const Struct by_place{RELEASED_EACH(RELEASED_PLACED, __VA_ARGS__)};                        \
        RELEASED_EACH(RELEASED_LANDED, __VA_ARGS__)                                                \
    } while (false)

#define RELEASED_NAMED(type, name, value, ...) .name = value,
#define RELEASED_PLACED(type, name, value, ...) value,
#define RELEASED_LANDED(type, name, value, ...)                                                    \
    static_assert(std::same_as<decltype(by_name.name), type>);                                     \
    CHECK(released::same(by_name.name __VA_ARGS__, static_cast<type>(value) __VA_ARGS__));         \
    CHECK(released::same(by_place.name __VA_ARGS__, static_cast<type>(value) __VA_ARGS__));

// A macro cannot call itself, so each rescan takes one more field: enough for a Vehicle.
#define RELEASED_EACH(apply, ...) RELEASED_SCAN(RELEASED_STEP(apply, __VA_ARGS__))
#define RELEASED_STEP(apply, field, ...)                                                           \
    apply field __VA_OPT__(RELEASED_AGAIN RELEASED_PARENS(apply, __VA_ARGS__))
#define RELEASED_AGAIN() RELEASED_STEP
#define RELEASED_PARENS ()
#define RELEASED_SCAN(...) RELEASED_4(RELEASED_4(RELEASED_4(RELEASED_4(RELEASED_4(__VA_ARGS__)))))
#define RELEASED_4(...) RELEASED_1(RELEASED_1(RELEASED_1(RELEASED_1(__VA_ARGS__))))
#define RELEASED_1(...) __VA_ARGS__

// NOLINTEND(bugprone-macro-parentheses)
