#pragma once

#include <veer/core/behavior.hpp>

namespace veer {

/// Runs straight away from a point, at full speed.
template <Vector V>
struct Flee {
    V threat = V(0);
    /// Further from the threat than this, it has no opinion.
    Scalar<V> panic_radius = unlimited;

    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> /*dt*/) const {
        VEER_ASSERT(panic_radius >= 0, "Flee::panic_radius must be 0 or more");
        const V offset = vehicle.position - threat;
        if (!(length_squared(offset) <= panic_radius * panic_radius)) {
            return {};
        }
        return steer_to_velocity(vehicle,
                                 normalize_or(offset, vehicle.forward) * vehicle.max_speed);
    }
};

template <Vector V, detail::Number... Settings>
Flee(V, Settings...) -> Flee<V>;

} // namespace veer
