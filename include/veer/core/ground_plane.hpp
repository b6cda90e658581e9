#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/consult.hpp>

#include <utility>

namespace veer {

/// A plane in a 3D world, with 2D coordinates on it. The default is the ground of a y-up world.
///
///     auto ground = veer::GroundPlane<glm::vec3>::xz();
///     veer::OnGround walk{ground, veer::Arrive{ground.flatten_point(goal)}};
template <Vector3 V>
struct GroundPlane {
    using Flat = std::conditional_t<std::same_as<V, glm::vec3>, glm::vec2, glm::dvec2>;

    V origin = V(0);
    /// Unit vectors at right angles.
    V x_axis = V(1, 0, 0);
    V y_axis = V(0, 0, 1);
    /// The unit normal that heights are measured along.
    V up = V(0, 1, 0);

    /// For a y-up world: (x, y, z) flattens to (x, z).
    [[nodiscard]] static GroundPlane xz() { return {}; }

    /// For a z-up world: (x, y, z) flattens to (x, y).
    [[nodiscard]] static GroundPlane xy() { return {V(0), V(1, 0, 0), V(0, 1, 0), V(0, 0, 1)}; }

    /// Any plane, such as a slope or a wall.
    [[nodiscard]] static GroundPlane through(const V& point, const V& normal) {
        const V unit = normalize_or(normal, V(0, 1, 0));
        const V x = perpendicular(unit);
        return {point, x, detail::cross(unit, x), unit};
    }

    [[nodiscard]] Flat flatten_vector(const V& vector) const {
        return Flat(detail::dot(vector, x_axis), detail::dot(vector, y_axis));
    }

    [[nodiscard]] Flat flatten_point(const V& point) const {
        return flatten_vector(point - origin);
    }

    [[nodiscard]] Scalar<V> height(const V& point) const { return detail::dot(point - origin, up); }

    [[nodiscard]] V lift_vector(const Flat& vector) const {
        return x_axis * vector.x + y_axis * vector.y;
    }

    [[nodiscard]] V lift_point(const Flat& point, Scalar<V> above = 0) const {
        return origin + lift_vector(point) + up * above;
    }

    /// The vehicle as 2D behaviours see it.
    [[nodiscard]] Vehicle<Flat> flatten(const Vehicle<V>& vehicle) const {
        return {.position = flatten_point(vehicle.position),
                .velocity = flatten_vector(vehicle.velocity),
                .forward = normalize_or(flatten_vector(vehicle.forward), Flat(1, 0)),
                .mass = vehicle.mass,
                .max_speed = vehicle.max_speed,
                .max_force = vehicle.max_force,
                .radius = vehicle.radius,
                .response_time = vehicle.response_time,
                .angular_velocity = detail::dot(vehicle.angular_velocity, turn_axis()),
                .max_turn_rate = vehicle.max_turn_rate,
                .max_turn_acceleration = vehicle.max_turn_acceleration,
                .auto_face = vehicle.auto_face,
                .forward_only = vehicle.forward_only,
                .layers = vehicle.layers,
                .priority = vehicle.priority,
                .owner = vehicle.owner != nullptr ? vehicle.owner : &vehicle,
                .goal_distance = vehicle.goal_distance,
                .intent = vehicle.intent.template converted<Flat>(
                    [&](const V& vector) { return flatten_vector(vector); },
                    [&](const V& point) { return flatten_point(point); }),
                .min_turn_radius = vehicle.min_turn_radius,
                .max_reverse_speed = vehicle.max_reverse_speed,
                .min_speed = vehicle.min_speed,
                .thrust_only = vehicle.thrust_only};
    }

    /// The address of a temporary names nobody, so it is not made the owner.
    [[nodiscard]] Vehicle<Flat> flatten(const Vehicle<V>&& vehicle) const {
        Vehicle<Flat> flat = flatten(vehicle);
        flat.owner = vehicle.owner;
        return flat;
    }

    /// A 2D Steering for the 3D vehicle. It leaves motion along `up` to the game.
    [[nodiscard]] Steering<V> lift(const Steering<Flat>& steering) const {
        const Goal<Flat>& goal = steering.goal;
        return {.linear = lift_vector(steering.linear),
                .weight = steering.weight,
                .turn = turn_axis() * steering.turn,
                .turn_weight = steering.turn_weight,
                .goal_distance = steering.goal_distance,
                .goal = {goal.journey, lift_vector(goal.offset), goal.radius,
                         lift_vector(goal.velocity)},
                .other_weight = steering.other_weight,
                .route = lift_route(steering.route),
                .intent = steering.intent.template converted<V>(
                    [&](const Flat& vector) { return lift_vector(vector); },
                    [&](const Flat& point) { return lift_point(point); }),
                .manoeuvre = {lift_vector(steering.manoeuvre.curvature), steering.manoeuvre.speed,
                              steering.manoeuvre.chosen, steering.manoeuvre.planned},
                .outside_acceleration = lift_vector(steering.outside_acceleration)};
    }

private:
    [[nodiscard]] detail::Waypoints<V> lift_route(const detail::Waypoints<Flat>& route) const {
        return {{lift_vector(route.line[0]), lift_vector(route.line[1]), lift_vector(route.line[2]),
                 lift_vector(route.line[3]), lift_vector(route.line[4])},
                lift_vector(route.shortcut),
                lift_vector(route.velocity),
                route.arriving,
                route.state,
                route.halted,
                lift_vector(route.goal_shift)};
    }

    [[nodiscard]] V turn_axis() const { return detail::cross(x_axis, y_axis); }
};

/// A 2D behaviour that steers a 3D vehicle along a plane, so that it neither sinks nor takes off.
template <Vector3 V, detail::Member B>
struct OnGround {
    GroundPlane<V> ground{};
    B behavior;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        return ground.lift(detail::consult(behavior, ground.flatten(vehicle), dt));
    }
};

template <Vector3 V, detail::Member B>
OnGround(GroundPlane<V>, B) -> OnGround<V, B>;

} // namespace veer
