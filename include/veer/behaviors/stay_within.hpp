#pragma once

#include <veer/behaviors/detail/containment.hpp>
#include <veer/core/behavior.hpp>
#include <veer/world/detail/shape_bounds.hpp>
#include <veer/world/shape.hpp>

namespace veer {

/// Keeps the vehicle's body inside a region. It has no opinion until the vehicle is bound out, and
/// then a weight that grows to 64, so it can be blended with anything.
template <Vector V>
struct StayWithin {
    Shape<V> region = Sphere<V>{V(0), 10};
    /// Seconds that it foresees, beyond its braking. Raise it for earlier, wider turns.
    Scalar<V> look_ahead = Scalar<V>(0.2);

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        VEER_ASSERT(look_ahead >= 0, "StayWithin::look_ahead must be 0 or more");
        if (!detail::is_sound(region)) {
            return {};
        }
        const auto edge_at = [&](const V& point) { return nearest_surface(region, point); };
        bool convex = true;
        if constexpr (Vector2<V>) {
            convex = !std::holds_alternative<Polygon<V>>(region);
        }
        return detail::keep_inside(vehicle, edge_at,
                                   vehicle.radius + detail::body_size(vehicle) / 2, convex,
                                   look_ahead, dt);
    }
};

template <template <class> class Kind, Vector V, detail::Number... Settings>
StayWithin(Kind<V>, Settings...) -> StayWithin<V>;

} // namespace veer
