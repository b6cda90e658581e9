#pragma once

#include <veer/core/assert.hpp>
#include <veer/core/detail/body/motion.hpp>
#include <veer/core/steering.hpp>

namespace veer {

/// What a driver would do with the pedals and the wheel.
template <Vector V>
struct Controls {
    /// The share of `max_force` to apply along `forward`, from -1 to 1. Against the motion it is
    /// the brake.
    Scalar<V> throttle = 0;
    /// Radians of the front wheels, positive to the left.
    Scalar<V> steering_angle = 0;
};

/// Something that steers: its state and its limits. Lengths are in the game's own unit.
///
///     veer::Vehicle<glm::vec2> ship{.max_speed = 5, .max_force = 20};
///     ship.apply(behavior(ship, dt), dt);
template <Vector V>
struct Vehicle {
    /// Of its centre. In float, keep it within some ten thousand radii of the origin.
    V position = V(0);
    /// Length per second. A game that moves the body itself must keep this up to date too.
    V velocity = V(0);
    /// Where it faces; a unit vector.
    V forward = detail::unit_axis<V>(0);

    /// Above 0. A heavier vehicle accelerates less for the same force.
    Scalar<V> mass = 1;
    /// Length per second. Raising it lengthens its braking distance, unless `max_force` rises too.
    Scalar<V> max_speed = 2;
    /// Mass times length per second squared. Raise it for sharper turns and later braking.
    Scalar<V> max_force = 8;
    /// The size of its body, for avoidance. Tolerances follow it.
    Scalar<V> radius = Scalar<V>(0.5);
    /// Seconds in which it corrects a small error of velocity. Raise it for a softer ride.
    Scalar<V> response_time = Scalar<V>(0.1);

    /// Radians per second.
    Rotation<V> angular_velocity = Rotation<V>(0);
    /// Radians per second.
    Scalar<V> max_turn_rate = 12;
    /// Radians per second squared. It limits steered turns, not `auto_face`.
    Scalar<V> max_turn_acceleration = 120;
    /// Whether it swings to face its velocity while no behaviour says where to face.
    bool auto_face = true;
    /// For cars, tanks and planes: it moves only along `forward`, so it must turn to change course.
    bool forward_only = false;

    /// 3D only: a unit vector at right angles to `forward`.
    detail::In3D<V, V> up = detail::in_3d<V>(detail::unit_axis<V>(1));
    /// 3D only: the unit vector that `up` rolls back to. Zero leaves the roll alone, as in space.
    detail::In3D<V, V> world_up = detail::in_3d<V>(detail::unit_axis<V>(1));
    /// 3D only: how far it leans into turns. At 1, a turn at full force leans it 45 degrees.
    detail::In3D<V, Scalar<V>> banking = detail::in_3d<V>(Scalar<V>(0));

    /// The groups that it is in, a bit each. Neighbour queries pick by them.
    std::uint32_t layers = 1;
    /// Right of way in a crowd: the lower gives way to the higher, fully at a difference of 1.
    Scalar<V> priority = 0;
    /// For a Vehicle made on the spot: the address of what it stands for. It is never read through;
    /// Neighbors uses it to tell apart copies that are alike in position and velocity.
    const void* owner = nullptr;
    /// The `goal_distance` of the last Steering applied: how far its direction holds.
    Scalar<V> goal_distance = unlimited;
    /// The last Steering's `intent`. A crowd settles right of way by it. If the game neither
    /// calls `apply` nor copies it here, the Neighbors carries it, and must be saved for rollback.
    detail::Intent<V> intent{};

    /// With `forward_only`: the radius of its tightest turn. At 0 it can pivot, like a tank.
    Scalar<V> min_turn_radius = 0;
    /// With `forward_only`: how fast it can back up. At 0 it has no reverse gear.
    Scalar<V> max_reverse_speed = 0;
    /// With `forward_only`: it never goes slower, like a plane, and so circles instead of stopping.
    Scalar<V> min_speed = 0;
    /// For a ship with one engine: its force is along `forward` alone, and it coasts any way.
    bool thrust_only = false;

    [[nodiscard]] Scalar<V> speed() const { return detail::length(velocity); }

    [[nodiscard]] Scalar<V> max_acceleration() const {
        return mass > 0 ? detail::clamp(max_force / mass, Scalar<V>(0), Scalar<V>(unlimited))
                        : Scalar<V>(0);
    }

    /// The unit vector that a positive turn swings `forward` toward. In 3D, up x forward.
    [[nodiscard]] V left() const {
        if constexpr (Vector2<V>) {
            return perpendicular(forward);
        } else {
            return normalize_or(detail::cross(up, forward), perpendicular(forward));
        }
    }

    /// The direction of travel, or `forward` at rest.
    [[nodiscard]] V course() const { return normalize_or(velocity, forward); }

    /// The velocity that `steering` asks for; the present one if it has no opinion.
    [[nodiscard]] V desired_velocity(const Steering<V>& steering) const {
        const bool opinion = steering.weight > 0 && detail::is_finite(steering.linear);
        return opinion ? velocity + steering.linear / steering.weight : velocity;
    }

    /// Steers for `dt` seconds, caps the speed and moves.
    VEER_DETAIL_INLINE void apply(const Steering<V>& steering, Scalar<V> dt) {
        if (detail::can_step(*this, dt)) {
            detail::steer_body(*this, steering, max_speed, dt);
            position += velocity * dt;
            detail::note_steering(*this, steering);
        }
    }

    /// The same under an outside force, such as wind or gravity, which no limit caps: here
    /// `max_speed` bounds only the speed that steering adds.
    void apply(const Steering<V>& steering, Scalar<V> dt, const V& outside_force) {
        if (detail::can_step(*this, dt)) {
            detail::steer_body(*this, steering, detail::greater(max_speed, speed()), dt);
            if (detail::is_finite(outside_force)) {
                velocity += outside_force * (dt / mass);
            }
            position += velocity * dt;
            detail::note_steering(*this, steering);
        }
    }

    /// For a character controller: the velocity that `apply` would move with.
    [[nodiscard]] V next_velocity(const Steering<V>& steering, Scalar<V> dt) const {
        return detail::can_step(*this, dt) ? detail::velocity_after(*this, steering, max_speed, dt)
                                           : velocity;
    }

    /// For a physics engine: the force to apply for the next `dt`, at most `max_force`.
    [[nodiscard]] V force(const Steering<V>& steering, Scalar<V> dt) const {
        if (!detail::can_step(*this, dt)) {
            return V(0);
        }
        const Scalar<V> top_speed = detail::greater(max_speed, speed());
        const V change = detail::velocity_after(*this, steering, top_speed, dt) - velocity;
        return truncate(change * (mass / dt), detail::at_most_unlimited(max_force));
    }

    /// For a physics engine: the turn, within both turn limits. Times inertia, it is a torque.
    [[nodiscard]] Rotation<V> angular_acceleration(const Steering<V>& steering,
                                                   Scalar<V> dt) const {
        if (!detail::can_step(*this, dt)) {
            return Rotation<V>(0);
        }
        const Rotation<V> change =
            detail::body_step(*this, steering, max_speed, dt).spin - angular_velocity;
        return detail::limited(change / dt, max_turn_acceleration);
    }

    /// For a wheeled physics body, whose `position` is the middle of its rear axle. `wheelbase` is
    /// from there to the front axle.
    [[nodiscard]] Controls<V> controls(const Steering<V>& steering, Scalar<V> dt,
                                       Scalar<V> wheelbase) const {
        using T = Scalar<V>;
        VEER_ASSERT(wheelbase >= 0, "the wheelbase must be 0 or more");
        const T budget = max_acceleration() * dt;
        if (!detail::can_step(*this, dt) || !(budget > 0)) {
            return {};
        }
        const auto step =
            detail::body_step(*this, steering, detail::greater(max_speed, speed()), dt);
        const V facing = forward_only ? veer::rotate(forward, step.spin * dt) : forward;
        const T gain = detail::dot(step.velocity, facing) - detail::dot(velocity, forward);
        const T tangent =
            detail::dot(step.curvature, left()) * detail::clamp(wheelbase, T(0), T(unlimited));
        return {detail::limited(gain / budget, T(1)), detail::arctangent(tangent, T(1))};
    }

    /// Exists only to turn a mismatch into one plain compiler error.
    template <Vector Other>
    operator Vehicle<Other>() const {
        // On a concept itself, GCC would go on to explain it at length.
        constexpr bool same_vectors = std::same_as<V, Other>;
        static_assert(same_vectors,
                      "veer: the behaviour and the vehicle use different vector types "
                      "(2D with 3D, or float with double)");
        return {};
    }
};

} // namespace veer
