#pragma once

#include <veer/core/assert.hpp>
#include <veer/core/vector.hpp>
#include <veer/detail/inline.hpp>

#include <cstdint>

// The types of body, and what each can do. Only the files of this folder may name a type. All other
// code asks the questions in body_model.hpp.
namespace veer {

template <Vector V>
struct Vehicle;

namespace detail {

enum class BodyType : std::uint8_t { walker, tank, car, flyer, ship };

template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE BodyType body_type(const Vehicle<V>& vehicle) {
    if (!vehicle.forward_only) [[likely]] {
        return vehicle.thrust_only ? BodyType::ship : BodyType::walker;
    }
    if (vehicle.min_speed > 0) {
        return BodyType::flyer;
    }
    return vehicle.min_turn_radius > 0 ? BodyType::car : BodyType::tank;
}

struct BodyAbilities {
    /// It can accelerate in any direction at once, whichever way it faces.
    bool sidesteps = false;
    /// It travels only along the way that it faces.
    bool follows_nose = false;
    /// It can turn on the spot.
    bool pivots = true;
    /// It can stand still.
    bool stops = true;
    /// It must turn round before it can brake.
    bool turns_to_brake = false;
};

[[nodiscard]] VEER_DETAIL_INLINE constexpr BodyAbilities abilities_of(BodyType type) {
    switch (type) {
    case BodyType::walker:
        return {.sidesteps = true};
    case BodyType::tank:
        return {.follows_nose = true};
    case BodyType::car:
        return {.follows_nose = true, .pivots = false};
    case BodyType::flyer:
        return {.follows_nose = true, .pivots = false, .stops = false};
    case BodyType::ship:
        return {.turns_to_brake = true};
    }
    return {};
}

/// Asserts that the settings describe one type of body.
template <Vector V>
void check_body([[maybe_unused]] const Vehicle<V>& vehicle) {
    VEER_ASSERT(vehicle.min_turn_radius >= 0, "Vehicle::min_turn_radius must be 0 or more");
    VEER_ASSERT(vehicle.max_reverse_speed >= 0, "Vehicle::max_reverse_speed must be 0 or more");
    VEER_ASSERT(vehicle.min_speed == 0 ||
                    (vehicle.min_speed > 0 && vehicle.min_speed <= vehicle.max_speed),
                "Vehicle::min_speed must be from 0 to max_speed");
    VEER_ASSERT(!(vehicle.min_speed > 0 && vehicle.max_reverse_speed > 0),
                "Vehicle::max_reverse_speed must be 0 if there is a min_speed");
    VEER_ASSERT(vehicle.forward_only || !(vehicle.min_turn_radius > 0 ||
                                          vehicle.max_reverse_speed > 0 || vehicle.min_speed > 0),
                "Vehicle::min_turn_radius, max_reverse_speed and min_speed need forward_only");
    VEER_ASSERT(!(vehicle.forward_only && vehicle.thrust_only),
                "Vehicle::thrust_only and forward_only cannot both be set");
}

} // namespace detail
} // namespace veer
