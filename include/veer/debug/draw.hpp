#pragma once

#include <veer/debug/detail/behavior_drawer.hpp>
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
            constexpr T longest = T(0.6); // Of the reach, for the best score.
            pen.line(rim, rim + slot.direction * (map.reach * longest * slot.score / best),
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
        constexpr Scalar<V> crosses_apart = 6; // The spacing over a cross's size.
        pen.cross(queue.spot(place), queue.spacing / crosses_apart,
                  place == 0 ? Ink::target : Ink::path);
    }
}

/// Draws the actual and the desired velocity, and what the behaviour is working from: targets,
/// ranges, the wander circle, context maps, paths, neighbours, and each member of a combiner.
/// It asks a copy of the behaviour, so it changes nothing that the behaviour holds by value.
///
/// A behaviour of your own is drawn by the public fields that it names as Veer's do, such as
/// `target`, `path` or a wrapper's `behavior`. To draw it another way, give it this member:
///
///     void explain(auto& pen, const veer::Vehicle<V>& vehicle, float dt) const;
template <Vector V, detail::PenFor<V> P, Behavior<V> B>
    requires std::copy_constructible<B>
void explain(P& pen, const Vehicle<V>& vehicle, const B& behavior, Scalar<V> dt) {
    B copy = behavior; // NOLINT(performance-unnecessary-copy-initialization): a call may change it
    const Steering<V> steering = copy(vehicle, dt);
    detail::BehaviorDrawer<V, P>{pen, vehicle, dt}.show(behavior);
    draw(pen, vehicle, steering);
}

} // namespace veer
