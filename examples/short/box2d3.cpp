// Box2D 3.1 owns the bodies and the level. Veer supplies a force and a torque.
// For Box2D 2.4, see box2d.cpp.
#include <veer/veer.hpp>

#include <box2d/box2d.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>

using V = glm::vec2;

// Box2D's ray casts hit sensors and moving bodies too, so each kind of shape has a category.
constexpr std::uint64_t wall_category = 1; // Box2D's default
constexpr std::uint64_t trigger_category = 2;
constexpr std::uint64_t robot_category = 4;

V to_glm(b2Vec2 vector) {
    return {vector.x, vector.y};
}

b2Vec2 to_box2d(V vector) {
    return {vector.x, vector.y};
}

b2BodyId add_body(b2WorldId world, b2BodyType type, V position, float angle = 0) {
    b2BodyDef body = b2DefaultBodyDef();
    body.type = type;
    body.position = to_box2d(position);
    body.rotation = b2MakeRot(angle);
    return b2CreateBody(world, &body);
}

void add_crate(b2WorldId world, V center, V half_size, float angle) {
    b2ShapeDef solid = b2DefaultShapeDef();
    solid.filter.categoryBits = wall_category;
    const b2Polygon box = b2MakeBox(half_size.x, half_size.y);
    b2CreatePolygonShape(add_body(world, b2_staticBody, center, angle), &solid, &box);
}

void add_trigger(b2WorldId world, V center, float radius) {
    b2ShapeDef sensor = b2DefaultShapeDef();
    sensor.filter.categoryBits = trigger_category;
    sensor.isSensor = true;
    const b2Circle circle{.center = {0, 0}, .radius = radius};
    b2CreateCircleShape(add_body(world, b2_staticBody, center), &sensor, &circle);
}

b2BodyId add_robot(b2WorldId world, V position) {
    b2ShapeDef solid = b2DefaultShapeDef();
    solid.filter.categoryBits = robot_category;
    solid.density = 50;
    solid.enableContactEvents = true;
    const b2Circle circle{.center = {0, 0}, .radius = 0.5F};
    const b2BodyId body = add_body(world, b2_dynamicBody, position);
    b2CreateCircleShape(body, &solid, &circle);
    return body;
}

/// Drives a robot from `start` to `goal`. Returns whether it got there, and touched nothing.
template <std::copy_constructible Walls>
bool drive_robot(b2WorldId world, const Walls& walls, V start, V goal) {
    const float dt = 1.0F / 60;
    const b2BodyId robot = add_robot(world, start);
    b2Body_SetLinearDamping(robot, 2); // uncompensated, it would hold the robot to 2.5
    veer::Compensate drive{veer::ContextSteering{walls, veer::Arrive{goal}}};

    int contacts = 0;
    float fastest = 0;
    for (int frame = 0; frame < 900; ++frame) {
        const veer::Vehicle<V> body{.position = to_glm(b2Body_GetPosition(robot)),
                                    .velocity = to_glm(b2Body_GetLinearVelocity(robot)),
                                    .forward = to_glm(b2Body_GetWorldVector(robot, {1, 0})),
                                    .mass = b2Body_GetMass(robot),
                                    .max_speed = 3,
                                    .max_force = 400,
                                    .angular_velocity = b2Body_GetAngularVelocity(robot)};
        const veer::Steering<V> steering = drive(body, dt);
        const float inertia = b2Body_GetRotationalInertia(robot);
        b2Body_ApplyForceToCenter(robot, to_box2d(body.force(steering, dt)), true);
        b2Body_ApplyTorque(robot, inertia * body.angular_acceleration(steering, dt), true);
        b2World_Step(world, dt, 4);
        fastest = std::max(fastest, body.speed());
        contacts += b2World_GetContactEvents(world).beginCount;
    }

    const float miss = glm::distance(to_glm(b2Body_GetPosition(robot)), goal);
    b2DestroyBody(robot);
    std::printf(
        "The robot reached a speed of %.2f, and stopped %.2f from its goal after %d contacts\n",
        fastest, miss, contacts);
    return std::abs(fastest - 3) < 0.09F && miss < 0.05F && contacts == 0;
}

int main() {
    const V goal(15, 0);
    b2WorldDef top_down = b2DefaultWorldDef();
    top_down.gravity = {0, 0};
    const b2WorldId world = b2CreateWorld(&top_down);
    add_crate(world, V(5, 0), V(0.5F, 2.5F), 0);
    add_crate(world, V(10, 2), V(1, 1), 0.6F);
    add_trigger(world, goal, 1.5F);

    const auto walls = veer::ray_cast<V>([world](const veer::Ray<V>& ray) {
        const b2QueryFilter only_walls{.categoryBits = robot_category, .maskBits = wall_category};
        const b2RayResult nearest = b2World_CastRayClosest(
            world, to_box2d(ray.origin), to_box2d(ray.direction * ray.length), only_walls);
        return nearest.hit ? nearest.fraction * ray.length : ray.length; // a miss has fraction 0
    });
    const auto swept_walls = veer::shape_cast<V>([world](const veer::Ray<V>& ray) {
        const b2QueryFilter only_walls{.categoryBits = robot_category, .maskBits = wall_category};
        const b2Vec2 center = to_box2d(ray.origin);
        const b2ShapeProxy ball = b2MakeProxy(&center, 1, ray.radius);
        const auto on_hit = [](b2ShapeId, b2Vec2, b2Vec2, float fraction, void* nearest) {
            // At 0 the ball starts in the wall, and -1 tells Box2D to ignore that wall.
            return fraction > 0 ? *static_cast<float*>(nearest) = fraction : -1.0F;
        };
        float nearest = 1;
        b2World_CastShape(world, &ball, to_box2d(ray.direction * ray.length), only_walls, on_hit,
                          &nearest);
        return nearest * ray.length;
    });

    // The second robot starts 0.05 from a crate.
    const bool by_rays = drive_robot(world, walls, V(0, 0), goal);
    const bool by_ball = drive_robot(world, swept_walls, V(3.95F, 0), goal);
    b2DestroyWorld(world);
    return by_rays && by_ball ? 0 : 1;
}
