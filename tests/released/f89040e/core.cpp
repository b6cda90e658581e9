#include "check.hpp"

#include <veer/core/assert.hpp>
#include <veer/core/behavior.hpp>
#include <veer/core/ground_plane.hpp>
#include <veer/core/random.hpp>
#include <veer/core/ref.hpp>
#include <veer/core/rotation.hpp>
#include <veer/core/steering.hpp>
#include <veer/core/vector.hpp>
#include <veer/core/vehicle.hpp>

#include <cstdint>
#include <numbers>
#include <utility>

namespace released {
namespace {

static_assert(veer::Vector<glm::vec2> && veer::Vector<glm::dvec3> && !veer::Vector<float>);
static_assert(veer::Vector2<glm::vec2> && veer::Vector2<glm::dvec2> && !veer::Vector2<glm::vec3>);
static_assert(veer::Vector3<glm::vec3> && veer::Vector3<glm::dvec3> && !veer::Vector3<glm::vec2>);
static_assert(veer::dimensions<glm::dvec2> == 2 && veer::dimensions<glm::vec3> == 3);
static_assert(std::same_as<veer::Scalar<glm::vec3>, float>);
static_assert(std::same_as<veer::Scalar<glm::dvec2>, double>);
static_assert(std::same_as<veer::Rotation<glm::vec2>, float>);
static_assert(std::same_as<veer::Rotation<glm::dvec3>, glm::dvec3>);
static_assert(std::same_as<decltype(veer::unlimited), const float> && veer::unlimited == 1e18F);

/// A game's own behaviour.
template <class V>
struct GoNorth {
    veer::Scalar<V> speed = 1;

    veer::Steering<V> operator()(const veer::Vehicle<V>& vehicle, veer::Scalar<V> /*dt*/) const {
        return veer::steer_to_velocity(vehicle, xy<V>(0, speed));
    }
};

static_assert(veer::Behavior<GoNorth<glm::vec2>, glm::vec2> && !veer::Behavior<int, glm::vec2>);

/// A turn from +x toward +y.
template <class V>
veer::Rotation<V> leftward(double angle) {
    if constexpr (veer::Vector2<V>) {
        return static_cast<veer::Scalar<V>>(angle);
    } else {
        return V(glm::dvec3(0, 0, angle));
    }
}

template <class V, class T = veer::Scalar<V>>
void core_vectors() {
    const V x = xy<V>(1, 0);
    const V y = xy<V>(0, 1);
    const V five = xy<V>(3, 4);
    CHECK_FIELDS(veer::Polar<V>, (V, direction, y), (T, length, 2));
    const veer::Polar<V> polar = veer::to_polar(five);
    CHECK(about(polar.direction, xy<V>(0.6, 0.8)) && about(polar.length, 5));
    CHECK(veer::to_polar(V(0), y).direction == y && veer::to_polar(V(0), y).length == 0);
    CHECK(veer::to_polar(V(0)).direction == V(0));
    CHECK(about(veer::normalize_or(five), polar.direction));
    CHECK(veer::normalize_or(V(0)) == V(0) && veer::normalize_or(V(0), y) == y);
    CHECK(about(veer::length_squared(five), 25));
    CHECK(about(veer::truncate(five, 1), polar.direction) && veer::truncate(five, 6) == five);
    CHECK(about(veer::reject(five, x), xy<V>(0, 4)));
    CHECK(about(veer::perpendicular(x), y));

    const veer::Rotation<V> quarter = leftward<V>(std::numbers::pi / 2);
    CHECK(about(veer::rotate(x, quarter), y));
    CHECK(about(veer::rotation_between(x, y), quarter));
    CHECK(about(veer::rotation_between(x, -x, -y), leftward<V>(-std::numbers::pi)));

    CHECK_FIELDS(veer::Random, (std::uint64_t, state, 7));
    veer::Random random{7};
    veer::Random twin = random;
    const std::uint64_t bits = random.next();
    CHECK(bits == twin.next() && bits != random.next());
    const T number = random.between(T(2), T(3));
    CHECK(number >= 2 && number <= 3);
    const V point = random.between(V(2), V(3));
    CHECK(point.x >= 2 && point.x <= 3 && point.y >= 2 && point.y <= 3);
    CHECK(about(glm::length(random.direction<V>()), 1));
}

template <class V, class T = veer::Scalar<V>>
void core_steering() {
    using Steering = veer::Steering<V>;
    const V x = xy<V>(1, 0);
    CHECK_FIELDS(Steering, (V, linear, x), (T, weight, 2),
                 (veer::Rotation<V>, turn, leftward<V>(3)), (T, turn_weight, 4),
                 (T, goal_distance, 5), (bool, sets_roll, true));
    static_assert(std::is_trivially_copyable_v<Steering>);
    const Steering none;
    CHECK(none.linear == V(0) && none.weight == 0 && none.turn_weight == 0);
    CHECK(none.goal_distance == veer::unlimited && !none.sets_roll);

    const Steering one{x, 1, leftward<V>(1), 1, 5, true};
    Steering sum = one + Steering{.linear = x, .weight = 2, .goal_distance = 3};
    CHECK(sum.linear == xy<V>(2, 0) && sum.weight == 3 && sum.goal_distance == 3 && sum.sets_roll);
    CHECK((sum += one).weight == 4 && sum.turn == leftward<V>(2) && sum.turn_weight == 2);
    CHECK((sum *= 2).weight == 8 && sum.turn_weight == 4);
    CHECK((one * 2).linear == xy<V>(2, 0) && (3 * one).weight == 3);

    veer::Vehicle<V> vehicle{.velocity = xy<V>(0, 1)};
    const Steering go = veer::steer_to_velocity(vehicle, x);
    CHECK(go.linear == xy<V>(1, -1) && go.weight == 1 && go.goal_distance == veer::unlimited);
    CHECK(veer::steer_to_velocity(vehicle, x, 4).goal_distance == 4);
    const Steering turn = veer::steer_to_rotate(vehicle, leftward<V>(1), dt);
    CHECK(turn.weight == 0 && turn.turn_weight == 1);
    CHECK(glm::dot(vehicle.angular_acceleration(turn, dt), leftward<V>(1)) > 0);
    vehicle.apply(turn, dt);
    CHECK(vehicle.forward.y > 0);
}

template <class V, class T = veer::Scalar<V>>
void core_vehicle_fields() {
    using Vehicle = veer::Vehicle<V>;
    static_assert(std::is_trivially_copyable_v<Vehicle>);
    const int entity = 0;
    const V y = xy<V>(0, 1);
    if constexpr (veer::Vector3<V>) {
        CHECK_FIELDS(Vehicle, (V, position, V(1)), (V, velocity, V(2)), (V, forward, y),
                     (T, mass, 3), (T, max_speed, 4), (T, max_force, 5), (T, radius, 6),
                     (T, response_time, 7), (V, angular_velocity, V(8)), (T, max_turn_rate, 9),
                     (T, max_turn_acceleration, 10), (bool, auto_face, false),
                     (bool, forward_only, true), (V, up, V(0, 0, 1)), (V, world_up, V(1, 0, 0)),
                     (T, banking, 11), (std::uint32_t, layers, 12), (T, priority, 13),
                     (const void*, owner, &entity), (T, goal_distance, 14));
    } else {
        CHECK_FIELDS(Vehicle, (V, position, V(1)), (V, velocity, V(2)), (V, forward, y),
                     (T, mass, 3), (T, max_speed, 4), (T, max_force, 5), (T, radius, 6),
                     (T, response_time, 7), (T, angular_velocity, 8), (T, max_turn_rate, 9),
                     (T, max_turn_acceleration, 10), (bool, auto_face, false),
                     (bool, forward_only, true));
        // The three 3D fields keep their places in 2D.
        const Vehicle placed{V(1), V(2),  y,    3,  4,  5,  6,  7,  8,       9,
                             10,   false, true, {}, {}, {}, 12, 13, &entity, 14};
        const Vehicle named{.layers = 12, .priority = 13, .owner = &entity, .goal_distance = 14};
        for (const Vehicle& each : {placed, named}) {
            CHECK(each.layers == 12 && each.priority == 13);
            CHECK(each.owner == &entity && each.goal_distance == 14);
        }
    }
}

template <class V>
void core_vehicle() {
    const V x = xy<V>(1, 0);
    const V y = xy<V>(0, 1);
    veer::Vehicle<V> vehicle{.mass = 2, .max_speed = 3, .max_force = 8};
    CHECK(vehicle.position == V(0) && vehicle.speed() == 0 && vehicle.course() == x);
    CHECK(about(vehicle.max_acceleration(), 4));
    if constexpr (veer::Vector2<V>) {
        CHECK(about(vehicle.left(), y));
    } else {
        CHECK(about(vehicle.left(), glm::cross(vehicle.up, vehicle.forward)));
    }

    const veer::Steering<V> go = veer::steer_to_velocity(vehicle, y, 9);
    CHECK(about(vehicle.desired_velocity(go * 2), y));
    const V force = vehicle.force(go, dt);
    CHECK(force.y > 0 && about(veer::truncate(force, 8), force));
    const V next = vehicle.next_velocity(go, dt);
    vehicle.apply(go, dt);
    CHECK(about(vehicle.velocity, next) && vehicle.position.y > 0 && vehicle.goal_distance == 9);
    CHECK(vehicle.desired_velocity({}) == vehicle.velocity);

    run(GoNorth<V>{.speed = 30}, vehicle, 5);
    CHECK(about(vehicle.speed(), 3) && about(vehicle.course(), y) && about(vehicle.forward, y));
    vehicle.apply({}, dt, x);
    CHECK(vehicle.velocity.x > 0);
}

template <class V, class Flat>
void core_ground() {
    using Ground = veer::GroundPlane<V>;
    static_assert(std::same_as<typename Ground::Flat, Flat>);
    CHECK_FIELDS(Ground, (V, origin, V(2)), (V, x_axis, V(0, 0, 1)), (V, y_axis, V(0, 1, 0)),
                 (V, up, V(1, 0, 0)));
    const Ground ground = Ground::xz();
    const V point(1, 2, 3);
    CHECK(ground.flatten_point(point) == Flat(1, 3) && ground.height(point) == 2);
    CHECK(Ground{}.flatten_vector(point) == Flat(1, 3));
    CHECK(Ground::xy().flatten_point(point) == Flat(1, 2));
    CHECK(about(Ground::through(V(1), V(0, 0, 5)).height(point), 2));
    CHECK(ground.lift_point(Flat(1, 3), 2) == point && ground.lift_point(Flat(1, 3)) == V(1, 0, 3));
    CHECK(ground.lift_vector(Flat(1, 3)) == V(1, 0, 3));

    const veer::Vehicle<V> vehicle{.position = point, .max_speed = 7};
    const veer::Vehicle<Flat> flat = ground.flatten(vehicle);
    CHECK(flat.position == Flat(1, 3) && flat.max_speed == 7 && flat.owner == &vehicle);
    CHECK(ground.flatten(veer::Vehicle<V>{}).owner == nullptr);
    const veer::Steering<V> lifted = ground.lift(GoNorth<Flat>{}(flat, dt));
    CHECK(lifted.linear == V(0, 0, 1) && lifted.weight == 1);

    using Walk = veer::OnGround<V, GoNorth<Flat>>;
    CHECK_FIELDS(Walk, (Ground, ground, Ground::xy(), .up),
                 (GoNorth<Flat>, behavior, GoNorth<Flat>{2}, .speed));
    veer::OnGround walk{ground, GoNorth<Flat>{}};
    CHECK(is<Walk>(walk) && heads(walk, vehicle, V(0, 0, 1)));
}

void core_ref() {
    using World = std::pair<int, int>;
    static_assert(!std::constructible_from<veer::Ref<World>, World>, "a temporary would dangle");
    const World pair{1, 2};
    veer::Ref<World> ref;
    CHECK(!ref);
    ref = pair;
    CHECK(ref && &*ref == &pair && ref->second == 2);
    CHECK(veer::Ref(pair)->first == 1);
    ref = {};
    CHECK(!ref);
}

void core_mistake() {
    int mistakes = 0;
    expected_mistakes = &mistakes;
    veer::Vehicle<glm::vec2>{.mass = 0}.apply({}, dt);
    expected_mistakes = nullptr;
    CHECK(mistakes > 0);
}

template <class V>
void core_in() {
    core_vectors<V>();
    core_steering<V>();
    core_vehicle_fields<V>();
    core_vehicle<V>();
}

} // namespace

void core() {
    core_in<glm::vec2>();
    core_in<glm::vec3>();
    core_in<glm::dvec2>();
    core_in<glm::dvec3>();
    core_ground<glm::vec3, glm::vec2>();
    core_ground<glm::dvec3, glm::dvec2>();
    core_ref();
    core_mistake();
}

} // namespace released
