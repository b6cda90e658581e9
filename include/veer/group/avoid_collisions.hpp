#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/neighbors.hpp>

namespace veer {

/// The classic: finds the neighbour that it would hit first, and steers aside. It has no opinion
/// while none threatens, keeps no state, and promises nothing in a crowd, where AvoidAgents does.
template <Vector V>
struct AvoidCollisions {
    Ref<Neighbors<V>> neighbors{};
    /// Seconds that it foresees.
    Scalar<V> look_ahead = 2;
    /// What it likes to leave between two bodies. Unset, it is its radius.
    std::optional<Scalar<V>> gap = std::nullopt;
    std::uint32_t layers = all_layers;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> /*dt*/) const {
        using T = Scalar<V>;
        VEER_ASSERT(look_ahead > 0, "AvoidCollisions::look_ahead must be above 0");
        VEER_ASSERT(gap.value_or(0) >= 0, "AvoidCollisions::gap must be 0 or more");
        Steering<V> steering;
        T soonest = look_ahead;
        const auto consider = [&](const Neighbor<V>& other) {
            const V offset = other.position - vehicle.position;
            const auto [line, closing] =
                to_polar(vehicle.velocity - other.velocity, vehicle.forward);
            const T clear =
                vehicle.radius + other.radius + gap.value_or(detail::body_size(vehicle));
            const T ahead = detail::dot(offset, line);
            const T miss = detail::length(reject(offset, line));
            const T distance =
                detail::greater(T(0), ahead - detail::root(clear * clear - miss * miss));
            const bool crowded = other.distance < clear;
            if (!crowded && !(miss < clear && ahead > 0 && distance < closing * soonest)) {
                return;
            }
            // Head-on, both keep right.
            const V aside = -detail::side_of(offset, line, perpendicular(line));
            const V away = crowded ? normalize_or(aside - normalize_or(offset), aside) : aside;
            const T time = crowded ? other.distance / clear - 1 : distance / closing;
            if (time < soonest) {
                soonest = time;
                constexpr T crowding_gain = 8; // Urgency for a gap that is wholly closed.
                const T urgency = crowded ? 1 - crowding_gain * time : 1 - time / look_ahead;
                const T depth = crowded && ahead <= 0 ? -time : 1 - miss / clear;
                constexpr T most_weight = 4; // For a collision that is certain, and now.
                steering =
                    steer_to_velocity(vehicle, truncate(vehicle.velocity + away * vehicle.max_speed,
                                                        vehicle.max_speed)) *
                    (most_weight * urgency * depth);
            }
        };
        if (neighbors) {
            neighbors->for_each_near(vehicle, consider, {.layers = layers});
        }
        return steering;
    }
};

template <Vector V, detail::Number... Settings>
AvoidCollisions(const Neighbors<V>&, Settings...) -> AvoidCollisions<V>;

} // namespace veer
