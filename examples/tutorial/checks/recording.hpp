#pragma once

#include "../prelude.hpp"

#include <algorithm>

namespace checks {

inline constexpr int frames_a_second = 60;
inline constexpr float dt = 1.0F / frames_a_second;

/// Every body of a run, at every frame.
struct Recording {
    std::vector<std::vector<Vehicle>> frames;

    [[nodiscard]] std::size_t last_frame() const { return frames.size() - 1; }

    /// Whether fewer than `seconds` have been recorded.
    [[nodiscard]] bool shorter_than(float seconds) const {
        return static_cast<float>(frames.size()) * dt < seconds;
    }

    /// How near one body's centre ever came to a point.
    [[nodiscard]] float closest_to(V point, std::size_t body) const {
        float least = veer::unlimited;
        for (const std::vector<Vehicle>& frame : frames) {
            least = std::min(least, glm::distance(frame[body].position, point));
        }
        return least;
    }

    /// Whether no two bodies ever overlapped by more than rounding.
    [[nodiscard]] bool bodies_stay_apart() const {
        for (const std::vector<Vehicle>& frame : frames) {
            for (std::size_t a = 0; a < frame.size(); ++a) {
                for (std::size_t b = 0; b < a; ++b) {
                    const float least = (frame[a].radius + frame[b].radius) * clear_share;
                    if (veer::length_squared(frame[a].position - frame[b].position) <
                        least * least) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /// Whether no body ever entered a wall by more than rounding.
    [[nodiscard]] bool bodies_stay_off(const veer::Obstacles<V>& walls) const {
        for (const std::vector<Vehicle>& frame : frames) {
            for (const Vehicle& body : frame) {
                const std::optional<veer::Hit<V>> wall = walls.nearest(body.position);
                if (wall && wall->distance < body.radius * clear_share) {
                    return false;
                }
            }
        }
        return true;
    }

private:
    static constexpr float clear_share = 0.99F;
};

} // namespace checks
