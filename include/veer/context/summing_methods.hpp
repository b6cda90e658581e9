#pragma once

#include <veer/context/context_map.hpp>

namespace veer {

/// Settings of ContextMethod::weight_map. An interest of weight 1 lengthens a ray by up to 1.
template <Vector V>
struct WeightMapSettings {
    /// What each ray starts at. A ray shrinks no further than 0, so raise it for stronger dangers.
    Scalar<V> default_length = 1;
    /// Whether the default length follows the speed, from half of it at rest to all at full speed.
    bool follow_speed = false;
    /// How much a danger of 1 takes from its ray.
    Scalar<V> danger_gain = Scalar<V>(0.8);
    /// Radians. A danger also shortens the rays within this angle, less the further off they are.
    Scalar<V> danger_spread = Scalar<V>(0.8);
    /// How much a danger of 1 adds to the rays opposite.
    Scalar<V> counter_steer = Scalar<V>(0.1);
};

namespace detail {

/// A blocked ray zeroes its slot, and the rest are summed.
template <Vector V>
[[nodiscard]] V sum_open_slots(ContextMap<V>& map) {
    V sum(0);
    for (ContextSlot<V>& slot : map) {
        slot.score = slot.danger > 0 ? 0 : slot.interest;
        sum += slot.direction * slot.score;
    }
    return sum;
}

template <Vector V>
[[nodiscard]] V sum_weight_map(ContextMap<V>& map, const WeightMapSettings<V>& settings,
                               const Vehicle<V>& vehicle) {
    using T = Scalar<V>;
    T length = settings.default_length;
    if (settings.follow_speed && vehicle.max_speed > 0) {
        length *= (1 + lesser(T(1), vehicle.speed() / vehicle.max_speed)) / 2;
    }
    const T spread = lesser(cos_sin(settings.danger_spread).cos, T(0.999));
    V sum(0);
    for (ContextSlot<V>& slot : map) {
        T shortening = 0;
        T lengthening = 0;
        for (const ContextSlot<V>& other : map) {
            const T cos = detail::dot(slot.direction, other.direction);
            shortening = greater(shortening, other.danger * (cos - spread) / (1 - spread));
            lengthening = greater(lengthening, other.danger * (-cos - spread) / (1 - spread));
        }
        slot.score = greater(T(0), length + slot.interest - shortening * settings.danger_gain +
                                       lengthening * settings.counter_steer);
        // The default lengths cancel round the ring; leaving them out makes that exact.
        sum += slot.direction * (slot.score - length);
    }
    return sum;
}

} // namespace detail
} // namespace veer
