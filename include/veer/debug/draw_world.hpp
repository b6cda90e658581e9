#pragma once

#include <veer/core/vehicle.hpp>
#include <veer/debug/pen.hpp>
#include <veer/world/flow_field.hpp>
#include <veer/world/neighbors.hpp>
#include <veer/world/obstacles.hpp>
#include <veer/world/path.hpp>

namespace veer {

/// A dart that fits the vehicle's radius; in 3D, with a fin.
template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Vehicle<V>& vehicle, Ink ink = Ink::vehicle) {
    using T = Scalar<V>;
    const T size = detail::body_size(vehicle);
    const V nose = vehicle.position + vehicle.forward * size;
    constexpr T notch_depth = T(0.4); // In radii, as are the wings.
    const V notch = vehicle.position - vehicle.forward * (size * notch_depth);
    const auto wing = [&](const V& outward) {
        constexpr T wing_span = T(0.6);
        constexpr T wing_sweep = T(0.8);
        const V tip =
            vehicle.position + (outward * wing_span - vehicle.forward * wing_sweep) * size;
        pen.line(nose, tip, ink);
        pen.line(tip, notch, ink);
    };
    wing(vehicle.left());
    wing(-vehicle.left());
    if constexpr (Vector3<V>) {
        wing(vehicle.up);
    }
}

/// The velocity that the vehicle has, and the one that `steering` asks for.
template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Vehicle<V>& vehicle, const Steering<V>& steering) {
    pen.arrow(vehicle.position, vehicle.velocity * pen.velocity_scale, Ink::velocity);
    if (steering.weight > 0) {
        pen.arrow(vehicle.position, vehicle.desired_velocity(steering) * pen.velocity_scale,
                  Ink::desired);
    }
}

template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Sphere<V>& sphere, Ink ink = Ink::obstacle) {
    pen.ball(sphere.center, sphere.radius, ink);
}

template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Segment<V>& segment, Ink ink = Ink::obstacle) {
    pen.line(segment.a, segment.b, ink);
}

template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Capsule<V>& capsule, Ink ink = Ink::obstacle) {
    constexpr int sides = 12;
    const V axis = normalize_or(capsule.b - capsule.a, detail::unit_axis<V>(0));
    const auto outline = [&](const V& side) {
        V from = capsule.a + side * capsule.radius;
        for (const Scalar<V> sign : {Scalar<V>(1), Scalar<V>(-1)}) {
            for (int step = 0; step <= sides; ++step) {
                const auto angle = detail::pi<Scalar<V>> * static_cast<Scalar<V>>(step) / sides;
                const V to = (sign > 0 ? capsule.b : capsule.a) +
                             detail::swung(side, axis, angle) * (sign * capsule.radius);
                pen.line(std::exchange(from, to), to, ink);
            }
        }
    };
    outline(perpendicular(axis));
    if constexpr (Vector3<V>) {
        outline(detail::cross(axis, perpendicular(axis)));
    }
}

template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Box<V>& box, Ink ink = Ink::obstacle) {
    const auto frame = detail::Frame<V>::along(box.x_axis, box.y_axis);
    constexpr unsigned corners = Vector2<V> ? 4 : 8;
    const auto corner = [&](unsigned bits) {
        V local = box.half_size;
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis, bits >>= 1U) {
            local[axis] = (bits & 1U) != 0 ? local[axis] : -local[axis];
        }
        return box.center + frame.to_world(local);
    };
    for (unsigned bits = 0; bits < corners; ++bits) {
        for (unsigned bit = 1; bit < corners; bit <<= 1U) {
            if ((bits & bit) == 0) {
                pen.line(corner(bits), corner(bits | bit), ink);
            }
        }
    }
}

template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Plane<V>& plane, Ink ink = Ink::obstacle) {
    const V normal = nearest_surface(plane, plane.point).normal;
    const V arm = perpendicular(normal) * pen.plane_extent;
    pen.line(plane.point - arm, plane.point + arm, ink);
    if constexpr (Vector3<V>) {
        pen.line(plane.point - detail::cross(normal, arm), plane.point + detail::cross(normal, arm),
                 ink);
    }
}

template <Vector2 V, detail::PenFor<V> P>
void draw(P& pen, const Polygon<V>& polygon, Ink ink = Ink::obstacle) {
    for (std::size_t index = 0; index < polygon.points.size(); ++index) {
        draw(pen, polygon.edge(index), ink);
    }
}

template <Vector V, std::invocable<V, V, Ink> F>
void draw(Pen<V, F>& pen, const Shape<V>& shape, Ink ink = Ink::obstacle) {
    std::visit([&](const auto& held) { draw(pen, held, ink); }, shape);
}

template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Obstacles<V>& obstacles, Ink ink = Ink::obstacle) {
    obstacles.for_each([&](ObstacleId, const Obstacle<V>& each) { draw(pen, each.shape, ink); });
}

/// The line, and the edges of its corridor.
template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Path<V>& path) {
    const auto nodes = detail::track_of(path).nodes();
    const auto edge = [&](std::size_t index) {
        const V before = nodes[index > 0        ? index - 1
                               : path.endless() ? nodes.size() - 1
                                                : 0]
                             .direction;
        const V after = nodes[index + 1 == nodes.size() && path.endless() ? 0 : index].direction;
        return perpendicular(normalize_or(before + after, after)) * (nodes[index].width / 2);
    };
    for (std::size_t index = 1; index < nodes.size(); ++index) {
        const V& from = nodes[index - 1].position;
        const V& to = nodes[index].position;
        pen.line(from, to, Ink::path);
        if (nodes[index - 1].width + nodes[index].width > 0) {
            pen.line(from + edge(index - 1), to + edge(index), Ink::guide);
            pen.line(from - edge(index - 1), to - edge(index), Ink::guide);
        }
    }
}

template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const FlowField<V>& field) {
    field.for_each_node([&](const auto& node) {
        pen.arrow(field.position(node), field.get(node) * pen.velocity_scale, Ink::guide);
    });
}

/// A line from the vehicle to each of its neighbours.
template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Vehicle<V>& vehicle, const Neighbors<V>& neighbors,
          const NeighborQuery<V>& query = {}) {
    pen.ball(vehicle.position, query.radius.value_or(neighbors.range()), Ink::guide);
    neighbors.for_each_near(
        vehicle,
        [&](const Neighbor<V>& other) {
            pen.line(vehicle.position, other.position, Ink::neighbor);
        },
        query);
}

} // namespace veer
