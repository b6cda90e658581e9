#pragma once

#include <veer/world/cast.hpp>

namespace veer::detail {

template <Vector V>
using ConvexShape = std::variant<Sphere<V>, Capsule<V>, Box<V>, Plane<V>>;

/// One convex thing near a vehicle.
template <Vector V>
struct WallPiece {
    using T = Scalar<V>;

    ConvexShape<V> shape;
    V velocity;
    Surface<V> surface; ///< As seen from the vehicle.
    bool moving;
    /// Whether it is a thing to go round: still, or too slow to be waited for.
    bool wall;

    [[nodiscard]] Surface<V> surface_from(const V& point) const {
        return std::visit([&](const auto& held) { return nearest_surface(held, point); }, shape);
    }

    /// How far a ray from anywhere gets.
    [[nodiscard]] T cast(const Ray<V>& ray) const {
        return std::visit([&](const auto& held) { return free_distance(held, ray); }, shape);
    }

    [[nodiscard]] T cast_from_vehicle(const Ray<V>& ray) const {
        // Most rays never reach even the tangent plane at its nearest point.
        const T approach = -detail::dot(surface.normal, ray.direction);
        if (approach * ray.length <= greater(T(0), surface.distance - ray.radius)) {
            return ray.length;
        }
        return cast(ray);
    }
};

} // namespace veer::detail
