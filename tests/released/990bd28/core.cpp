#include "check.hpp"

#include <veer/behaviors/arrive.hpp>
#include <veer/behaviors/seek.hpp>
#include <veer/core/goal.hpp>
#include <veer/core/ground_plane.hpp>
#include <veer/core/steering.hpp>
#include <veer/core/vehicle.hpp>

namespace released {
namespace {

template <class V, class T = veer::Scalar<V>>
void core_steering() {
    using Steering = veer::Steering<V>;
    CHECK_FIELDS(veer::Goal<V>, (T, journey, 1), (V, offset, V(2)), (T, radius, 3),
                 (V, velocity, V(4)));

    // What is inside `route`, `intent` and `manoeuvre` is Veer's own. A game copies them whole.
    const Steering from;
    const Steering placed{V(0),           1,   {}, 0, 5, false, {6}, 7, from.route, from.intent,
                          from.manoeuvre, V(8)};
    const Steering named{.goal = {6},
                         .other_weight = 7,
                         .route = from.route,
                         .intent = from.intent,
                         .manoeuvre = from.manoeuvre,
                         .outside_acceleration = V(8)};
    for (const Steering& each : {placed, named}) {
        CHECK(is<veer::Goal<V>>(each.goal) && each.goal.journey == 6);
        CHECK(is<T>(each.other_weight) && each.other_weight == 7);
        CHECK(is<V>(each.outside_acceleration) && each.outside_acceleration == V(8));
    }

    const veer::Vehicle<V> still;
    const V north = xy<V>(0, 10);
    const Steering arrive = veer::Arrive{north, 2, 0, xy<V>(1, 0)}(still, dt);
    CHECK(about(arrive.goal.journey, 8) && about(arrive.goal.offset, north));
    CHECK(about(arrive.goal.radius, 2) && about(arrive.goal.velocity, xy<V>(1, 0)));

    const Steering sum = veer::Seek{north}(still, dt) * 3 + veer::steer_to_velocity(still, V(1));
    CHECK(about(sum.goal.offset, north) && about(sum.other_weight, 1));

    Steering hover = veer::steer_to_velocity(still, V(0));
    hover.outside_acceleration = xy<V>(0, -2);
    CHECK(about(still.force(hover, dt), xy<V>(0, 2)));
}

template <class V, class T = veer::Scalar<V>>
void core_vehicle_fields() {
    using Vehicle = veer::Vehicle<V>;
    const Vehicle from;
    const Vehicle placed{
        V(0),    V(0),          from.forward, 1, 2, 8,       1, 1,           {}, 1, 1, true, true,
        from.up, from.world_up, from.banking, 1, 0, nullptr, 1, from.intent, 2,  3, 4, true};
    const Vehicle named{.intent = veer::Steering<V>{}.intent,
                        .min_turn_radius = 2,
                        .max_reverse_speed = 3,
                        .min_speed = 4,
                        .thrust_only = true};
    for (const Vehicle& each : {placed, named}) {
        CHECK(is<T>(each.min_turn_radius) && each.min_turn_radius == 2);
        CHECK(is<T>(each.max_reverse_speed) && each.max_reverse_speed == 3);
        CHECK(is<T>(each.min_speed) && each.min_speed == 4);
        CHECK(is<bool>(each.thrust_only) && each.thrust_only);
    }
}

template <class V, class T = veer::Scalar<V>>
void core_bodies() {
    const veer::Arrive behind{xy<V>(-12, 6)};
    const veer::Vehicle<V> parked{
        .forward_only = true, .min_turn_radius = 3, .max_reverse_speed = 1};
    for (veer::Vehicle<V> body : {parked, veer::Vehicle<V>{.thrust_only = true}}) {
        run(behind, body, 60);
        CHECK(glm::distance(body.position, behind.target) < 1);
    }
    veer::Vehicle<V> plane{.velocity = xy<V>(2, 0), .forward_only = true, .min_speed = 1};
    run(behind, plane, 60);
    CHECK(10 * plane.speed() > 9 && glm::distance(plane.position, behind.target) < 10);

    CHECK_FIELDS(veer::Controls<V>, (T, throttle, 1), (T, steering_angle, 2));
    veer::Vehicle<V> car = parked;
    car.velocity = car.forward;
    const V ahead_left = (car.forward * T(2) + car.left()) * T(10);
    const veer::Controls<V> controls = car.controls(veer::Seek{ahead_left}(car, dt), dt, 2);
    CHECK(controls.throttle > 0 && controls.throttle <= 1 && controls.steering_angle > 0);
}

/// A plane carries the new fields between 3D and 2D.
void core_ground() {
    const veer::GroundPlane<glm::vec3> ground;
    const veer::Vehicle<glm::vec3> body{
        .min_turn_radius = 2, .max_reverse_speed = 3, .min_speed = 1, .thrust_only = true};
    const veer::Vehicle<glm::vec2> flat = ground.flatten(body);
    CHECK(flat.min_turn_radius == 2 && flat.max_reverse_speed == 3);
    CHECK(flat.min_speed == 1 && flat.thrust_only);
    const veer::Steering<glm::vec3> lifted = ground.lift(
        {.goal = {5, glm::vec2(3, 4)}, .other_weight = 1, .outside_acceleration = glm::vec2(1, 2)});
    CHECK(lifted.goal.journey == 5 && lifted.goal.offset == glm::vec3(3, 0, 4));
    CHECK(lifted.other_weight == 1 && lifted.outside_acceleration == glm::vec3(1, 0, 2));
}

/// Games derive from Vehicle, and a later field or function must not get in their way.
void core_derived() {
    struct Unit : veer::Vehicle<glm::vec2> {
        int health = 0;

        [[nodiscard]] float range() const { return length(position); }
    };
    Unit unit{{.max_speed = 3}, 7};
    run(veer::Arrive{glm::vec2(3, 4)}, unit, 10);
    CHECK(unit.range() > 4 && unit.health == 7);
}

template <class V>
void core_in() {
    core_steering<V>();
    core_vehicle_fields<V>();
    core_bodies<V>();
}

} // namespace

void core() {
    core_in<glm::vec2>();
    core_in<glm::dvec3>();
    core_ground();
    core_derived();
}

} // namespace released
