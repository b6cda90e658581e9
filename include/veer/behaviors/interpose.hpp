#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

namespace veer {

/// Gets between two things and stays there as they move, like a bodyguard. Set them each frame.
template <Vector V>
struct Interpose {
    V a = V(0);
    V b = V(0);
    V a_velocity = V(0);
    V b_velocity = V(0);
    /// Where between them: 0 is at `a`, 1 at `b`.
    Scalar<V> share = Scalar<V>(0.5);

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        return detail::arrive(vehicle, a + (b - a) * share - vehicle.position, dt, Scalar<V>(0),
                              a_velocity + (b_velocity - a_velocity) * share);
    }
};

template <Vector V, std::copyable... Settings>
Interpose(V, V, Settings...) -> Interpose<V>;

} // namespace veer
