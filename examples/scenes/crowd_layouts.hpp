#pragma once

#include <veer/core/random.hpp>
#include <veer/core/vehicle.hpp>
#include <veer/world/obstacles.hpp>
#include <veer/world/path.hpp>

#include <numbers>
#include <utility>
#include <vector>

// Where crowds start and where they are bound. The demo, the tests and the benchmark share these.
namespace scenes {

struct Trip {
    glm::vec2 start;
    glm::vec2 goal;
};

using Layout = std::vector<Trip>;

[[nodiscard]] inline veer::Vehicle<glm::vec2> walker(const Trip& trip) {
    const glm::vec2 forward = veer::normalize_or(trip.goal - trip.start, glm::vec2(1, 0));
    return {.position = trip.start, .forward = forward, .max_speed = 1.5F, .max_force = 8};
}

/// Evenly round a circle, each bound for the opposite point.
[[nodiscard]] inline Layout circle(int count) {
    constexpr float pi = std::numbers::pi_v<float>;
    const auto whole = static_cast<float>(count);
    Layout trips;
    for (int index = 0; index < count; ++index) {
        const glm::vec2 start = veer::rotate(glm::vec2(glm::max(10.0F, whole / pi), 0),
                                             2 * pi * static_cast<float>(index) / whole);
        trips.push_back({start, -start});
    }
    return trips;
}

/// Two square blocks, rows in line and fronts 10 apart, that change places.
[[nodiscard]] inline Layout two_blocks(int side) {
    const float depth = 1.5F * static_cast<float>(side - 1);
    Layout trips;
    for (const float sign : {-1.0F, 1.0F}) {
        for (int index = 0; index < side * side; ++index) {
            const glm::vec2 place = glm::vec2(glm::ivec2(index / side, index % side)) * 1.5F;
            const glm::vec2 start(sign * (5 + place.x), place.y - depth / 2);
            trips.push_back({start, start - glm::vec2(sign * (10 + depth), 0)});
        }
    }
    return trips;
}

/// A square grid of spacing 2.5, jittered, each bound for another of its points.
[[nodiscard]] inline Layout shuffle(int side, std::uint64_t seed) {
    veer::Random random{seed};
    Layout trips;
    for (int index = 0; index < side * side; ++index) {
        const glm::vec2 point =
            (glm::vec2(glm::ivec2(index / side, index % side)) - static_cast<float>(side - 1) / 2) *
            2.5F;
        trips.push_back({point + random.between(glm::vec2(-0.5F), glm::vec2(0.5F)), point});
    }
    for (std::size_t left = trips.size(); left > 1; --left) {
        std::swap(trips[left - 1].goal, trips[static_cast<std::size_t>(random.next() % left)].goal);
    }
    return trips;
}

/// A block 10 wide that waits on the left of a wall at x = 0, bound for a block on the right.
[[nodiscard]] inline Layout before_door(int count, std::uint64_t seed) {
    veer::Random random{seed};
    Layout trips;
    for (int index = 0; index < count; ++index) {
        const glm::vec2 place =
            (glm::vec2(glm::ivec2(index / 10, index % 10)) - glm::vec2(0, 4.5F)) * 1.5F;
        const glm::vec2 jitter = random.between(glm::vec2(-0.2F), glm::vec2(0.2F));
        trips.push_back(
            {glm::vec2(-3 - place.x, place.y) + jitter, glm::vec2(22 - place.x, place.y)});
    }
    return trips;
}

inline void add_door_wall(veer::Obstacles<glm::vec2>& level, float gap) {
    level.add(veer::Segment{glm::vec2(0, gap / 2), glm::vec2(0, 60)});
    level.add(veer::Segment{glm::vec2(0, -gap / 2), glm::vec2(0, -60)});
}

[[nodiscard]] inline veer::Path<glm::vec2> through_door(const Trip& trip) {
    return {trip.start, glm::vec2(-1, 0), glm::vec2(1, 0), trip.goal};
}

/// A passage 20 long, along x and centred on the origin.
inline void add_passage(veer::Obstacles<glm::vec2>& level, float width) {
    for (const float side : {-1.0F, 1.0F}) {
        level.add(veer::Box{glm::vec2(0, side * (width / 2 + 15)), glm::vec2(10, 15)});
    }
}

/// `count` at each end of that passage, `abreast` to a rank, bound for beyond the other end.
[[nodiscard]] inline Layout both_ends(int count, int abreast, std::uint64_t seed) {
    veer::Random random{seed};
    Layout trips;
    for (const float side : {-1.0F, 1.0F}) {
        for (int index = 0; index < count; ++index) {
            const glm::vec2 place = (glm::vec2(glm::ivec2(index / abreast, index % abreast)) -
                                     glm::vec2(0, static_cast<float>(abreast - 1) / 2)) *
                                    1.5F;
            const glm::vec2 jitter = random.between(glm::vec2(-0.2F), glm::vec2(0.2F));
            trips.push_back(
                {(place + jitter + glm::vec2(12, 0)) * side, (place - glm::vec2(22, 0)) * side});
        }
    }
    return trips;
}

[[nodiscard]] inline veer::Path<glm::vec2> through_passage(const Trip& trip) {
    const glm::vec2 mouth(trip.start.x > 0 ? 11 : -11, 0);
    return {trip.start, mouth, -mouth, trip.goal};
}

} // namespace scenes
