#include "sliders.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace playground {
namespace {

using scenes::Vehicle;

struct VehicleLimit {
    const char* key;
    const char* label;
    const char* unit;
    float Vehicle::* field;
    /// Multiples of the scene's own value.
    float least;
    float most;
};

constexpr std::array vehicle_limits{
    VehicleLimit{"mass", "Mass", "kg", &Vehicle::mass, 0.2F, 5},
    VehicleLimit{"max_speed", "Top speed", "m/s", &Vehicle::max_speed, 0.1F, 3},
    VehicleLimit{"max_force", "Force", "N", &Vehicle::max_force, 0.1F, 4},
    VehicleLimit{"radius", "Radius", "m", &Vehicle::radius, 0.2F, 2},
    VehicleLimit{"response_time", "Response time", "s", &Vehicle::response_time, 0.2F, 10},
    VehicleLimit{"max_turn_rate", "Turn rate", "rad/s", &Vehicle::max_turn_rate, 0.1F, 2},
    VehicleLimit{"min_turn_radius", "Turning radius", "m", &Vehicle::min_turn_radius, 0, 3},
    VehicleLimit{"max_reverse_speed", "Speed in reverse", "m/s", &Vehicle::max_reverse_speed, 0, 3},
    VehicleLimit{"min_speed", "Stall speed", "m/s", &Vehicle::min_speed, 0, 2}};

} // namespace

float Slider::step() const {
    const float range = setting.most - setting.least;
    return setting.whole ? 1 : std::pow(10.0F, std::floor(std::log10(range / 30)));
}

Sliders::Sliders(scenes::Scene& scene) : scene_(&scene), usual_vehicles_(scene.vehicles) {
    const std::vector<scenes::Setting>& settings = scene.tuning.settings;
    for (const scenes::Setting& setting : settings) {
        all_.push_back({setting, *setting.value});
    }
    for (const VehicleLimit& limit : vehicle_limits) {
        float& value = scene.vehicles[scene.tuning.subject].*limit.field;
        // A scene that sets a limit in each step has a setting of that name.
        const bool taken = std::any_of(settings.begin(), settings.end(), [&](const auto& setting) {
            return std::string_view(setting.key) == limit.key;
        });
        if (value > 0 && !taken) {
            Slider slider{{limit.key, limit.label, limit.unit, value * limit.least,
                           value * limit.most, &value},
                          value,
                          limit.field};
            // A browser counts steps from the least value.
            slider.setting.least =
                std::ceil(slider.setting.least / slider.step() - 0.01F) * slider.step();
            all_.push_back(slider);
        }
    }
}

float Sliders::set(std::size_t index, float value) {
    const Slider& slider = all_.at(index);
    const scenes::Setting& setting = slider.setting;
    value = std::isnan(value) ? slider.usual : std::clamp(value, setting.least, setting.most);
    value = setting.whole ? std::round(value) : value;
    if (slider.field == nullptr) {
        return *setting.value = value;
    }
    const float factor = value / slider.usual;
    stall_factor_ = slider.field == &Vehicle::min_speed ? factor : stall_factor_;
    for (std::size_t each = 0; each < usual_vehicles_.size(); ++each) {
        Vehicle& vehicle = scene_->vehicles[each];
        vehicle.*slider.field = usual_vehicles_[each].*slider.field * factor;
        vehicle.min_speed =
            std::min(usual_vehicles_[each].min_speed * stall_factor_, vehicle.max_speed);
    }
    return value;
}

} // namespace playground
