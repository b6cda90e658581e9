#pragma once

#include "types.hpp"

#include <vector>

namespace scenes {

/// A shape as it is painted: a point, a line or a polygon, grown all round by `radius`.
struct Outline {
    std::vector<V> points;
    float radius = 0;
};

[[nodiscard]] inline Outline outline_of(const veer::Shape<V>& shape) {
    if (const auto* sphere = std::get_if<veer::Sphere<V>>(&shape)) {
        return {{sphere->center}, sphere->radius};
    }
    if (const auto* segment = std::get_if<veer::Segment<V>>(&shape)) {
        return {{segment->a, segment->b}};
    }
    if (const auto* capsule = std::get_if<veer::Capsule<V>>(&shape)) {
        return {{capsule->a, capsule->b}, capsule->radius};
    }
    if (const auto* box = std::get_if<veer::Box<V>>(&shape)) {
        const V axis = veer::normalize_or(box->x_axis, V(1, 0));
        const V along = axis * box->half_size.x;
        const V across = veer::perpendicular(axis) * box->half_size.y;
        return {{box->center - along - across, box->center + along - across,
                 box->center + along + across, box->center - along + across}};
    }
    if (const auto* polygon = std::get_if<veer::Polygon<V>>(&shape)) {
        return {polygon->points};
    }
    constexpr float extent = 1000;
    const auto& plane = std::get<veer::Plane<V>>(shape);
    const V arm = veer::perpendicular(veer::normalize_or(plane.normal)) * extent;
    return {{plane.point - arm, plane.point + arm}};
}

} // namespace scenes
