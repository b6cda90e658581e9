#pragma once

#include "scenes/scene.hpp"

namespace playground {

/// A number that the page lets a user change: one of the scene's, or a limit of its vehicles.
struct Slider {
    scenes::Setting setting;
    float usual = 0;
    /// Null for one of the scene's.
    float scenes::Vehicle::* field = nullptr;

    /// A power of ten that parts the range into 30 to 300 steps.
    [[nodiscard]] float step() const;
};

/// A scene's sliders. One for the vehicle shows the subject's value, and changes all in proportion.
class Sliders {
public:
    /// The scene must outlive it.
    explicit Sliders(scenes::Scene& scene);

    [[nodiscard]] const std::vector<Slider>& all() const { return all_; }
    /// Keeps `value` in range, and returns what it has become.
    float set(std::size_t index, float value);

private:
    scenes::Scene* scene_;
    std::vector<scenes::Vehicle> usual_vehicles_;
    std::vector<Slider> all_;
    /// The stall speed that was asked for, over the usual one. A lower top speed overrides it.
    float stall_factor_ = 1;
};

} // namespace playground
