#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

#include <optional>

namespace veer {

/// The time in which something at `speed` can meet a quarry at `offset` that keeps `velocity`,
/// if it can at all.
template <Vector V>
[[nodiscard]] std::optional<Scalar<V>> intercept_time(const V& offset, const V& velocity,
                                                      Scalar<V> speed) {
    using T = Scalar<V>;
    const auto [direction, distance] = to_polar(offset);
    if (distance == 0) {
        return T(0);
    }
    // Match the quarry's speed across the line of sight; what is left closes the gap.
    const T spare = speed * speed - length_squared(reject(velocity, direction));
    const T closing = detail::root(spare) - detail::dot(velocity, direction);
    if (spare >= 0 && closing * T(unlimited) > distance) {
        return distance / closing;
    }
    return std::nullopt;
}

/// Where to aim a projectile of `speed` from `origin`, so as to hit a quarry at `position` that
/// keeps `velocity`, if it can be hit. If the projectile also takes on the shooter's velocity,
/// subtract that from `velocity`.
template <Vector V>
[[nodiscard]] std::optional<V> aim_point(const V& origin, const V& position, const V& velocity,
                                         Scalar<V> speed) {
    VEER_ASSERT(speed >= 0, "a projectile's speed must be 0 or more");
    const bool computable =
        detail::is_in_bounds(position - origin) && detail::is_in_bounds(velocity);
    const std::optional<Scalar<V>> time =
        computable ? intercept_time(position - origin, velocity, speed) : std::nullopt;
    return time ? std::optional(position + velocity * *time) : std::nullopt;
}

/// Heads for where it will meet a moving quarry. Set `position` and `velocity` each frame.
template <Vector V>
struct Pursue {
    V position = V(0);
    V velocity = V(0);
    /// Seconds. It predicts no further ahead than this. Lower it for a quarry that dodges.
    Scalar<V> max_prediction = 10;
    /// Seconds. If set, it aims this far ahead of the quarry instead of at the intercept.
    std::optional<Scalar<V>> look_ahead = std::nullopt;

    /// The point that it heads for.
    [[nodiscard]] V aim(const Vehicle<V>& vehicle) const {
        VEER_ASSERT(max_prediction >= 0, "Pursue::max_prediction must be 0 or more");
        VEER_ASSERT(look_ahead.value_or(0) >= 0, "Pursue::look_ahead must be 0 or more");
        if (look_ahead) {
            return position + velocity * *look_ahead;
        }
        const V offset = position - vehicle.position;
        // A quarry that cannot be caught is led by the time it takes to get to where it is now.
        const Scalar<V> chase =
            intercept_time(offset, V(0), vehicle.max_speed).value_or(max_prediction);
        const Scalar<V> time = intercept_time(offset, velocity, vehicle.max_speed).value_or(chase);
        return position + velocity * detail::lesser(max_prediction, time);
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> /*dt*/) const {
        return detail::seek(vehicle, aim(vehicle) - vehicle.position);
    }
};

template <Vector V, detail::Number... Settings>
Pursue(V, V, Settings...) -> Pursue<V>;

} // namespace veer
