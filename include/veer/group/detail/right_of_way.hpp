#pragma once

#include <veer/core/behavior.hpp>
#include <veer/group/detail/crowd_constants.hpp>

namespace veer::detail {

/// A rank is a priority plus a delay. This many seconds of delay would be worth a priority of 1.
template <std::floating_point T>
inline constexpr T seconds_per_priority = 256;

/// From 0, within a radius of the goal, to 1, at the near range beyond that.
template <Vector V>
[[nodiscard]] Scalar<V> remoteness(const Vehicle<V>& vehicle, Scalar<V> journey) {
    using T = Scalar<V>;
    return clamp((journey / body_size(vehicle) - 1) / CrowdConstants<T>::near_range, T(0), T(1));
}

/// An agent's claim to go first. As in PIBT (Okumura and others, 2022) it grows with delay, is
/// inherited by whoever is pushed, and is given up when pushing gets nowhere.
template <Vector V>
struct RightOfWay {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;

    /// From 0, making good speed, to 1, at a standstill.
    T held_up = 0;
    /// Seconds that it has been held up, or in a place with one lane, of late.
    T delay = 0;
    /// Seconds that it has got nowhere with nobody pushing it.
    T stalled = 0;

    /// How its last step went.
    struct Step {
        Polar<V> preferred;
        bool pushed;
        bool near_wall;
        bool in_one_lane;
    };

    /// `inherited` is the greatest rank handed on to it, less its own priority. `tie_break`, from 0
    /// to 1, differs between agents.
    [[nodiscard]] T rank(const Vehicle<V>& vehicle, T journey, bool waiting, T inherited,
                         T tie_break) const {
        constexpr T scale = seconds_per_priority<T>;
        const T own = waiting ? -Constants::claim_time
                              : lesser(delay * (1 + tie_break / 100), scale - 1) *
                                    remoteness(vehicle, journey);
        const T handed_on = inherited * scale - Constants::inheritance_loss * (1 + tie_break);
        return vehicle.priority + (handed_on > 0 ? greater(own, handed_on) : own) / scale;
    }

    void update(const Vehicle<V>& vehicle, const Step& step, T dt) {
        const T standing = vehicle.max_speed * Constants::standing_speed;
        const bool going = step.preferred.length > standing;
        const T progress = glm::dot(vehicle.velocity, step.preferred.direction);
        const T lost = going ? clamp(1 - progress / step.preferred.length, T(0), T(1)) : T(0);
        fade(held_up, lost, Constants::reaction_time, dt);

        if (step.pushed && step.near_wall && progress < -standing) {
            // Having given way in a passage, it lets the whole of the other side through.
            fade(delay, 0, Constants::claim_time, dt);
        } else if (going && step.in_one_lane) {
            // The one who is further in has more to back out of.
            delay += dt;
        } else if (held_up > Constants::delay_tolerance) {
            delay += dt * lost;
        } else {
            fade(delay, 0, Constants::patience, dt);
        }

        const bool stuck = !step.pushed && held_up > 1 - Constants::delay_tolerance;
        stalled = greater(T(0), stalled + (stuck ? dt : -dt));
        if (stalled > Constants::patience) {
            stalled = delay = 0;
        }
    }

private:
    /// It snaps to 0, short of the slow denormals.
    static void fade(T& value, T target, T time, T dt) {
        value += (target - value) * decay_share(dt, time);
        value = value < T(1e-6) ? 0 : value;
    }
};

} // namespace veer::detail
