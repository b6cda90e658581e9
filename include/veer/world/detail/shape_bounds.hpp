#pragma once

#include <veer/world/detail/bounds.hpp>
#include <veer/world/shape.hpp>

#include <optional>

// Where each kind of shape is, and how far it reaches. One with no end has no bounds.
namespace veer::detail {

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

/// Whether no radius or half size is negative.
template <Vector V, std::copyable... Rest>
[[nodiscard]] bool has_valid_size(const std::variant<Sphere<V>, Rest...>& shape) {
    const auto valid = [](const auto& held) {
        if constexpr (requires { held.radius; }) {
            return held.radius >= 0;
        } else if constexpr (requires { held.half_size; }) {
            return Bounds<V>{V(0), V(unlimited)}.contains({held.half_size, held.half_size});
        } else {
            return true;
        }
    };
    return std::visit(valid, shape);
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

} // namespace veer::detail
