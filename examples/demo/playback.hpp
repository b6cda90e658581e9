#pragma once

#include "scenes/scene.hpp"

#include <deque>

namespace demo {

using scenes::V;

struct Pose {
    V position;
    V forward;
    float radius;
};

/// A running scene, and the trails that its vehicles leave.
class Playback {
public:
    /// Trails keep the last `trail_seconds`.
    Playback(const scenes::Entry& entry, const scenes::Setup& setup, float trail_seconds);

    void step();
    void run_for(float seconds);
    /// The same, but it stops early once the scene has finished.
    void run_to_end(float most_seconds);

    [[nodiscard]] scenes::Scene& scene() const { return *scene_; }
    [[nodiscard]] const std::vector<std::deque<V>>& trails() const { return trails_; }
    [[nodiscard]] const std::deque<V>& target_trail() const { return target_trail_; }
    [[nodiscard]] const std::vector<V>& starts() const { return starts_; }
    /// Every vehicle's pose at each whole second that the trails cover.
    [[nodiscard]] const std::deque<std::vector<Pose>>& past_poses() const { return past_poses_; }
    [[nodiscard]] const char* caption() const { return caption_; }
    /// The time, the scene's status and its figures, on one line.
    [[nodiscard]] std::string report() const;

    /// Whether a vehicle went straight between two points of its trail, and not over a seam.
    [[nodiscard]] bool travelled(const V& from, const V& to) const {
        return glm::length((to - from) / scene_->half_view) < 1;
    }

private:
    void extend_trails();
    void note_poses();

    std::unique_ptr<scenes::Scene> scene_;
    std::vector<std::deque<V>> trails_;
    std::deque<V> target_trail_;
    std::deque<std::vector<Pose>> past_poses_;
    std::vector<V> starts_;
    const char* caption_;
    std::size_t trail_points_;
    long steps_ = 0;
};

} // namespace demo
