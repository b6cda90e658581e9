#pragma once

#include <veer/combine/detail/members.hpp>

namespace veer {
namespace detail {

struct SpendRule {
    double spent = 0; ///< As a share of the vehicle's force.

    template <Vector V>
    bool add(const std::invocable<Steering<V>> auto& take, const Steering<V>& steering,
             const Vehicle<V>& vehicle, Scalar<V> dt) {
        using T = Scalar<V>;
        // The length of `linear` that takes the whole force.
        const T whole = vehicle.max_acceleration() * greater(vehicle.response_time, dt);
        const T left = whole * static_cast<T>(1 - spent);
        const T cost = to_polar(steering.linear).length;
        Steering<V> granted = steering;
        if (cost > left) {
            granted.linear *= left / cost;
            granted.weight *= left / cost;
        } else if (cost > 0) {
            spent += static_cast<double>(cost / whole);
        }
        take(granted);
        return cost <= left;
    }
};

} // namespace detail

/// Adds its members in order until the vehicle's force is spent. The member that exhausts it is
/// scaled down to fit, and later ones are not called.
///
///     veer::Budget pilot{dodge, veer::weight(0.5f, keep_formation), cruise};
template <detail::Member... Bs>
struct Budget : detail::Combiner<detail::SpendRule, Bs...> {
    Budget()
        requires(sizeof...(Bs) > 0)
    = default;
    explicit Budget(Bs... behaviors)
        : detail::Combiner<detail::SpendRule, Bs...>(std::move(behaviors)...) {}
};

} // namespace veer
