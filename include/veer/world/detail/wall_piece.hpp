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
        if (const auto* box = std::get_if<Box<V>>(&shape)) {
            return nearest_surface(*box, point);
        }
        return std::visit([&](const auto& held) { return nearest_surface(held, point); }, shape);
    }

    [[nodiscard]] bool holds(const V& point) const {
        const auto* sphere = std::get_if<Sphere<V>>(&shape);
        return sphere != nullptr ? length_squared(point - sphere->center) < square(sphere->radius)
                                 : surface_from(point).distance < 0;
    }

    /// How far a ray from anywhere gets.
    [[nodiscard]] T cast(const Ray<V>& ray) const {
        if (const auto* sphere = std::get_if<Sphere<V>>(&shape)) {
            return free_distance(*sphere, ray);
        }
        if (const auto* box = std::get_if<Box<V>>(&shape)) {
            return free_distance(*box, ray);
        }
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
