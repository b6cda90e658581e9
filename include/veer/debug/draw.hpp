#pragma once

#include <veer/debug/draw_world.hpp>
#include <veer/veer.hpp>

// Shows why a character moved.
//
//     veer::draw(pen, level);
//     veer::draw(pen, vehicle);
//     veer::explain(pen, vehicle, behavior, dt);
namespace veer {

/// The maps round a vehicle: each open slot's score, and each dangerous one's clearance.
template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Vehicle<V>& vehicle, const ContextMap<V>& map) {
    using T = Scalar<V>;
    T best = 0;
    for (const ContextSlot<V>& slot : map) {
        best = detail::greater(best, slot.score);
    }
    for (const ContextSlot<V>& slot : map) {
        const V rim = vehicle.position + slot.direction * vehicle.radius;
        if (slot.danger > 0) {
            pen.line(rim, rim + slot.direction * slot.clearance, Ink::danger);
        }
        if (slot.score > 0) {
            pen.line(rim, rim + slot.direction * (map.reach * T(0.6) * slot.score / best),
                     Ink::interest);
        }
    }
}

/// The anchor and its slots.
template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Formation<V>& formation) {
    draw(pen, formation.anchor, Ink::guide);
    for (const V& slot : formation.offsets) {
        pen.cross(detail::point_beside(formation.anchor, slot), formation.anchor.radius / 2,
                  Ink::path);
    }
}

/// The places taken, and the next.
template <Vector V, detail::PenFor<V> P>
void draw(P& pen, const Queue<V>& queue) {
    for (std::size_t place = 0; place <= queue.members.size(); ++place) {
        pen.cross(queue.spot(place), queue.spacing / 6, place == 0 ? Ink::target : Ink::path);
    }
}

namespace detail {

/// Draws what a behaviour is working from. Most need only their public fields.
template <Vector V, PenFor<V> P>
struct Workings {
    P& pen;
    const Vehicle<V>& vehicle;
    Scalar<V> dt;

    template <Member B>
    void show(const B& behavior) {
        if constexpr (requires { V(behavior.target); }) {
            pen.cross(behavior.target, body_size(vehicle), Ink::target);
        }
        if constexpr (requires { V(behavior.state.target); }) {
            pen.cross(behavior.state.target, body_size(vehicle) / 2, Ink::target);
        }
        if constexpr (requires { V(behavior.threat); }) {
            pen.cross(behavior.threat, body_size(vehicle), Ink::threat);
        }
        if constexpr (requires { V(behavior.threat) * behavior.panic_radius; }) {
            show_range(behavior.threat, behavior.panic_radius);
        }
        if constexpr (requires { behavior.slowing_radius; }) {
            show_range(behavior.target, behavior.slowing_radius);
            show_range(behavior.target, behavior.stop_radius);
        }
        if constexpr (requires { Shape<V>(behavior.region); }) {
            draw(pen, behavior.region, Ink::guide);
        }
        if constexpr (requires { std::tuple_size<decltype(B::members)>::value; }) {
            std::apply([&](const auto&... each) { (show_member(each), ...); }, behavior.members);
        } else if constexpr (requires { behavior.members.begin(); }) {
            for (const auto& each : behavior.members) {
                show_member(each);
            }
        }
        if constexpr (requires { draw(pen, vehicle, behavior.map); }) {
            draw(pen, vehicle, behavior.map);
            for_each_danger(behavior.dangers, [&](const auto& danger) {
                if constexpr (requires { danger.shape; }) {
                    draw(pen, danger.shape, Ink::danger);
                }
            });
        }
        if constexpr (requires { draw(pen, vehicle, *behavior.neighbors); }) {
            if (behavior.neighbors) {
                draw(pen, vehicle, *behavior.neighbors, {.layers = behavior.layers});
            }
        }
        if constexpr (requires { draw(pen, *behavior.path); }) {
            if (behavior.path) {
                draw(pen, *behavior.path);
            }
        }
        if constexpr (requires { behavior.behavior; }) {
            show(behavior.behavior);
        }
    }

    void show(const Pursue<V>& pursue) {
        pen.line(pursue.position, pursue.aim(vehicle), Ink::guide);
        pen.cross(pursue.aim(vehicle), body_size(vehicle), Ink::target);
    }

    void show(const Evade<V>& evade) { show_range(evade.position, evade.panic_radius); }

    void show(const Wander<V>& wander) {
        const Scalar<V> distance = 4 * body_size(vehicle);
        const V point =
            vehicle.position + wander_aim(vehicle, wander.state.point, wander.strength) * distance;
        pen.ball(vehicle.position + vehicle.course() * distance, wander.strength * distance,
                 Ink::guide);
        pen.cross(point, distance / 12, Ink::target);
    }

    template <Vector3 World, Member B>
    void show(const OnGround<World, B>& walker) {
        using Flat = typename GroundPlane<V>::Flat;
        const Scalar<V> height = walker.ground.height(vehicle.position);
        auto flat_pen = veer::pen<Flat>([&](Flat from, Flat to, Ink ink) {
            pen.line(walker.ground.lift_point(from, height), walker.ground.lift_point(to, height),
                     ink);
        });
        flat_pen.velocity_scale = pen.velocity_scale;
        Workings<Flat, decltype(flat_pen)>{flat_pen, walker.ground.flatten(vehicle), dt}.show(
            walker.behavior);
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

} // namespace detail

/// Draws the actual and the desired velocity, and what the behaviour is working from: targets,
/// ranges, the wander circle, context maps, paths, neighbours, and each member of a combiner.
/// It asks a copy of the behaviour, so it changes nothing that the behaviour holds by value.
template <Vector V, detail::PenFor<V> P, Behavior<V> B>
    requires std::copy_constructible<B>
void explain(P& pen, const Vehicle<V>& vehicle, const B& behavior, Scalar<V> dt) {
    B copy = behavior;
    const Steering<V> steering = copy(vehicle, dt);
    detail::Workings<V, P>{pen, vehicle, dt}.show(behavior);
    draw(pen, vehicle, steering);
}

} // namespace veer
