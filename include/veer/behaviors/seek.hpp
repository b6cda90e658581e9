#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

namespace veer {

/// Heads for a point at full speed, and so runs past it. To stop there, use Arrive.
template <Vector V>
struct Seek {
    V target = V(0);

    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> /*dt*/) const {
        return detail::seek(vehicle, target - vehicle.position);
    }
};

template <Vector V>
Seek(V) -> Seek<V>;

} // namespace veer
