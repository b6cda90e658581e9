#pragma once

#include <veer/world/convex_shapes.hpp>

namespace veer {

template <Vector V>
struct Ray;

} // namespace veer

// What the casts against convex shapes share.
namespace veer::detail {

/// How far to the side rounding can put a ray, as a share of the distance along it.
template <std::floating_point T>
inline constexpr T ray_rounding = sizeof(T) == 4 ? T(2e-6) : T(4e-15);

/// A convex shape lies wholly behind the tangent plane at its nearest point, so the ray can
/// safely advance to that plane. Repeating this is Newton's method, and it never overshoots.
template <Vector V>
[[nodiscard]] Scalar<V> advance_to_contact(const std::copyable auto& convex, const Ray<V>& ray) {
    using T = Scalar<V>;
    constexpr int most_steps = 16;
    T travelled = 0;
    for (int step = 0; step < most_steps; ++step) {
        const Surface<V> surface = nearest_surface(convex, ray.origin + ray.direction * travelled);
        const T gap = surface.distance - ray.radius;
        const T approach = -detail::dot(surface.normal, ray.direction);
        if (step > 0 && gap <= T(1e-5) * (travelled + ray.radius)) {
            break;
        }
        if (!(approach > T(1e-6) && gap < approach * (ray.length - travelled))) {
            return ray.length;
        }
        travelled += greater(T(0), gap) / approach;
    }
    return travelled;
}

/// Whether the whole line of a ray clearly misses a box. It takes no root, and settles most casts.
template <Vector2 V>
[[nodiscard]] VEER_DETAIL_INLINE bool passes_beside(const Box<V>& box, const Ray<V>& ray) {
    using T = Scalar<V>;
    const V across = Frame<V>::along(box.x_axis, box.y_axis).to_local(perpendicular(ray.direction));
    const V offset = box.center - ray.origin;
    const T half_width =
        std::abs(across.x) * box.half_size.x + std::abs(across.y) * box.half_size.y + ray.radius;
    const T rounding =
        (half_width + std::abs(offset.x) + std::abs(offset.y) + box.half_size.x + box.half_size.y) *
        T(1e-4);
    return std::abs(detail::cross(ray.direction, offset)) > half_width + rounding;
}

} // namespace veer::detail
