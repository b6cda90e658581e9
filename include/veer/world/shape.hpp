#pragma once

#include <veer/world/convex_shapes.hpp>
#include <veer/world/polygon.hpp>

#include <optional>
#include <variant>

namespace veer {
namespace detail {

template <Vector V>
struct ShapeOf {
    using type = std::variant<Sphere<V>, Segment<V>, Capsule<V>, Box<V>, Plane<V>>;
};

template <Vector2 V>
struct ShapeOf<V> {
    using type = std::variant<Sphere<V>, Segment<V>, Capsule<V>, Box<V>, Plane<V>, Polygon<V>>;
};

} // namespace detail

/// Any one shape: a std::variant of Sphere, Segment, Capsule, Box, Plane and, in 2D, Polygon.
template <Vector V>
using Shape = typename detail::ShapeOf<V>::type;

template <Vector V>
[[nodiscard]] Surface<V> nearest_surface(const Shape<V>& shape, const V& point) {
    return std::visit([&](const auto& held) { return nearest_surface(held, point); }, shape);
}

namespace detail {

/// An axis-aligned box.
template <Vector V>
struct Bounds {
    V low = V(0);
    V high = V(0);

    [[nodiscard]] static Bounds around(const V& point, Scalar<V> radius) {
        return {point - V(radius), point + V(radius)};
    }

    [[nodiscard]] Bounds grown(Scalar<V> margin) const {
        return {low - V(margin), high + V(margin)};
    }

    [[nodiscard]] Bounds joined(const Bounds& other) const {
        Bounds both;
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            both.low[axis] = lesser(low[axis], other.low[axis]);
            both.high[axis] = greater(high[axis], other.high[axis]);
        }
        return both;
    }

    /// The widest gap to `other` along any axis: 0 or less if they overlap.
    [[nodiscard]] Scalar<V> gap_to(const Bounds& other) const {
        const V below = other.low - high;
        const V above = low - other.high;
        Scalar<V> gap = greater(greater(below.x, above.x), greater(below.y, above.y));
        if constexpr (Vector3<V>) {
            gap = greater(gap, greater(below.z, above.z));
        }
        return gap;
    }

    /// From `point` to the nearest point of the box.
    [[nodiscard]] Scalar<V> squared_distance_to(const V& point) const {
        V gap(0);
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            gap[axis] =
                greater(Scalar<V>(0), greater(low[axis] - point[axis], point[axis] - high[axis]));
        }
        return length_squared(gap);
    }

    [[nodiscard]] bool contains(const Bounds& other) const {
        return gap_to({other.low, other.low}) <= 0 && gap_to({other.high, other.high}) <= 0;
    }

    [[nodiscard]] Scalar<V> girth() const { return detail::dot(high - low, V(1)); }
};

template <Vector V>
[[nodiscard]] std::optional<Bounds<V>> bounds(const Sphere<V>& sphere) {
    return Bounds<V>::around(sphere.center, sphere.radius);
}

template <Vector V>
[[nodiscard]] std::optional<Bounds<V>> bounds(const Capsule<V>& capsule) {
    return Bounds<V>::around(capsule.a, capsule.radius)
        .joined(Bounds<V>::around(capsule.b, capsule.radius));
}

template <Vector V>
[[nodiscard]] std::optional<Bounds<V>> bounds(const Segment<V>& segment) {
    return bounds(Capsule<V>{segment.a, segment.b, 0});
}

template <Vector V>
[[nodiscard]] std::optional<Bounds<V>> bounds(const Box<V>& box) {
    const auto frame = Frame<V>::along(box.x_axis, box.y_axis);
    V extent(0);
    for (glm::length_t own = 0; own < dimensions<V>; ++own) {
        const V arm = frame.to_world(unit_axis<V>(own) * box.half_size[own]);
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            extent[axis] += std::abs(arm[axis]);
        }
    }
    return Bounds<V>{box.center - extent, box.center + extent};
}

template <Vector V>
[[nodiscard]] std::optional<Bounds<V>> bounds(const Plane<V>& /*plane*/) {
    return std::nullopt;
}

template <Vector2 V>
[[nodiscard]] std::optional<Bounds<V>> bounds(const Polygon<V>& polygon) {
    std::optional<Bounds<V>> all;
    for (const V& point : polygon.points) {
        all = all.value_or(Bounds<V>{point, point}).joined({point, point});
    }
    return all;
}

template <Vector V, std::copyable... Rest>
[[nodiscard]] std::optional<Bounds<V>> bounds(const std::variant<Sphere<V>, Rest...>& shape) {
    return std::visit([](const auto& held) { return bounds(held); }, shape);
}

/// Calls `visit` on each point that places a Shape, which may be const.
template <std::destructible S>
void for_each_anchor(S& shape, std::copy_constructible auto visit) {
    const auto visit_anchors = [&](auto& held) {
        if constexpr (requires { held.center; }) {
            visit(held.center);
        } else if constexpr (requires { held.point; }) {
            visit(held.point);
        } else if constexpr (requires { held.points; }) {
            for (auto& point : held.points) {
                visit(point);
            }
        } else {
            visit(held.a);
            visit(held.b);
        }
    };
    std::visit(visit_anchors, shape);
}

/// Whether its place and its size are fit to compute with.
template <Vector V, std::copyable... Rest>
[[nodiscard]] bool is_sound(const std::variant<Sphere<V>, Rest...>& shape) {
    bool placed = true;
    for_each_anchor(shape, [&](const V& anchor) { placed = placed && is_in_bounds(anchor); });
    const std::optional<Bounds<V>> box = placed ? bounds(shape) : std::nullopt;
    return placed && (!box || (is_in_bounds(box->low, Scalar<V>(unlimited)) &&
                               is_in_bounds(box->high, Scalar<V>(unlimited))));
}

} // namespace detail
} // namespace veer
