#pragma once

#include <veer/world/detail/geometry/bounds.hpp>
#include <veer/world/shape.hpp>

#include <algorithm>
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

// The points that place each kind of shape. Moving them all moves it.

template <Vector V>
void for_each_anchor(Sphere<V>& sphere, std::invocable<V&> auto visit) {
    visit(sphere.center);
}

template <Vector V>
void for_each_anchor(Segment<V>& segment, std::invocable<V&> auto visit) {
    visit(segment.a);
    visit(segment.b);
}

template <Vector V>
void for_each_anchor(Capsule<V>& capsule, std::invocable<V&> auto visit) {
    visit(capsule.a);
    visit(capsule.b);
}

template <Vector V>
void for_each_anchor(Box<V>& box, std::invocable<V&> auto visit) {
    visit(box.center);
}

template <Vector V>
void for_each_anchor(Plane<V>& plane, std::invocable<V&> auto visit) {
    visit(plane.point);
}

template <Vector2 V>
void for_each_anchor(Polygon<V>& polygon, std::invocable<V&> auto visit) {
    for (V& point : polygon.points) {
        visit(point);
    }
}

template <Vector V, std::copyable... Rest>
void move_shape(std::variant<Sphere<V>, Rest...>& shape, const V& offset) {
    std::visit([&](auto& held) { for_each_anchor(held, [&](V& anchor) { anchor += offset; }); },
               shape);
}

/// Whether every anchor is in bounds.
template <template <class> class Kind, Vector V>
[[nodiscard]] bool is_placed(const Kind<V>& original) {
    Kind<V> shape = original;
    bool placed = true;
    for_each_anchor(shape, [&](const V& anchor) { placed = placed && is_in_bounds(anchor); });
    return placed;
}

/// This one is too large to copy.
template <Vector2 V>
[[nodiscard]] bool is_placed(const Polygon<V>& polygon) {
    return std::all_of(polygon.points.begin(), polygon.points.end(),
                       [](const V& point) { return is_in_bounds(point); });
}

// Whether no radius or half size is negative.

template <Vector V>
[[nodiscard]] bool has_valid_size(const Sphere<V>& sphere) {
    return sphere.radius >= 0;
}

template <Vector V>
[[nodiscard]] bool has_valid_size(const Capsule<V>& capsule) {
    return capsule.radius >= 0;
}

template <Vector V>
[[nodiscard]] bool has_valid_size(const Box<V>& box) {
    return Bounds<V>{V(0), V(unlimited)}.contains({box.half_size, box.half_size});
}

template <Vector V>
[[nodiscard]] bool has_valid_size(const Segment<V>& /*segment*/) {
    return true;
}

template <Vector V>
[[nodiscard]] bool has_valid_size(const Plane<V>& /*plane*/) {
    return true;
}

template <Vector2 V>
[[nodiscard]] bool has_valid_size(const Polygon<V>& /*polygon*/) {
    return true;
}

template <Vector V, std::copyable... Rest>
[[nodiscard]] bool has_valid_size(const std::variant<Sphere<V>, Rest...>& shape) {
    return std::visit([](const auto& held) { return has_valid_size(held); }, shape);
}

/// Whether its place and its size are fit to compute with.
template <Vector V, std::copyable... Rest>
[[nodiscard]] bool is_computable(const std::variant<Sphere<V>, Rest...>& shape) {
    const bool placed = std::visit([](const auto& held) { return is_placed(held); }, shape);
    const std::optional<Bounds<V>> box = placed ? bounds(shape) : std::nullopt;
    return placed && (!box || (is_in_bounds(box->low, Scalar<V>(unlimited)) &&
                               is_in_bounds(box->high, Scalar<V>(unlimited))));
}

} // namespace veer::detail
