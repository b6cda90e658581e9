#pragma once

#include <veer/debug/draw_world.hpp>
#include <veer/veer.hpp>

namespace veer::detail {

/// Draws what a behaviour is working from. Each of Veer's that has something to show has a
/// `show_behavior` here, so that the library itself need not know of drawing.
template <Vector V, PenFor<V> P>
struct BehaviorDrawer {
    P& pen;
    const Vehicle<V>& vehicle;
    Scalar<V> dt;

    template <Member B>
    void show(const B& behavior) {
        if constexpr (requires { behavior.explain(pen, vehicle, dt); }) {
            behavior.explain(pen, vehicle, dt);
        } else if constexpr (requires { this->show_behavior(behavior); }) {
            show_behavior(behavior);
        }
    }

    void show_behavior(const Seek<V>& seek) { mark(seek.target, Ink::target); }
    void show_behavior(const Face<V>& face) { mark(face.target, Ink::target); }
    void show_behavior(const Orbit<V>& orbit) { mark(orbit.target, Ink::target); }
    void show_behavior(const KeepDistance<V>& keep) { mark(keep.target, Ink::target); }
    void show_behavior(const Hide<V>& hide) { mark(hide.threat, Ink::threat); }
    void show_behavior(const StayWithin<V>& stay) {
        if (stay.regions) {
            stay.regions->for_each(
                [&](ObstacleId, const Obstacle<V>& each) { draw(pen, each.shape, Ink::guide); });
        } else {
            draw(pen, stay.region, Ink::guide);
        }
    }
    void show_behavior(const StayOnPath<V>& stay) { show_path(stay.path); }
    void show_behavior(const Flock<V>& flock) { show_near(flock.neighbors, flock.layers); }
    void show_behavior(const Separation<V>& rule) { show_near(rule.neighbors, rule.layers); }
    void show_behavior(const Alignment<V>& rule) { show_near(rule.neighbors, rule.layers); }
    void show_behavior(const Cohesion<V>& rule) { show_near(rule.neighbors, rule.layers); }
    void show_behavior(const AvoidCollisions<V>& avoid) {
        show_near(avoid.neighbors, avoid.layers);
    }

    void show_behavior(const Arrive<V>& arrive) {
        mark(arrive.target, Ink::target);
        show_range(arrive.target, arrive.slowing_radius);
        show_range(arrive.target, arrive.stop_radius);
    }

    void show_behavior(const Park<V>& park) {
        mark(park.position, Ink::target);
        pen.arrow(park.position, park.forward * (2 * body_size(vehicle)), Ink::target);
    }

    void show_behavior(const Flee<V>& flee) {
        mark(flee.threat, Ink::threat);
        show_range(flee.threat, flee.panic_radius);
    }

    void show_behavior(const Roam<V>& roam) {
        pen.cross(roam.state.target, body_size(vehicle) / 2, Ink::target);
        draw(pen, roam.region, Ink::guide);
    }

    void show_behavior(const FollowPath<V>& follow) {
        pen.cross(follow.state.target, body_size(vehicle) / 2, Ink::target);
        show_path(follow.path);
    }

    void show_behavior(const Pursue<V>& pursue) {
        pen.line(pursue.position, pursue.aim(vehicle), Ink::guide);
        pen.cross(pursue.aim(vehicle), body_size(vehicle), Ink::target);
    }

    void show_behavior(const Evade<V>& evade) { show_range(evade.position, evade.panic_radius); }

    void show_behavior(const Wander<V>& wander) {
        constexpr Scalar<V> circle_distance = 4; // In radii.
        const Scalar<V> distance = circle_distance * body_size(vehicle);
        const V point =
            vehicle.position + wander_aim(vehicle, wander.state.point, wander.strength) * distance;
        pen.ball(vehicle.position + vehicle.course() * distance, wander.strength * distance,
                 Ink::guide);
        constexpr Scalar<V> crosses_ahead = 12; // The distance over the cross's size.
        pen.cross(point, distance / crosses_ahead, Ink::target);
    }

    template <Vector3 World, Member B>
    void show_behavior(const OnGround<World, B>& walker) {
        using Flat = typename GroundPlane<V>::Flat;
        const Scalar<V> height = walker.ground.height(vehicle.position);
        auto flat_pen = veer::pen<Flat>([&](Flat from, Flat to, Ink ink) {
            pen.line(walker.ground.lift_point(from, height), walker.ground.lift_point(to, height),
                     ink);
        });
        flat_pen.velocity_scale = pen.velocity_scale;
        BehaviorDrawer<Flat, decltype(flat_pen)>{flat_pen, walker.ground.flatten(vehicle), dt}.show(
            walker.behavior);
    }

    template <Member B, std::floating_point T>
    void show_behavior(const Weighted<B, T>& weighted) {
        show(weighted.behavior);
    }

    template <Member B, std::floating_point T>
    void show_behavior(const Limited<B, T>& limits) {
        show(limits.behavior);
    }

    template <Member B>
    void show_behavior(const Compensate<B>& compensate) {
        show(compensate.behavior);
    }

    template <Member... Bs>
    void show_behavior(const Members<Bs...>& combiner) {
        std::apply([&](const auto&... each) { (show_member(each), ...); }, combiner.members);
    }

    void show_behavior(const DynamicBlend<V>& blend) {
        for (const auto& each : blend.members) {
            show_member(each);
        }
    }

    template <Danger D, Member B>
    void show_behavior(const ContextSteering<D, B>& context) {
        draw(pen, vehicle, context.map);
        for_each_danger(context.dangers, [&]<Danger Kind>(const Kind& danger) {
            if constexpr (std::same_as<Kind, Zone<V>>) {
                draw(pen, danger.shape, Ink::danger);
            }
        });
        show(context.behavior);
    }

    template <Member B>
    void show_behavior(const AvoidAgents<V, B>& crowd) {
        show_near(crowd.neighbors, crowd.layers);
        show(crowd.behavior);
    }

    void mark(const V& point, Ink ink) { pen.cross(point, body_size(vehicle), ink); }

    void show_path(Ref<Path<V>> path) {
        if (path) {
            draw(pen, *path);
        }
    }

    void show_near(Ref<Neighbors<V>> neighbors, std::uint32_t layers) {
        if (neighbors) {
            draw(pen, vehicle, *neighbors, {.layers = layers});
        }
    }

    template <Member B>
    void show_member(const B& member) {
        if constexpr (Behavior<B, V>) {
            B copy = member;
            const Steering<V> steering = copy(vehicle, dt);
            pen.arrow(vehicle.position,
                      vehicle.desired_velocity(steering) * (steering.weight * pen.velocity_scale),
                      Ink::member);
        }
        show(member);
    }

    void show_range(const V& center, Scalar<V> radius) {
        if (radius > 0 && radius < Scalar<V>(unlimited)) {
            pen.ball(center, radius, Ink::guide);
        }
    }
};

} // namespace veer::detail
