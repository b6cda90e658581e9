#include "playback.hpp"

#include <cmath>
#include <iomanip>
#include <sstream>

namespace demo {
namespace {

constexpr int steps_a_trail_point = 4;
constexpr int steps_a_second = 60;

} // namespace

Playback::Playback(const scenes::Entry& entry, const scenes::Setup& setup, float trail_seconds)
    : scene_(entry.make(setup)), starts_(scene_->positions()), caption_(entry.caption),
      trail_points_(static_cast<std::size_t>(trail_seconds / scenes::dt / steps_a_trail_point) +
                    2) {
    extend_trails();
}

void Playback::step() {
    scene_->step();
    if (++steps_ % steps_a_trail_point == 0) {
        extend_trails();
    }
    if (steps_ % steps_a_second == 0) {
        note_poses();
    }
}

void Playback::run_for(float seconds) {
    for (long left = std::lround(seconds / scenes::dt); left > 0; --left) {
        step();
    }
}

void Playback::run_to_end(float most_seconds) {
    for (long left = std::lround(most_seconds / scenes::dt); left > 0 && !scene_->finished();
         --left) {
        step();
    }
}

void Playback::extend_trails() {
    const std::vector<V> positions = scene_->positions();
    trails_.resize(positions.size());
    for (std::size_t index = 0; index < positions.size(); ++index) {
        trails_[index].push_back(positions[index]);
        if (trails_[index].size() > trail_points_) {
            trails_[index].pop_front();
        }
    }
    // A scene places its target in its first step.
    if (steps_ > 0) {
        target_trail_.push_back(scene_->target);
    }
    if (target_trail_.size() > trail_points_) {
        target_trail_.pop_front();
    }
}

void Playback::note_poses() {
    std::vector<Pose>& poses = past_poses_.emplace_back();
    for (const scenes::Vehicle& vehicle : scene_->vehicles) {
        poses.push_back({vehicle.position, vehicle.forward, vehicle.radius});
    }
    if (past_poses_.size() * steps_a_second > trail_points_ * steps_a_trail_point) {
        past_poses_.pop_front();
    }
}

std::string Playback::report() const {
    std::ostringstream text;
    text << std::fixed << std::setprecision(1) << static_cast<float>(steps_) * scenes::dt << " s"
         << std::defaultfloat << std::setprecision(6);
    if (const std::string status = scene_->status(); !status.empty()) {
        text << " | " << status;
    }
    for (const scenes::Figure& figure : scene_->figures()) {
        text << " | " << figure.name << ' ' << std::round(figure.value * 100) / 100;
    }
    return text.str();
}

} // namespace demo
