#pragma once

#include <veer/behaviors/detail/containment.hpp>
#include <veer/core/behavior.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/obstacles.hpp>

namespace veer {

/// Keeps the vehicle's body inside a region. It has no opinion until the vehicle is bound out, and
/// then a weight that grows to 64, so it can be blended with anything.
template <Vector V>
struct StayWithin {
    Shape<V> region = Sphere<V>{V(0), 10};
    /// Seconds that it foresees, beyond its braking. Raise it for earlier, wider turns.
    Scalar<V> look_ahead = Scalar<V>(0.2);
    /// If set, it keeps inside these shapes instead. A Polygon of many points costs far less here,
    /// where it is indexed. It can go from one shape to another where they overlap by four radii.
    Ref<Obstacles<V>> regions{};

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        VEER_ASSERT(look_ahead >= 0, "StayWithin::look_ahead must be 0 or more");
        if (!regions && !detail::is_computable(region)) {
            return {};
        }
        const auto edge_at = [&](const V& point) -> Surface<V> {
            if (!regions) {
                return nearest_surface(region, point);
            }
            const std::optional<Hit<V>> edge = regions->nearest(point);
            // With no shapes, everywhere is inside.
            return edge ? Surface<V>{edge->normal, edge->distance}
                        : Surface<V>{V(0), -Scalar<V>(unlimited)};
        };
        bool convex = !regions;
        if constexpr (Vector2<V>) {
            convex = convex && !std::holds_alternative<Polygon<V>>(region);
        }
        return detail::keep_inside(vehicle, edge_at,
                                   vehicle.radius + detail::body_size(vehicle) / 2, convex,
                                   look_ahead, dt);
    }
};

template <template <class> class Kind, Vector V, detail::Number... Settings>
StayWithin(Kind<V>, Settings...) -> StayWithin<V>;

} // namespace veer
