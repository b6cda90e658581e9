#pragma once

#include <veer/context/dangers.hpp>
#include <veer/context/detail/danger_sensing.hpp>
#include <veer/context/detail/ray_fan.hpp>

namespace veer::detail {

/// One step's view of the dangers: how far the vehicle can go in any direction, among those that
/// stand still.
template <Vector V, std::move_constructible D>
struct Senses {
    using T = Scalar<V>;

    const Vehicle<V>& vehicle;
    const D& dangers;
    const Surroundings<V>& nearby;
    T reach;
    T radius; ///< With the gap.
    T speed;  ///< The speed that it expects to travel at.
    RayFan<V> fan{nearby, vehicle.position};

    [[nodiscard]] VEER_DETAIL_INLINE T clearance(const V& direction) const {
        return ask_others(direction, fan.clearance(direction, reach, radius));
    }

    /// Sets each slot's clearance.
    VEER_DETAIL_INLINE void measure(SlotTable<V>& table) const {
        fan.measure(table, reach, radius);
        if constexpr (is_any_asked<D, V>) {
            table.shorten_each([&](const V& way, T length) { return ask_others(way, length); });
        }
    }

    /// Whether it is sure that nothing solid is within `distance` of its centre.
    [[nodiscard]] bool has_room(T distance) const {
        bool known = true;
        for_each_danger(dangers, [&](const auto& danger) {
            known = known && !requires { ask_solid(danger, Ray<V>{}); };
        });
        return known && nearby.nearest() > distance;
    }

    /// The body's radius, with the part of the gap that it keeps at all costs.
    [[nodiscard]] T least_radius() const {
        constexpr T kept_share = T(1) / 8;
        return vehicle.radius + (radius - vehicle.radius) * kept_share;
    }

    /// The distance to the first thing that is solid.
    [[nodiscard]] T hard_clearance(Ray<V> ray) const {
        ray.length = nearby.clearance(ray);
        return ask_solids(ray);
    }

    /// How much of `length` is left by the dangers that are asked ray by ray.
    [[nodiscard]] T ask_others(const V& direction, T length) const {
        Ray<V> ray{vehicle.position, direction, length, radius};
        for_each_danger(dangers, [&](const auto& danger) {
            if constexpr (requires { ask_danger(danger, vehicle, direction); }) {
                ray.length =
                    lesser(ray.length, reach * (1 - ask_danger(danger, vehicle, direction)));
            }
        });
        // The game's cast may ignore a near wall for the wide ball, and yet report it for the
        // narrow ball that the vehicle brakes by. A way must be open to both.
        if (is_any_asked<D, V> && nearby.nearest() < 2 * radius) {
            ray.length = ask_solids({ray.origin, direction, ray.length, least_radius()});
        }
        return ask_solids(ray);
    }

    /// How much of a ray is left by the game's own casts.
    [[nodiscard]] T ask_solids(Ray<V> ray) const {
        for_each_danger(dangers, [&](const auto& danger) {
            if constexpr (requires { ask_solid(danger, ray); }) {
                ray.length = ask_solid(danger, ray);
            }
        });
        return ray.length;
    }
};

} // namespace veer::detail
