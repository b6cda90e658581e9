#pragma once

#include <veer/world/cast.hpp>

namespace veer::detail {

template <Vector V>
using ConvexShape = std::variant<Sphere<V>, Capsule<V>, Box<V>, Plane<V>>;

/// As `std::visit`, but with no jump for the shapes that most levels are made of.
template <Vector V, std::invocable<const Box<V>&> Visit>
[[nodiscard]] VEER_DETAIL_INLINE std::invoke_result_t<Visit, const Box<V>&>
visit_convex(Visit visit, const ConvexShape<V>& shape) {
    if (const auto* box = std::get_if<Box<V>>(&shape)) {
        return visit(*box);
    }
    if (const auto* sphere = std::get_if<Sphere<V>>(&shape)) {
        return visit(*sphere);
    }
    return std::visit(visit, shape);
}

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
        return visit_convex([&](const auto& held) { return nearest_surface(held, point); }, shape);
    }

    [[nodiscard]] bool holds(const V& point) const {
        const auto* sphere = std::get_if<Sphere<V>>(&shape);
        return sphere != nullptr ? length_squared(point - sphere->center) < square(sphere->radius)
                                 : surface_from(point).distance < 0;
    }

    /// How far a ray from anywhere gets.
    [[nodiscard]] T cast(const Ray<V>& ray) const {
        return visit_convex([&](const auto& held) { return free_distance(held, ray); }, shape);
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
