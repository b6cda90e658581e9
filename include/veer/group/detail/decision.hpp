#pragma once

#include <veer/group/detail/crowd_view.hpp>

namespace veer::detail {

/// What a behaviour asks for. With no opinion it is rest, or each nudge would send the agent
/// coasting off for ever.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V preferred_velocity(const Vehicle<V>& vehicle,
                                                      const Steering<V>& wanted) {
    return wanted.weight > 0 ? truncate(vehicle.desired_velocity(wanted), vehicle.max_speed) : V(0);
}

/// An agent's last choice of a velocity. It chooses by the clock, not by the frame, and eases into
/// each choice until the next.
template <Vector V>
struct Decision {
    using T = Scalar<V>;

    /// The velocity that it preferred then.
    V preferred = V(0);
    /// Length per second squared: how it eases in.
    V easing = V(0);
    /// Seconds since it was made, and until the next.
    T age = 0;
    T left = 0;
    /// Whether `preferred` was its behaviour's own, so that it follows any change of that at once.
    bool follows = true;

    [[nodiscard]] VEER_DETAIL_INLINE bool is_over(T dt) const { return left < dt; }

    struct Velocities {
        V wish; ///< Its behaviour's.
        V preferred;
        V chosen;
    };

    /// Starts a new one, for `interval` seconds, while the view still shows the last.
    VEER_DETAIL_INLINE void begin(const CrowdView<V>& view, const Velocities& now, T interval,
                                  T dt) {
        // Agents start out of step and keep what was left, so that frames cost alike.
        left = view.own.shown() ? lesser(left, dt) + interval
                                : greater(dt, interval * view.tie_break());
        age = 0;
        const V present = view.own.velocity + (follows ? now.wish - preferred : V(0));
        // If decisions come thick and fast, the body's own response is smoothing enough.
        const bool eases = interval >= CrowdConstants<T>::reaction_time;
        easing = eases ? (now.chosen - present) * (1 / interval) : V(0);
        preferred = now.preferred;
        follows = length_squared(preferred - now.wish) < square(resting_speed(view.vehicle));
    }

    /// Takes a step, and returns the velocity for it, given the one that was `chosen`.
    [[nodiscard]] VEER_DETAIL_INLINE V step(const Vehicle<V>& vehicle, const Steering<V>& wanted,
                                            const V& chosen, T dt) {
        age += dt;
        left -= dt;
        const V change = follows ? preferred_velocity(vehicle, wanted) - preferred : V(0);
        return truncate(chosen - easing * left + change, vehicle.max_speed);
    }
};

} // namespace veer::detail
