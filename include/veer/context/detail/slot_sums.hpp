#pragma once

#include <veer/context/summing_methods.hpp>

// The methods that add their slots up, instead of choosing one.
namespace veer::detail {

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

} // namespace veer::detail
