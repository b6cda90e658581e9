// Bullet owns the bodies and the level. Veer supplies a force and a torque to a drone.
#include <veer/veer.hpp>

#include <btBulletDynamicsCommon.h>

#include <cstdio>

using V = glm::vec3;

V to_glm(const btVector3& vector) {
    return {vector.x(), vector.y(), vector.z()};
}

btVector3 to_bullet(V vector) {
    return {vector.x, vector.y, vector.z};
}

/// Bullet's usual parts. The world must be the first to go, and so comes last.
struct Physics {
    btDefaultCollisionConfiguration configuration;
    btCollisionDispatcher dispatcher{&configuration};
    btDbvtBroadphase broadphase;
    btSequentialImpulseConstraintSolver solver;
    btDiscreteDynamicsWorld world{&dispatcher, &broadphase, &solver, &configuration};
};

veer::Vehicle<V> as_vehicle(const btRigidBody& drone, float max_speed) {
    const btMatrix3x3& axes = drone.getWorldTransform().getBasis();
    return {.position = to_glm(drone.getCenterOfMassPosition()),
            .velocity = to_glm(drone.getLinearVelocity()),
            .forward = to_glm(axes.getColumn(0)),
            .mass = drone.getMass(),
            .max_speed = max_speed,
            .max_force = 60,
            .angular_velocity = to_glm(drone.getAngularVelocity()),
            .up = to_glm(axes.getColumn(1))};
}

int main() {
    const float dt = 1.0F / 60;
    btBoxShape block({0.5F, 2, 2});
    btRigidBody crate(0, nullptr, &block);
    crate.getWorldTransform().setOrigin({5, 0, 0});

    const float mass = 2;
    const float inertia = 0.2F; // a ball's is the same about every axis
    btSphereShape ball(0.5F);
    btRigidBody drone(mass, nullptr, &ball, {inertia, inertia, inertia});

    Physics physics;
    btDiscreteDynamicsWorld& world = physics.world;
    world.setGravity({0, -9.8F, 0});
    world.addRigidBody(&crate);
    world.addRigidBody(&drone);

    const auto walls = veer::shape_cast<V>([&world](const veer::Ray<V>& ray) {
        const btVector3 from = to_bullet(ray.origin);
        const btVector3 to = to_bullet(ray.origin + ray.direction * ray.length);
        const btSphereShape probe(ray.radius);
        const btQuaternion unturned = btQuaternion::getIdentity();
        btCollisionWorld::ClosestConvexResultCallback nearest(from, to);
        nearest.m_collisionFilterMask = btBroadphaseProxy::StaticFilter;
        world.convexSweepTest(&probe, btTransform(unturned, from), btTransform(unturned, to),
                              nearest);
        return nearest.m_closestHitFraction * ray.length;
    });
    veer::Compensate fly{veer::ContextSteering{walls, veer::Arrive<V>{}}};

    // Each order leaves time to rest. The last is slow enough for Bullet to take it for rest.
    struct Order {
        V goal;
        float speed;
    };
    bool obeyed = true;
    for (const Order& order :
         {Order{V(10, 0, 0), 3}, Order{V(0, 1, 0), 3}, Order{V(0, 1, 4), 0.5F}}) {
        fly.behavior.behavior.target = order.goal;
        for (int frame = 0; frame < 900; ++frame) {
            const veer::Vehicle<V> body = as_vehicle(drone, order.speed);
            const veer::Steering<V> steering = fly(body, dt);
            drone.activate(); // a force does not wake it
            drone.applyCentralForce(to_bullet(body.force(steering, dt)));
            drone.applyTorque(to_bullet(inertia * body.angular_acceleration(steering, dt)));
            world.stepSimulation(dt, 0); // one step of exactly dt
        }
        const float miss = glm::distance(to_glm(drone.getCenterOfMassPosition()), order.goal);
        std::printf("The drone stopped %.2f from its goal\n", miss);
        obeyed = obeyed && miss < 0.05F;
    }
    return obeyed ? 0 : 1;
}
