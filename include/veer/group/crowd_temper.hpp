#pragma once

#include <veer/group/crowd_pass.hpp>

namespace veer::detail {

/// How an agent's manners change as it is held up. A `journey` is the way to its goal, in radii.
template <Vector V>
struct CrowdTemper {
    using T = Scalar<V>;
    using Tuning = CrowdTuning<T>;

    /// From 0, making good speed, to 1, at a standstill.
    T held_up = 0;
    /// From 0 to 1, held up for some seconds with a body's length or more to go.
    T stubborn = 0;
    /// How strongly its swerve answered its velocity of late.
    T stiffness = 0;

    /// Seconds that it has stood in a jam; below 0, that it has yet to give ground for.
    T jammed = 0;
    /// How many times it has given ground of late. Each makes it slower to do so again.
    T retreats = 0;

    [[nodiscard]] bool sidestepping() const { return held_up > Tuning::tolerance; }

    /// The wish, turned to the right by how long it has been held up, times `room`. Everyone
    /// turning the same way makes a roundabout of a jam.
    [[nodiscard]] V sidestep(const Vehicle<V>& vehicle, const Polar<V>& aim, T journey, T room,
                             T dt) {
        if (gives_ground(vehicle, journey, dt)) {
            return aim.direction * (-aim.length * Tuning::retreat_pace);
        }
        V wish = aim.direction;
        V yardstick = aim.direction;
        if (sidestepping() && aim.length > 0) {
            // Near its goal it mostly heads straight in, but two who must change places cannot.
            const T need = greater(journey / Tuning::sidestep_range,
                                   stubborn * Tuning::stubborn_sidestep *
                                       lesser(T(1), journey / Tuning::stubborn_range));
            const T angle = Tuning::widest_sidestep * (held_up - Tuning::tolerance) /
                            (1 - Tuning::tolerance) * lesser(T(1), need) * room;
            // Progress is judged half way to the turned wish, so a sidestep cannot feed itself.
            const auto [cos, sin] = cos_sin(angle / 2);
            yardstick = wish * cos + right_of(vehicle, wish) * sin;
            wish = yardstick * (2 * cos) - wish;
        }
        const bool traveling = aim.length > vehicle.max_speed / 10;
        const T lost =
            traveling ? clamp(1 - glm::dot(vehicle.velocity, yardstick) / aim.length, T(0), T(1))
                      : T(0);
        drift(held_up, lost, lost > held_up ? Tuning::frustration_time : Tuning::relief_time, dt);
        const T thwarted = square(held_up) * clamp(journey - Tuning::displaced, T(0), T(1));
        drift(stubborn, thwarted,
              thwarted > stubborn ? Tuning::hardening_time : Tuning::softening_time, dt);
        const T losing = clamp(-glm::dot(vehicle.velocity, aim.direction), T(0), aim.length);
        return wish * (aim.length - losing * Tuning::hanging_back * held_up);
    }

    /// Shying from what it merely wishes keeps a crowd loose. But near its goal, or marching in
    /// step, the shying must in the end be weaker than the wish, or it would never find its place.
    [[nodiscard]] T hope(T journey) const {
        const T stuck =
            greater(clamp(held_up * 8 - 7, T(0), T(1)), clamp(2 - 4 * journey, T(0), T(1)));
        const T shyness =
            Tuning::most_shyness + (Tuning::stuck_shyness - Tuning::most_shyness) * stuck;
        const T homing = lesser(Tuning::hope, shyness / (stiffness + T(0.01)));
        const T far_off =
            clamp(lesser(journey / Tuning::homing_range - 1, held_up * 8), T(0), T(1));
        return homing + (Tuning::hope - homing) * far_off;
    }

    /// The gain on giving way: more for those who have arrived, less for the stubborn.
    [[nodiscard]] T manners(T journey) const {
        const T at_home =
            greater(T(0), 1 - journey / Tuning::home - stubborn * Tuning::stubborn_rudeness);
        const T last_stretch = greater(T(0), 1 - journey / Tuning::last_stretch);
        const T pushiness = Tuning::stubborn_pushiness * stubborn * last_stretch;
        return (1 + Tuning::courtesy * at_home) / (1 + pushiness * held_up * (1 - at_home));
    }

    /// The wish under `pressure`, with the pressure's feedback on the velocity solved for.
    [[nodiscard]] V give_way(const Vehicle<V>& vehicle, const V& wish,
                             const CrowdPressure<V>& pressure, T manner, T dt) {
        const T gain = Tuning::gain * manner;
        const T elbow = Tuning::elbow * manner * vehicle.max_speed;
        const V target = wish + pressure.swerve * gain + pressure.elbow * elbow;
        // It fades slowly, because a neighbour drops out of it as soon as the shying succeeds.
        drift(stiffness, 0, Tuning::stiffness_memory, dt);
        const T spring = pressure.contacts * elbow / (body_size(vehicle) * Tuning::elbow_room);
        stiffness = greater(stiffness,
                            gain * pressure.stiffness + spring * dt * Tuning::elbow_implicitness);
        const T feedback =
            Tuning::implicitness * stiffness * decay_share(dt, vehicle.response_time);
        // The lag that this adds must not delay braking, or it would run past its goal.
        const V lagging =
            truncate(vehicle.velocity, root(greater(length_squared(wish), length_squared(target))));
        return target + (lagging - target) * (feedback / (1 + feedback));
    }

private:
    /// Between walls, two crowds can wedge each other fast. Easing the pressure frees them.
    [[nodiscard]] bool gives_ground(const Vehicle<V>& vehicle, T journey, T dt) {
        if (jammed < 0) {
            jammed = lesser(T(0), jammed + dt);
            return true;
        }
        const bool among_others = stiffness > 1;
        const bool wedged = among_others && held_up > T(0.9) && journey > Tuning::jam_range &&
                            vehicle.speed() < vehicle.max_speed * Tuning::jam_speed;
        jammed = greater(T(0), jammed + (wedged ? dt : -dt));
        drift(retreats, held_up > T(0.5) ? retreats : 0, Tuning::retreat_memory, dt);
        if (jammed > Tuning::jam_time * square(1 + retreats)) {
            jammed = -Tuning::retreat_time;
            ++retreats;
        }
        return false;
    }

    /// It snaps to 0, short of the slow denormals.
    static void drift(T& value, T target, T time, T dt) {
        value += (target - value) * decay_share(dt, time);
        value = value < T(1e-6) ? 0 : value;
    }

    [[nodiscard]] static V right_of([[maybe_unused]] const Vehicle<V>& vehicle,
                                    const V& direction) {
        if constexpr (Vector2<V>) {
            return -perpendicular(direction);
        } else {
            return normalize_or(glm::cross(direction, vehicle.up), -perpendicular(direction));
        }
    }
};

} // namespace veer::detail
