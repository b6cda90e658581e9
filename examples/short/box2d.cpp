// Box2D 2.4 owns the bodies and the level. Veer supplies a force and a torque.
// For Box2D 3, see box2d3.cpp.
#include <veer/veer.hpp>

#include <box2d/box2d.h>

#include <algorithm>
#include <cstdio>

using V = glm::vec2;

V to_glm(b2Vec2 vector) {
    return {vector.x, vector.y};
}

b2Vec2 to_box2d(V vector) {
    return {vector.x, vector.y};
}

/// Finds the nearest solid, static fixture along a ray. Box2D reports sensors too.
struct NearestWall : b2RayCastCallback {
    float fraction = 1;

    float ReportFixture(b2Fixture* fixture, const b2Vec2& /*point*/, const b2Vec2& /*normal*/,
                        float at) override {
        if (fixture->GetBody()->GetType() == b2_staticBody && !fixture->IsSensor()) {
            fraction = at;
        }
        return fraction;
    }
};

struct ContactCounter : b2ContactListener {
    int contacts = 0;

    void BeginContact(b2Contact* contact) override {
        if (!contact->GetFixtureA()->IsSensor() && !contact->GetFixtureB()->IsSensor()) {
            ++contacts;
        }
    }
};

void add_crate(b2World& world, V center, V half_size, float angle) {
    b2PolygonShape shape;
    shape.SetAsBox(half_size.x, half_size.y, to_box2d(center), angle);
    const b2BodyDef fixed;
    world.CreateBody(&fixed)->CreateFixture(&shape, 0);
}

void add_trigger(b2World& world, V center, float radius) {
    b2CircleShape shape;
    shape.m_p = to_box2d(center);
    shape.m_radius = radius;
    b2FixtureDef sensor;
    sensor.shape = &shape;
    sensor.isSensor = true;
    const b2BodyDef fixed;
    world.CreateBody(&fixed)->CreateFixture(&sensor);
}

b2Body* add_robot(b2World& world) {
    b2BodyDef moving;
    moving.type = b2_dynamicBody;
    moving.linearDamping = 2; // uncompensated, it would hold the robot to 2.5
    b2CircleShape shape;
    shape.m_radius = 0.5F;
    b2Body* body = world.CreateBody(&moving);
    body->CreateFixture(&shape, 50);
    return body;
}

int main() {
    const float dt = 1.0F / 60;
    const V goal(15, 0);
    b2World world({0, 0});
    ContactCounter counter;
    world.SetContactListener(&counter);
    add_crate(world, V(5, 0), V(0.5F, 2.5F), 0);
    add_crate(world, V(10, 2), V(1, 1), 0.6F);
    add_trigger(world, goal, 1.5F);
    b2Body* robot = add_robot(world);

    const auto walls = veer::ray_cast<V>([&world](const veer::Ray<V>& ray) {
        NearestWall nearest;
        world.RayCast(&nearest, to_box2d(ray.origin),
                      to_box2d(ray.origin + ray.direction * ray.length));
        return nearest.fraction * ray.length;
    });
    veer::Compensate drive{veer::ContextSteering{walls, veer::Arrive{goal}}};

    float fastest = 0;
    for (int frame = 0; frame < 900; ++frame) {
        const veer::Vehicle<V> body{.position = to_glm(robot->GetPosition()),
                                    .velocity = to_glm(robot->GetLinearVelocity()),
                                    .forward = to_glm(robot->GetWorldVector({1, 0})),
                                    .mass = robot->GetMass(),
                                    .max_speed = 3,
                                    .max_force = 400,
                                    .angular_velocity = robot->GetAngularVelocity()};
        const veer::Steering<V> steering = drive(body, dt);
        robot->ApplyForceToCenter(to_box2d(body.force(steering, dt)), true);
        robot->ApplyTorque(robot->GetInertia() * body.angular_acceleration(steering, dt), true);
        world.Step(dt, 8, 3);
        fastest = std::max(fastest, body.speed());
    }

    const float miss = glm::distance(to_glm(robot->GetPosition()), goal);
    std::printf(
        "The robot reached a speed of %.2f, and stopped %.2f from its goal after %d contacts\n",
        fastest, miss, counter.contacts);
    return std::abs(fastest - 3) < 0.09F && miss < 0.05F && counter.contacts == 0 ? 0 : 1;
}
