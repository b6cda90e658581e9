#pragma once

#include <veer/behaviors/flee.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/obstacles.hpp>

namespace veer {

/// Goes to the handiest place that has an obstacle between it and a threat. With no cover in range
/// it flees. It does not itself go round obstacles: make it the interest of a ContextSteering.
template <Vector V>
struct Hide {
    using T = Scalar<V>;

    Ref<Obstacles<V>> obstacles{};
    V threat = V(0);
    /// Between its body and the cover. Unset, it is the vehicle's radius.
    std::optional<T> gap = std::nullopt;
    /// How far it looks for cover. Unset, it is ten seconds' travel.
    std::optional<T> range = std::nullopt;

    /// Where it would hide, if anywhere.
    [[nodiscard]] std::optional<V> spot(const Vehicle<V>& vehicle) const {
        VEER_ASSERT(range.value_or(0) >= 0, "Hide::range must be 0 or more");
        VEER_ASSERT(gap.value_or(0) >= 0, "Hide::gap must be 0 or more");
        std::optional<V> best;
        if (!obstacles || !detail::is_finite(threat)) {
            return best;
        }
        const T standoff = vehicle.radius + gap.value_or(detail::body_size(vehicle));
        constexpr T usual_range = 10; // Seconds at top speed.
        const T reach = range.value_or(usual_range * vehicle.max_speed);
        const T own_distance = detail::distance(vehicle.position, threat);
        T least = unlimited;
        obstacles->for_each_near(vehicle.position, reach, [&](ObstacleId id, const Obstacle<V>&) {
            const std::optional<V> place =
                behind(obstacles->solid(detail::Internal{}, id), standoff);
            if (!place) {
                return;
            }
            // A way that leads past the threat is dear.
            const T way = detail::distance(vehicle.position, *place);
            const V closest = detail::nearest_on_line(vehicle.position, *place, threat);
            const T cost = way + 2 * (own_distance - detail::distance(closest, threat));
            if (way > reach || cost >= least) {
                return;
            }
            const T round_about = way_round(vehicle.position, *place);
            constexpr T fit = T(0.99); // In radii: a place may just touch its cover.
            if (cost + round_about < least && !obstacles->nearest(*place, vehicle.radius * fit)) {
                least = cost + round_about;
                best = place;
            }
        });
        return best;
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) const {
        const std::optional<V> place = spot(vehicle);
        return place ? detail::arrive(vehicle, *place - vehicle.position, dt)
                     : Flee<V>{threat}(vehicle, dt);
    }

private:
    /// A guess at the extra way round whatever lies between: the far side of a long wall is dear.
    [[nodiscard]] T way_round(const V& from, const V& to) const {
        const auto [direction, distance] = to_polar(to - from);
        const auto hit = obstacles->cast({from, direction, distance});
        if (!hit) {
            return 0;
        }
        const auto box = obstacles->solid(detail::Internal{}, hit->id).box();
        return box ? box->girth() / 2 : T(unlimited);
    }

    /// Comes at the shape from its far side, until it is `standoff` away.
    [[nodiscard]] std::optional<V> behind(const detail::Solid<V>& cover, T standoff) const {
        const auto box = cover.box();
        if (!box) {
            return std::nullopt;
        }
        const V middle = (box->low + box->high) / T(2);
        const Surface<V> surface = cover.surface_from(middle);
        const V core = middle - surface.normal * detail::greater(T(0), surface.distance);
        const auto [away, distance] = to_polar(core - threat);
        const T span = box->girth() + 2 * standoff;
        const Ray<V> back{core + away * span, -away, span, standoff};
        return distance > 0 ? std::optional(back.origin - away * cover.cast(back)) : std::nullopt;
    }
};

template <Vector V, detail::Number... Settings>
Hide(const Obstacles<V>&, V, Settings...) -> Hide<V>;

} // namespace veer
