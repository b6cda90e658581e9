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

} // namespace veer
