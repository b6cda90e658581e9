// Box2D 2.4 owns the bodies and the level. Veer supplies a force and a torque.
// For Box2D 3, see box2d3.cpp.
#include <veer/veer.hpp>

#include <box2d/b2_distance.h>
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

/// Box2D's queries report sensors and moving bodies too.
bool is_wall(const b2Fixture& fixture) {
    return fixture.GetBody()->GetType() == b2_staticBody && !fixture.IsSensor();
}

/// Finds the nearest wall along a ray.
struct NearestWall : b2RayCastCallback {
    float fraction = 1;

    float ReportFixture(b2Fixture* fixture, const b2Vec2& /*point*/, const b2Vec2& /*normal*/,
                        float at) override {
        if (is_wall(*fixture)) {
            fraction = at;
        }
        return fraction;
    }
};

/// Sweeps a ball against each wall that it is shown, and ignores any that it starts in.
struct SweptBall : b2QueryCallback {
    veer::Ray<V> ray;
    float fraction = 1;

    explicit SweptBall(const veer::Ray<V>& path) : ray(path) {}

    bool ReportFixture(b2Fixture* fixture) override {
        const b2Vec2 center = to_box2d(ray.origin);
        b2ShapeCastInput input{};
        input.transformA = fixture->GetBody()->GetTransform();
        input.proxyB.Set(&center, 1, ray.radius);
        input.transformB.SetIdentity();
        input.translationB = to_box2d(ray.direction * ray.length);
        for (int child = 0; child < fixture->GetShape()->GetChildCount(); ++child) {
            input.proxyA.Set(fixture->GetShape(), child);
            b2ShapeCastOutput hit{};
            if (is_wall(*fixture) && b2ShapeCast(&hit, &input) && hit.lambda > 0) {
                fraction = std::min(fraction, hit.lambda);
            }
        }
        return true;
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

b2Body* add_robot(b2World& world, V position) {
    b2BodyDef moving;
    moving.type = b2_dynamicBody;
    moving.position = to_box2d(position);
    moving.linearDamping = 2; // uncompensated, it would hold the robot to 2.5
    b2CircleShape shape;
    shape.m_radius = 0.5F;
    b2Body* body = world.CreateBody(&moving);
    body->CreateFixture(&shape, 50);
    return body;
}

/// Drives a robot from `start` to `goal`. Returns whether it got there, and touched nothing.
template <std::copy_constructible Walls>
bool drive_robot(b2World& world, const Walls& walls, V start, V goal) {
    const float dt = 1.0F / 60;
    ContactCounter counter;
    world.SetContactListener(&counter);
    b2Body* robot = add_robot(world, start);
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
    world.DestroyBody(robot);
    world.SetContactListener(nullptr);
    std::printf(
        "The robot reached a speed of %.2f, and stopped %.2f from its goal after %d contacts\n",
        fastest, miss, counter.contacts);
    return std::abs(fastest - 3) < 0.09F && miss < 0.05F && counter.contacts == 0;
}

int main() {
    const V goal(15, 0);
    b2World world({0, 0});
    add_crate(world, V(5, 0), V(0.5F, 2.5F), 0);
    add_crate(world, V(10, 2), V(1, 1), 0.6F);
    add_trigger(world, goal, 1.5F);

    const auto walls = veer::ray_cast<V>([&world](const veer::Ray<V>& ray) {
        NearestWall nearest;
        world.RayCast(&nearest, to_box2d(ray.origin),
                      to_box2d(ray.origin + ray.direction * ray.length));
        return nearest.fraction * ray.length;
    });
    const auto swept_walls = veer::shape_cast<V>([&world](const veer::Ray<V>& ray) {
        const V end = ray.origin + ray.direction * ray.length;
        SweptBall ball(ray);
        world.QueryAABB(&ball, {to_box2d(glm::min(ray.origin, end) - ray.radius),
                                to_box2d(glm::max(ray.origin, end) + ray.radius)});
        return ball.fraction * ray.length;
    });

    // The second robot starts 0.05 from a crate.
    const bool by_rays = drive_robot(world, walls, V(0, 0), goal);
    const bool by_ball = drive_robot(world, swept_walls, V(3.95F, 0), goal);
    return by_rays && by_ball ? 0 : 1;
}
