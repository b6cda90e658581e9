#pragma once

#include "demo/playback.hpp"
#include "sliders.hpp"

namespace playground {

using scenes::V;

/// One run of a scene, and what a user can do to it.
class Run {
public:
    Run(const scenes::Entry& entry, const scenes::Setup& setup);

    [[nodiscard]] scenes::Scene& scene() const { return playback_.scene(); }
    [[nodiscard]] const demo::Playback& playback() const { return playback_; }
    [[nodiscard]] Sliders& sliders() { return sliders_; }
    [[nodiscard]] const Sliders& sliders() const { return sliders_; }
    /// Whether there are too many vehicles for trails, goals, or a call to the canvas for each.
    [[nodiscard]] bool crowded() const { return scene().vehicles.size() > 300; }

    void step();
    void move_target(const V& point);
    void stroke_wall(const V& from, const V& to, bool erases);
    /// The vehicle nearest to `point`, if its body is within `reach`.
    [[nodiscard]] std::optional<std::size_t> vehicle_at(const V& point, float reach) const;
    /// Whether the walls may have changed since the last call.
    [[nodiscard]] bool take_wall_change();

private:
    [[nodiscard]] V within_view(const V& point) const;

    demo::Playback playback_;
    Sliders sliders_;
    bool walls_move_ = false;
    bool walls_changed_ = true;
};

} // namespace playground
