#pragma once

#include <veer/world/neighbors.hpp>

#include <algorithm>

namespace bench {

/// Watches a crowd of equal bodies from outside, whichever library moves it.
class Outcome {
public:
    using V = glm::vec2;

    explicit Outcome(std::vector<V> goals) : goals_(std::move(goals)), arrivals_(goals_.size()) {}

    /// Call it after each step.
    void watch(const std::vector<veer::Vehicle<V>>& vehicles, float dt) {
        time_ += dt;
        all_home_ = true;
        touching_.rebuild(vehicles);
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            touching_.for_each_near(vehicles[i], [&](const veer::Neighbor<V>& other) {
                overlap_ = std::max(overlap_, 2 - other.distance / other.radius);
            });
            const bool home = glm::distance(vehicles[i].position, goals_[i]) <= 0.5F;
            arrivals_[i] = home && !arrivals_[i] ? time_ : arrivals_[i];
            all_home_ = all_home_ && home;
        }
    }

    [[nodiscard]] float time() const { return time_; }
    /// Whether all are within 0.5 of their goals now.
    [[nodiscard]] bool all_home() const { return all_home_; }
    /// The deepest that two bodies have been in each other, as a percentage of the radius.
    [[nodiscard]] float overlap() const { return 100 * overlap_; }

    [[nodiscard]] std::size_t never_arrived() const {
        return static_cast<std::size_t>(
            std::count(arrivals_.begin(), arrivals_.end(), std::nullopt));
    }

    /// The sum of the times to first arrival. One who has yet to arrive counts the time so far.
    [[nodiscard]] float total_time() const {
        float total = 0;
        for (const std::optional<float>& arrival : arrivals_) {
            total += arrival.value_or(time_);
        }
        return total;
    }

private:
    std::vector<V> goals_;
    std::vector<std::optional<float>> arrivals_;
    veer::Neighbors<V> touching_{1};
    float time_ = 0;
    float overlap_ = 0;
    bool all_home_ = false;
};

} // namespace bench
