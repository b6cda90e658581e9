#pragma once

#include <veer/world/convex_shapes.hpp>
#include <veer/world/detail/geometry/bounds.hpp>

namespace veer {

template <Vector V>
struct Ray;

} // namespace veer

// What the casts against convex shapes share.
namespace veer::detail {

/// How far to the side rounding can put a ray, as a share of the distance along it.
template <std::floating_point T>
inline constexpr T ray_rounding = sizeof(T) == 4 ? T(2e-6) : T(4e-15);

/// The sine of a graze that counts as parallel.
template <std::floating_point T>
inline constexpr T least_approach = T(1e-6);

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
    constexpr T contact_share = T(1e-5); // Of the way so far: a smaller gap is contact.
    T travelled = 0;
    for (int step = 0; step < most_steps; ++step) {
        const Surface<V> surface = nearest_surface(convex, ray.origin + ray.direction * travelled);
        const T gap = surface.distance - ray.radius;
        const T approach = -detail::dot(surface.normal, ray.direction);
        if (step > 0 && gap <= contact_share * (travelled + ray.radius)) {
            break;
        }
        if (!(approach > least_approach<T> && gap < approach * (ray.length - travelled))) {
            return ray.length;
        }
        travelled += greater(T(0), gap) / approach;
    }
    return travelled;
}

/// The same for a flat box, in one go. The ray enters the box grown by its radius: through a face,
/// or else beside a corner, which it may yet miss.
template <Vector2 V>
[[nodiscard]] VEER_DETAIL_INLINE Scalar<V> sweep_to_box(const Box<V>& box, const Ray<V>& ray) {
    using T = Scalar<V>;
    const BoxAxes<V> axes(box);
    const V slant = axes.to_local(ray.direction);
    // Mirrored, so that it heads along +x and +y.
    const V mirror(std::copysign(T(1), slant.x), std::copysign(T(1), slant.y));
    const V direction = slant * mirror;
    const V start = axes.to_local(ray.origin - box.center) * mirror;
    const V outside = V(std::abs(start.x), std::abs(start.y)) - box.half_size;
    const T gap = greater(outside.x, outside.y);
    constexpr T thin = 8 * ray_rounding<T>;
    if (!(gap > 0 && ray.radius > thin * (std::abs(start.x) + std::abs(start.y)))) [[unlikely]] {
        return advance_to_contact(box, ray); // It is inside, or might slip through a seam.
    }
    const V per_rate = T(1) / V(greater(T(1e-12), direction.x), greater(T(1e-12), direction.y));
    const V grown = box.half_size + ray.radius;
    const V enters = (-grown - start) * per_rate;
    const V leaves = (grown - start) * per_rate;
    const T enter = greater(T(0), greater(enters.x, enters.y));
    if (!(enter < lesser(ray.length, lesser(leaves.x, leaves.y)))) {
        return ray.length;
    }
    const V entry = start + direction * enter;
    const V nearest =
        zip(entry, box.half_size, [](T at, T half) { return clamp(at, -half, half); });
    const T ahead = detail::dot(nearest - entry, direction);
    if (enter > 0 && (nearest.x == entry.x || nearest.y == entry.y)) {
        return ahead > least_approach<T> * ray.radius ? enter : ray.length;
    }
    const T half_chord_squared =
        square(ray.radius) - square(detail::cross(nearest - entry, direction));
    return ahead > least_approach<T> * detail::length(nearest - entry) && half_chord_squared > 0
               ? clamp(enter + ahead - square_root(half_chord_squared), T(0), ray.length)
               : ray.length;
}

} // namespace veer::detail
