#pragma once

#include <veer/debug/draw_world.hpp>
#include <veer/veer.hpp>

namespace veer::detail {

/// Whether it is an OnGround, whose inner behaviour is drawn in the plane's own coordinates.
template <class B>
concept Grounded = requires(const B& walker) {
    requires std::derived_from<B,
                               OnGround<decltype(walker.ground.origin), decltype(walker.behavior)>>;
};

/// Draws what a behaviour is working from, so that the library itself need not know of drawing.
/// It reads public fields by name, which serves a game's own behaviours and wrappers as well as
/// Veer's. Those of Veer's that have more to show also have a `show_behavior`.
template <Vector V, PenFor<V> P>
struct BehaviorDrawer {
    P& pen;
    const Vehicle<V>& vehicle;
    Scalar<V> dt;

    template <Member B>
    void show(const B& behavior) {
        if constexpr (requires { behavior.explain(pen, vehicle, dt); }) {
            behavior.explain(pen, vehicle, dt);
        } else {
            if constexpr (requires { this->show_behavior(behavior); }) {
                show_behavior(behavior);
            }
            show_points(behavior);
            show_region(behavior);
            show_members(behavior);
            show_senses(behavior);
            if constexpr (requires { this->show(behavior.behavior); } && !Grounded<B>) {
                show(behavior.behavior);
            }
        }
    }

    // A game's field may have one of these names and mean something else, so each type is checked.

    template <Member B>
    void show_points(const B& behavior) {
        if constexpr (requires { this->mark(behavior.target, Ink::target); }) {
            mark(behavior.target, Ink::target);
            if constexpr (requires {
                              this->show_range(behavior.target, behavior.slowing_radius);
                          }) {
                show_range(behavior.target, behavior.slowing_radius);
                if constexpr (requires {
                                  this->show_range(behavior.target, behavior.stop_radius);
                              }) {
                    show_range(behavior.target, behavior.stop_radius);
                }
            }
        }
        if constexpr (requires { this->mark(behavior.state.target, Ink::target); }) {
            pen.cross(behavior.state.target, body_size(vehicle) / 2, Ink::target);
        }
        if constexpr (requires { this->mark(behavior.threat, Ink::threat); }) {
            mark(behavior.threat, Ink::threat);
            if constexpr (requires { this->show_range(behavior.threat, behavior.panic_radius); }) {
                show_range(behavior.threat, behavior.panic_radius);
            }
        }
    }

    template <Member B>
    void show_region(const B& behavior) {
        if constexpr (std::derived_from<B, StayWithin<V>>) {
            if (const Ref<Obstacles<V>> regions =
                    static_cast<const StayWithin<V>&>(behavior).regions) {
                draw(pen, *regions, Ink::guide);
                return;
            }
        }
        if constexpr (requires { Shape<V>(behavior.region); }) {
            draw(pen, Shape<V>(behavior.region), Ink::guide);
        }
    }

    template <Member B>
    void show_members(const B& behavior) {
        if constexpr (requires { std::tuple_size<decltype(behavior.members)>::value; }) {
            std::apply([&](const auto&... each) { (show_member(each), ...); }, behavior.members);
        } else if constexpr (requires {
                                 *behavior.members.begin();
                                 behavior.members.end();
                             }) {
            for (const auto& each : behavior.members) {
                show_member(each);
            }
        }
    }

    /// Its maps and zones, its neighbours, and its path.
    template <Member B>
    void show_senses(const B& behavior) {
        if constexpr (requires { draw(pen, vehicle, behavior.map); }) {
            draw(pen, vehicle, behavior.map);
            if constexpr (requires {
                              requires Danger<std::remove_cvref_t<decltype(behavior.dangers)>>;
                          }) {
                for_each_danger(behavior.dangers, [&]<Danger Kind>(const Kind& danger) {
                    if constexpr (std::same_as<Kind, Zone<V>>) {
                        draw(pen, danger.shape, Ink::danger);
                    }
                });
            }
        }
        if constexpr (requires {
                          draw(pen, vehicle, *behavior.neighbors, NeighborQuery<V>{});
                          !behavior.neighbors;
                      }) {
            NeighborQuery<V> query;
            if constexpr (requires { std::uint32_t{behavior.layers}; }) {
                query.layers = behavior.layers;
            }
            if (behavior.neighbors) {
                draw(pen, vehicle, *behavior.neighbors, query);
            }
        }
        if constexpr (requires {
                          draw(pen, *behavior.path);
                          !behavior.path;
                      }) {
            if (behavior.path) {
                draw(pen, *behavior.path);
            }
        }
    }

    void show_behavior(const Park<V>& park) {
        mark(park.position, Ink::target);
        pen.arrow(park.position, park.forward * (2 * body_size(vehicle)), Ink::target);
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

    void mark(const V& point, Ink ink) { pen.cross(point, body_size(vehicle), ink); }

    template <std::destructible B>
    void show_member(const B& member) {
        if constexpr (Behavior<B, V> && std::copy_constructible<B>) {
            B copy = member;
            const Steering<V> steering = copy(vehicle, dt);
            pen.arrow(vehicle.position,
                      vehicle.desired_velocity(steering) * (steering.weight * pen.velocity_scale),
                      Ink::member);
        }
        if constexpr (Member<B>) {
            show(member);
        }
    }

    void show_range(const V& center, Number auto range) {
        const auto radius = static_cast<Scalar<V>>(range);
        if (radius > 0 && radius < Scalar<V>(unlimited)) {
            pen.ball(center, radius, Ink::guide);
        }
    }
};

} // namespace veer::detail
