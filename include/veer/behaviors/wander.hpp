#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/random.hpp>

namespace veer {
namespace detail {

/// Where a Wander's point lies from the vehicle, with the circle's centre one unit ahead.
template <Vector V>
[[nodiscard]] V wander_aim(const Vehicle<V>& vehicle, const V& point, Scalar<V> strength) {
    const V ahead = vehicle.course();
    if constexpr (Vector2<V>) {
        return ahead + (ahead * point.x + perpendicular(ahead) * point.y) * strength;
    } else {
        const V left = normalize_or(detail::cross(vehicle.up, ahead), perpendicular(ahead));
        const V up = detail::cross(ahead, left);
        return ahead + (ahead * point.x + left * point.y + up * point.z) * strength;
    }
}

} // namespace detail

/// Reynolds' wander: follows a point that drifts round a circle (in 3D a sphere) held out ahead.
/// Give each vehicle its own Wander, with its own seed.
template <Vector V>
struct Wander {
    /// Any value. The same seed and a fresh `state` give the same run.
    std::uint64_t seed = 0;
    /// The circle's radius, as a share of its distance ahead. Raise it for tighter turns.
    Scalar<V> strength = Scalar<V>(0.6);
    /// How fast the point drifts, in radians per root second. Raise it for shorter arcs.
    Scalar<V> jitter = Scalar<V>(1.5);
    /// Seconds in which the heading catches up with the point. Raise it for lazier turns.
    Scalar<V> smoothing = Scalar<V>(0.4);
    /// The share of `max_speed` that it travels at.
    Scalar<V> pace = 1;

    /// Plain data, which a game may save and restore.
    struct State {
        /// On the circle, as a unit vector of (ahead, left, up). Zero before the first step.
        V point = V(0);
        /// The unit vector that it steers along.
        V heading = V(0);
        /// How far the random sequence has moved on from `seed`.
        std::uint64_t drawn = 0;
    };
    State state{};

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        VEER_ASSERT(strength >= 0, "Wander::strength must be 0 or more");
        VEER_ASSERT(jitter >= 0, "Wander::jitter must be 0 or more");
        VEER_ASSERT(pace >= 0, "Wander::pace must be 0 or more");
        V& heading = state.heading;
        if (length_squared(heading) == 0) {
            heading = vehicle.course();
        }
        if (dt > 0) {
            drift(dt);
            const V pull =
                normalize_or(detail::wander_aim(vehicle, state.point, strength), heading) - heading;
            heading = normalize_or(heading + pull * detail::decay_share(dt, smoothing));
        }
        return steer_to_velocity(vehicle, heading * (vehicle.max_speed * pace));
    }

private:
    void drift(Scalar<V> dt) {
        V& point = state.point;
        Random random{seed + state.drawn};
        if (length_squared(point) == 0) {
            point = random.direction<V>();
        }
        // Uniform noise from -sqrt(3) to sqrt(3) has variance 1.
        const V noise = random.between(V(-1), V(1)) * (jitter * detail::square_root(3 * dt));
        point = normalize_or(veer::rotate(point, detail::cross(point, noise)));
        state.drawn = random.state - seed;
    }
};

} // namespace veer
