#pragma once

#include <veer/core/rotation.hpp>
#include <veer/detail/inline.hpp>

// One braking law for positions and for angles.
namespace veer::detail {

/// Plans use this share of the limit, and leave the rest to correct errors.
template <std::floating_point T>
inline constexpr T braking_share = T(0.9);

/// The distance to stop from `speed`, if braking begins after `lag`.
template <std::floating_point T>
[[nodiscard]] T stopping_distance(T speed, T deceleration, T lag) {
    const T braking = speed * speed / 2;
    return speed * lag + (braking < deceleration * T(unlimited) ? braking / deceleration : T(0));
}

/// The inverse of stopping_distance, in a form that keeps its precision near 0.
template <std::floating_point T>
[[nodiscard]] T stopping_speed(T distance, T deceleration, T lag) {
    if (!(distance > 0 && deceleration > tiny<T>)) {
        return T(0);
    }
    return 2 * distance / (lag + square_root(lag * lag + 2 * distance / deceleration));
}

/// How quickly a position or an angle can be changed.
template <std::floating_point T>
struct Agility {
    T rate;
    T acceleration;
    T response_time;

    /// How long the present rate would linger if the desired rate dropped to 0. Aiming from where
    /// it would coast to cancels the response lag exactly, at any `dt`.
    [[nodiscard]] T coast_time(T dt) const { return greater(T(0), response_time - dt); }

    /// The fastest rate that still stops within `gap`.
    [[nodiscard]] T rate_to_close(T gap, T dt) const {
        const T lag = greater(response_time, dt);
        return lesser(rate, stopping_speed(gap, acceleration * braking_share<T>, lag));
    }

    /// The rate to ask for, so as to close `gap` soonest with no overshoot.
    template <Magnitude R>
    [[nodiscard]] R close(const R& gap, const R& present_rate, T dt) const {
        const R rest = gap - present_rate * coast_time(dt);
        const T size = magnitude(rest);
        return size > tiny<T> && size < T(unlimited) ? rest * (rate_to_close(size, dt) / size)
                                                     : R(0);
    }

    /// The change of rate in one step. It never passes the desired rate, whatever the weight.
    template <Magnitude R>
    [[nodiscard]] VEER_DETAIL_INLINE R change(const R& weighted_error, T weight, T dt) const {
        // The largest error that the acceleration does not cap.
        const T uncapped = greater(tiny<T>, acceleration * greater(response_time, weight * dt));
        if constexpr (Vector2<R>) {
            // Most steps are well within it, and need not wait for a root. In 3D there is enough
            // else to do meanwhile that the test would cost more.
            constexpr T clearly = T(0.999);
            if (weight > 0 &&
                length_squared(weighted_error) < square(at_most_unlimited(uncapped * clearly))) {
                return weighted_error * (acceleration * dt / uncapped);
            }
        }
        const T size = magnitude(weighted_error);
        if (!(weight > 0) || !is_finite(size)) [[unlikely]] {
            return R(0);
        }
        return weighted_error * (acceleration * dt / greater(uncapped, size));
    }
};

} // namespace veer::detail
