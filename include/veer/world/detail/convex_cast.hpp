#pragma once

#include <veer/world/convex_shapes.hpp>
#include <veer/world/detail/bounds.hpp>

namespace veer {

template <Vector V>
struct Ray;

} // namespace veer

// What the casts against convex shapes share.
namespace veer::detail {

/// How far to the side rounding can put a ray, as a share of the distance along it.
template <std::floating_point T>
inline constexpr T ray_rounding = sizeof(T) == 4 ? T(2e-6) : T(4e-15);

/// How far along a ray it enters a box; beyond `unlimited` if it never does. The slab method.
template <Vector V>
[[nodiscard]] Scalar<V> entry_into(const Bounds<V>& box, const Ray<V>& ray) {
    using T = Scalar<V>;
    constexpr T never = 2 * T(unlimited);
    const Bounds<V> seen{box.low - ray.origin, box.high - ray.origin};
    const T extent = seen.joined({}).girth();
    const Bounds<V> target = seen.grown(ray.radius + extent * ray_rounding<T>);
    T enter = 0;
    T leave = ray.length;
    for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
        const T low = target.low[axis];
        const T high = target.high[axis];
        const T rate = ray.direction[axis];
        if (std::abs(rate) > T(1e-12)) {
            enter = greater(enter, (rate > 0 ? low : high) / rate);
            leave = lesser(leave, (rate > 0 ? high : low) / rate);
        } else if (low > 0 || high < 0) {
            return never;
        }
    }
    return enter <= leave ? enter : never;
}

/// A convex shape lies wholly behind the tangent plane at its nearest point, so the ray can
/// safely advance to that plane. Repeating this is Newton's method, and it never overshoots.
template <Vector V>
[[nodiscard]] Scalar<V> advance_to_contact(const std::copyable auto& convex, const Ray<V>& ray) {
    using T = Scalar<V>;
    constexpr int most_steps = 16;
    constexpr T contact_share = T(1e-5);  // Of the way so far: a smaller gap is contact.
    constexpr T least_approach = T(1e-6); // The sine of a graze that counts as parallel.
    T travelled = 0;
    for (int step = 0; step < most_steps; ++step) {
        const Surface<V> surface = nearest_surface(convex, ray.origin + ray.direction * travelled);
        const T gap = surface.distance - ray.radius;
        const T approach = -detail::dot(surface.normal, ray.direction);
        if (step > 0 && gap <= contact_share * (travelled + ray.radius)) {
            break;
        }
        if (!(approach > least_approach && gap < approach * (ray.length - travelled))) {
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
