#pragma once

#include <veer/world/detail/geometry/convex_cast.hpp>
#include <veer/world/shape.hpp>

namespace veer {

/// A ray or, with a radius, a ball swept along it.
template <Vector V>
struct Ray {
    V origin = V(0);
    V direction = detail::unit_axis<V>(0); ///< A unit vector.
    Scalar<V> length = unlimited;
    Scalar<V> radius = 0;
};

// Each `free_distance` is how far the ray gets before it touches the shape, or its whole length.
// A ray that starts in contact is stopped at 0 if it heads further in, and is free to leave.

template <Vector V>
[[nodiscard]] inline Scalar<V> free_distance(const Sphere<V>& sphere, const Ray<V>& ray) {
    const V offset = sphere.center - ray.origin;
    const Scalar<V> ahead = detail::dot(offset, ray.direction);
    const Scalar<V> half_chord_squared =
        detail::square(sphere.radius + ray.radius) - length_squared(offset - ray.direction * ahead);
    if (!(ahead > 0 && half_chord_squared > 0)) {
        return ray.length;
    }
    return detail::clamp(ahead - detail::square_root(half_chord_squared), Scalar<V>(0), ray.length);
}

template <Vector V>
[[nodiscard]] Scalar<V> free_distance(const Capsule<V>& capsule, const Ray<V>& ray) {
    using T = Scalar<V>;
    const auto [axis, length] = to_polar(capsule.b - capsule.a);
    const V start = ray.origin - capsule.a;
    const T radius = capsule.radius + ray.radius;

    // Seen along its axis the capsule is a disc. Find where the ray enters that endless tube.
    const V across = reject(start, axis);
    const auto [inward, slant] = to_polar(reject(ray.direction, axis));
    const T ahead = -detail::dot(across, inward);
    const bool starts_in_tube = length_squared(across) < radius * radius;
    T entry = 0;
    if (!starts_in_tube) {
        // In 2D the ray always crosses the axis, and rounding must not let it miss a thin wall.
        const bool crosses = Vector2<V> && length > 0;
        const T miss_squared = crosses ? T(0) : length_squared(across + inward * ahead);
        if (!(ahead > 0 && miss_squared <= radius * radius)) {
            return ray.length;
        }
        entry = (ahead - detail::square_root(radius * radius - miss_squared)) / slant;
    }
    const T along = detail::dot(start, axis) + detail::dot(ray.direction, axis) * entry;
    if (along >= 0 && along <= length) {
        return ahead * slant > T(1e-6) * radius ? detail::clamp(entry, T(0), ray.length)
                                                : ray.length;
    }
    // A thin ray must not slip through the point where two thin walls meet.
    const V& end = along < 0 ? capsule.a : capsule.b;
    const T least = detail::ray_rounding<T> * (detail::length(start) + length);
    return free_distance(Sphere<V>{end, detail::greater(capsule.radius, least - ray.radius)}, ray);
}

template <Vector V>
[[nodiscard]] Scalar<V> free_distance(const Segment<V>& segment, const Ray<V>& ray) {
    return free_distance(Capsule<V>{segment.a, segment.b, 0}, ray);
}

template <Vector V>
[[nodiscard]] Scalar<V> free_distance(const Box<V>& box, const Ray<V>& ray) {
    if constexpr (Vector2<V>) {
        return detail::sweep_to_box(box, ray);
    } else {
        return detail::advance_to_contact(box, ray);
    }
}

template <Vector V>
[[nodiscard]] Scalar<V> free_distance(const Plane<V>& plane, const Ray<V>& ray) {
    return detail::advance_to_contact(plane, ray);
}

template <Vector2 V>
[[nodiscard]] Scalar<V> free_distance(const Polygon<V>& polygon, const Ray<V>& ray) {
    const Surface<V> start = nearest_surface(polygon, ray.origin);
    if (start.distance < 0) {
        return detail::dot(start.normal, ray.direction) < 0 ? 0 : ray.length;
    }
    Ray<V> rest = ray;
    for (std::size_t index = 0; index < polygon.points.size(); ++index) {
        rest.length = free_distance(polygon.edge(index), rest);
    }
    return rest.length;
}

template <Vector V>
[[nodiscard]] Scalar<V> free_distance(const Shape<V>& shape, const Ray<V>& ray) {
    return std::visit([&](const auto& held) { return free_distance(held, ray); }, shape);
}

} // namespace veer
