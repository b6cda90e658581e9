#pragma once

#include <veer/behaviors/detail/walls/route_sight.hpp>
#include <veer/behaviors/detail/walls/way_out.hpp>
#include <veer/group/detail/crowd_driving.hpp>
#include <veer/group/detail/safe_advance.hpp>
#include <veer/group/detail/soft_layer.hpp>

namespace veer::detail {

/// An agent with no `max_speed` avoids nothing. If a force moves it, it would coast into things.
template <Vector V>
VEER_DETAIL_RARE void brake_if_rooted(Steering<V>& steering, const Vehicle<V>& vehicle,
                                      Scalar<V> dt) {
    if (dt > 0 && vehicle.max_speed == 0 && is_computable(vehicle)) {
        const Steering<V> brake = steer_at_once(vehicle, V(0), dt);
        steering.linear = brake.linear;
        steering.weight = brake.weight;
    }
}

/// One step of AvoidAgents, whatever its behaviour: the walls, the soft layer, and the hard layer.
template <Vector V>
struct CrowdStep {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;

    const Vehicle<V>& vehicle;
    Ref<Obstacles<V>> obstacles;
    T look_ahead;
    std::uint32_t layers;
    CrowdState<V>& state;
    /// Scratch.
    SafeVelocities<V>& safe;
    Surroundings<V>& walls;
    T dt;

    /// Changes what the behaviour wants into what the agent does. It is the agent in slot `self`.
    VEER_DETAIL_RARE void run(Steering<V>& steering, const Snapshot<V>& snapshot, T range,
                              std::uint32_t self) const {
        // A new order ends a wait at once, or the game would take it for carried out.
        const bool decides = state.decision.is_over(dt) ||
                             (state.arrival.waiting &&
                              state.arrival.is_new(vehicle, goal_of(steering, vehicle).offset -
                                                                steering.route.goal_shift));
        look_at_walls(steering, decides);
        const CrowdView<V> view{vehicle, snapshot, range, layers, state.intent, self};
        const bool posts = needs_mailbox();
        state.intent.time = next_time(state.intent.time, snapshot.time(), dt);
        if (decides) {
            decide(view, steering);
        } else if (state.intent.journey != Intent<V>::leaving_heap) [[likely]] {
            SafeAdvance<V>{view, safe, dt}.run();
        } else if (!state.deep_in_heap) {
            Heap<V>{{view, safe, dt}}.keep_off_outsiders();
        }
        intend(steering);
        if (posts) {
            snapshot.mailbox().post(view.index, steering.intent);
        }
        add_other_limits(view, steering);
        steer(view, steering);
        keep_safe(steering);
        if (dt > T(longest_tick / 2)) [[unlikely]] {
            steering.intent.origin += vehicle.next_velocity(steering, dt) * dt;
        }
    }

    VEER_DETAIL_RARE void run_alone(Steering<V>& steering) const {
        run(steering, Snapshot<V>{}, 0, CellGrid<V>::no_slot);
    }

private:
    /// Whether its intent can reach the others only through the Neighbors. A guess from
    /// `goal_distance` will do on open ground, but taking turns at a door needs the rank.
    [[nodiscard]] VEER_DETAIL_INLINE bool needs_mailbox() const {
        return !vehicle.intent.given() && state.intent.shown() &&
               (!has_only_goal_distance(vehicle) || (obstacles && obstacles->size() > 0));
    }

    /// Gathers the walls, and follows a route among them unless an inner layer has done so.
    VEER_DETAIL_INLINE void look_at_walls(Steering<V>& steering, bool decides) const {
        const bool guides = steering.route.state == RouteState::unchecked;
        if (!guides && !obstacles) {
            walls.clear();
        } else {
            const T radius = vehicle.radius + body_size(vehicle) * wall_gap<T>;
            const T near_range = body_size(vehicle) * Constants::near_range - vehicle.radius;
            T reach = greater(radius + safe.horizon(vehicle), decides ? near_range : T(0));
            reach = guides ? greater(reach, radius + extent_of(steering.route)) : reach;
            walls.keep_only(obstacles, vehicle, reach, dt);
            if (guides) {
                RouteSight<V>{vehicle, walls, radius}.guide(steering);
            }
        }
        state.route_lost = steering.route.state == RouteState::lost;
        if (obstacles && walls.nearest() < vehicle.radius * sunk_in<T>) [[unlikely]] {
            leave_walls(steering);
        } else {
            state.wedged_in_walls = false;
        }
    }

    /// Whatever its behaviour wants, it first gets out of the walls that it is in.
    VEER_DETAIL_RARE void leave_walls(Steering<V>& steering) const {
        state.swap = {}; // It must not stand in the wall to let another agent by.
        if (const std::optional<WayOut<V>> way = way_out_of(*obstacles, vehicle, dt)) {
            steering.linear = way->velocity - vehicle.velocity;
            steering.weight = 1;
            steering.goal_distance = steering.goal.journey = unlimited;
            steering.manoeuvre = {};
            steering.route.halted = true;
            // The way out of a wedge may first lead deeper in, which the walls would not allow.
            state.wedged_in_walls = state.wedged_in_walls || state.progress.distrusts();
            if (way->through_walls || state.wedged_in_walls) {
                walls.clear();
            }
        }
    }

    /// Sets the intent of `steering` from the last decision.
    VEER_DETAIL_INLINE void intend(Steering<V>& steering) const {
        steering.intent = state.intent;
        steering.intent.origin = vehicle.position;
        steering.intent.velocity =
            state.decision.step(vehicle, steering, state.intent.velocity, dt);
    }

    /// The soft layer. Its pass over the neighbours finds their hard limits too.
    VEER_DETAIL_RARE void decide(const CrowdView<V>& view, const Steering<V>& wanted) const {
        SoftLayer<V>{state, view, obstacles, walls, safe, look_ahead + brake_delay(vehicle), dt}
            .choose(wanted);
    }

    /// What the walls, and the edge of its range, allow it in this step.
    VEER_DETAIL_INLINE void add_other_limits(const CrowdView<V>& view,
                                             const Steering<V>& steering) const {
        // In a hitch, it must not get half way to one who is out of range.
        const T unseen = view.range / 2 - vehicle.radius;
        if (const T horizon = safe.horizon(vehicle);
            horizon > unseen && horizon - vehicle.max_speed * dt < unseen) {
            safe.add(normalize_or(steering.intent.velocity), unseen, 0);
        }
        CrowdWalls<V>{vehicle, walls}.bound(safe, dt);
    }

    /// Steers for its intent, slid along whoever has not made way yet.
    VEER_DETAIL_INLINE void steer(const CrowdView<V>& view, Steering<V>& steering) const {
        if (!can_pivot(vehicle)) [[unlikely]] {
            const V preferred = state.decision.follows ? preferred_velocity(vehicle, steering)
                                                       : state.decision.preferred;
            CrowdDriving<V>{view, obstacles, safe, dt}.steer(state.manoeuvring, walls, preferred,
                                                             steering);
            return;
        }
        if (turns_to_brake(vehicle)) [[unlikely]] {
            safe.add(vehicle.course(), room_to_stop(view, vehicle.course(), dt), 0);
        }
        V velocity = steering.intent.velocity;
        if (!safe.empty()) {
            velocity = truncate(safe.slide(velocity), vehicle.max_speed);
        }
        steering.linear = velocity - vehicle.velocity;
        steering.weight = 1;
        steering.other_weight = 0;
    }

    /// The hard layer: changes a step that would leave too little room to stop.
    VEER_DETAIL_INLINE void keep_safe(Steering<V>& steering) const {
        if (safe.empty() || !can_stop(vehicle)) {
            return;
        }
        const V step = vehicle.next_velocity(steering, dt);
        if (safe.allows(step)) {
            return;
        }
        if (can_sidestep(vehicle)) {
            const V velocity = safe.mend(step, vehicle.velocity);
            const Steering<V> mended = steer_at_once(vehicle, velocity, dt);
            steering.linear = mended.linear;
            steering.weight = mended.weight;
            steering.intent.speed_cap = safe.speed_cap(velocity);
            return;
        }
        const Steering<V> brake = emergency_stop(vehicle, vehicle.desired_velocity(steering), dt);
        steering.linear = brake.linear;
        steering.weight = brake.weight;
        if (follows_nose(vehicle)) {
            steering.manoeuvre = {};
            steering.turn = brake.turn;
            steering.turn_weight = brake.turn_weight;
        }
    }
};

} // namespace veer::detail
