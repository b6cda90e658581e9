#pragma once

#include <veer/context/detail/senses.hpp>
#include <veer/core/detail/body/stopping.hpp>

namespace veer::detail {

/// Things that move are not walls to be followed: it is often better to let them pass. This finds
/// the velocity nearest to a preference that misses them, by turning, by slowing, or both.
template <Vector V, std::move_constructible D>
struct Dodging {
    using T = Scalar<V>;

    const Senses<V, D>& senses;
    V preference;

    /// `last` is what it chose at the step before, which it is slow to give up.
    [[nodiscard]] V best_velocity(const ContextMap<V>& map, const V& last) const {
        const Vehicle<V>& vehicle = senses.vehicle;
        V best = preference;
        T least = unlimited;
        const auto consider = [&](const V& candidate) {
            const V velocity = truncate(candidate, vehicle.max_speed);
            // The cost of a change of mind, over that of leaving the preference.
            constexpr T persistence = T(0.4);
            // Cheapest terms first: most candidates lose before any ray is cast.
            T cost = departure(velocity, preference) + departure(velocity, last) * persistence;
            cost += cost < least ? collision_cost(velocity) : 0;
            if (cost < least && can_brake_from(velocity)) {
                least = cost;
                best = velocity;
            }
        };
        constexpr T eased = T(0.7); // Of the preferred speed, as is the next.
        constexpr T slowed = T(0.4);
        for (const V& velocity :
             {last, vehicle.velocity, preference, preference * eased, preference * slowed, V(0)}) {
            consider(velocity);
        }
        // Slots come in mirrored pairs; a slight lean makes the same one win in a rotated scene.
        for (const ContextSlot<V>& slot : map) {
            constexpr T lean = T(0.01); // Radians.
            consider((slot.direction + vehicle.left() * lean) * vehicle.max_speed);
        }
        const Frame<V> frame = frame_of(vehicle);
        // Shares of top speed, for a search round the best so far.
        constexpr std::array steps{T(0.2), T(0.1), T(0.05), T(0.025), T(0.0125)};
        for (const T step : steps) {
            for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
                const V nudge = frame.to_world(unit_axis<V>(axis)) * (step * vehicle.max_speed);
                const V center = best;
                consider(center + nudge);
                constexpr T lopsided = T(0.99); // So that a tie breaks one way.
                consider(center - nudge * lopsided);
            }
        }
        return best;
    }

    /// 0 if nothing that moves is hit within the horizon, and steeply more the sooner one is.
    [[nodiscard]] T collision_cost(const V& velocity) const {
        const Surroundings<V>& nearby = senses.nearby;
        const auto lateness = [&](T radius) {
            const T share = nearby.time_to_mover(velocity, radius) / nearby.time();
            constexpr T softening = T(0.1); // Share of the horizon. It caps the cost at 10.
            return (1 - share) / (share + softening);
        };
        // Losing the gap is bad, but once it is lost, losing more must still be worse.
        const T marginal = lateness(senses.radius);
        constexpr T touching = T(1.04); // In radii.
        constexpr T contact_weight = 4; // Over that of losing the gap.
        return marginal > 0 ? marginal + contact_weight * lateness(senses.vehicle.radius * touching)
                            : T(0);
    }

private:
    /// As a share of top speed. A car would rather brake than swerve.
    [[nodiscard]] T departure(const V& velocity, const V& from) const {
        const Vehicle<V>& vehicle = senses.vehicle;
        const V change = velocity - from;
        return detail::length(follows_nose(vehicle) ? change + reject(change, vehicle.forward)
                                                    : change) /
               vehicle.max_speed;
    }

    [[nodiscard]] bool can_brake_from(const V& velocity) const {
        const Vehicle<V>& vehicle = senses.vehicle;
        const auto [direction, speed] = to_polar(velocity);
        const T stop = stopping_distance(speed, sure_braking(vehicle), 2 * vehicle.response_time);
        return speed == 0 || senses.clearance(direction) >= lesser(stop, senses.reach);
    }
};

} // namespace veer::detail
