#pragma once

#include <veer/core/ref.hpp>
#include <veer/group/detail/crowd_driving.hpp>
#include <veer/group/detail/soft_layer.hpp>
#include <veer/world/detail/route_sight.hpp>

namespace veer {

/// Follows a behaviour as closely as is safe among other agents and, if given, walls. It sidesteps
/// early, keeps to a lane, takes its turn where there is no room to pass, and never takes a step
/// that it could not brake from. Give each vehicle its own, and make it the outermost behaviour.
///
///     veer::AvoidAgents walk{neighbors, veer::Arrive{goal}, level};
///     vehicle.apply(walk(vehicle, dt), dt);
template <Vector V, detail::Member B>
class AvoidAgents {
    using T = Scalar<V>;
    using Constants = detail::CrowdConstants<T>;

public:
    /// Its range must cover two radii and both braking distances, and is best at ten radii.
    Ref<Neighbors<V>> neighbors;
    B behavior;
    /// It slides along these and is never pushed into them. Finding a way round is for `behavior`.
    Ref<Obstacles<V>> obstacles;

    /// Seconds that it foresees. Raise it for earlier, wider swerves.
    Scalar<V> look_ahead = Constants::time_horizon;
    /// It avoids only agents on one of these layers.
    std::uint32_t layers = all_layers;

    /// Plain data, which a game may save and restore. What is inside is Veer's own.
    using State = detail::CrowdState<V>;
    State state{};

    AvoidAgents() = default;
    AvoidAgents(Ref<Neighbors<V>> agents, B wish, Ref<Obstacles<V>> walls = {})
        : neighbors(agents), behavior(std::move(wish)), obstacles(walls) {}

    /// Whether someone else has its goal, so that it only closes up on the others and waits.
    [[nodiscard]] bool waiting() const { return state.arrival.waiting; }

    /// From 0, making good speed, to 1, at a standstill.
    [[nodiscard]] Scalar<V> held_up() const { return state.right_of_way.held_up; }

    /// Whether the game should plan again: its route is out of sight, or is shut by an obstacle or
    /// by bodies that will not move. It is false while it is only waiting its turn.
    [[nodiscard]] bool needs_route() const {
        return state.route_lost || state.detour.shut_for > Constants::patience;
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        VEER_ASSERT(look_ahead > 0, "AvoidAgents::look_ahead must be above 0");
        Steering<V> steering = detail::consult_finite(behavior, vehicle, dt);
        if (!(dt > 0 && vehicle.max_speed > 0 && look_ahead > 0 && detail::is_sound(vehicle))) {
            return steering;
        }
        safe_.begin(vehicle, dt);
        look_at_walls(vehicle, steering, dt);
        if (neighbors) {
            choose(vehicle, detail::NeighborAccess::snapshot(*neighbors), neighbors->range(),
                   steering, dt);
        } else {
            choose(vehicle, detail::Snapshot<V>{}, 0, steering, dt);
        }
        keep_safe(vehicle, steering, dt);
        return steering;
    }

private:
    /// Gathers the walls, and follows a route among them unless an inner layer has done so.
    void look_at_walls(const Vehicle<V>& vehicle, Steering<V>& steering, T dt) {
        const bool guides = steering.route.state == detail::RouteState::unchecked;
        if (!guides && !obstacles) {
            walls_.begin(vehicle, 0, dt);
            state.route_lost = steering.route.state == detail::RouteState::lost;
            return;
        }
        const T radius = vehicle.radius + detail::body_size(vehicle) * detail::wall_gap<T>;
        T reach =
            detail::greater(radius + safe_.horizon(vehicle),
                            detail::body_size(vehicle) * Constants::near_range - vehicle.radius);
        reach = guides ? detail::greater(reach, radius + extent_of(steering.route)) : reach;
        walls_.begin(vehicle, reach, dt);
        if (obstacles) {
            walls_.add(*obstacles);
        }
        if (guides) {
            detail::RouteSight<V>{vehicle, walls_, radius}.guide(steering);
        }
        state.route_lost = steering.route.state == detail::RouteState::lost;
    }

    /// The soft layer: sets the intent of `steering`, and steers for that, slid along whoever has
    /// not made way yet.
    void choose(const Vehicle<V>& vehicle, const detail::Snapshot<V>& snapshot, T range,
                Steering<V>& steering, T dt) {
        const detail::CrowdView<V> view{vehicle, snapshot, range, layers, state.intent};
        snapshot.prefetch_peer(*this, view.self);
        const bool passed_on = vehicle.intent.shown() || !state.intent.shown();
        detail::SoftLayer<V>{
            state, view, obstacles, walls_, safe_, look_ahead + detail::flip_time(vehicle), dt}
            .choose(steering);
        steering.intent = state.intent;
        // In a hitch, it must not get half way to one who is out of range.
        const T unseen = range / 2 - vehicle.radius;
        if (const T horizon = safe_.horizon(vehicle);
            horizon > unseen && horizon - vehicle.max_speed * dt < unseen) {
            safe_.add(normalize_or(steering.intent.velocity), unseen, 0);
        }
        if (!passed_on) {
            snapshot.mailbox().post(view.index, steering.intent);
        }
        detail::CrowdWalls<V>{vehicle, walls_}.bound(safe_);
        if (detail::has_turning_circle(vehicle)) [[unlikely]] {
            detail::CrowdDriving<V>{view, obstacles, safe_, dt}.steer(state.manoeuvring, walls_,
                                                                      state.preferred, steering);
            return;
        }
        if (detail::is_ship(vehicle)) [[unlikely]] {
            safe_.add(vehicle.course(), detail::room_to_stop(view, vehicle.course(), dt), 0);
        }
        V velocity = steering.intent.velocity;
        if (!safe_.empty()) {
            velocity = truncate(safe_.slide(velocity), vehicle.max_speed);
        }
        steering.linear = velocity - vehicle.velocity;
        steering.weight = 1;
        steering.other_weight = 0;
    }

    /// The hard layer: changes a step that would leave too little room to stop.
    void keep_safe(const Vehicle<V>& vehicle, Steering<V>& steering, T dt) {
        if (safe_.empty() || detail::is_flyer(vehicle)) {
            return;
        }
        const V step = vehicle.next_velocity(steering, dt);
        if (safe_.allows(step)) {
            return;
        }
        const Steering<V> mended =
            !detail::is_walker(vehicle)
                ? detail::emergency_stop(vehicle, vehicle.desired_velocity(steering), dt)
                : detail::steer_at_once(vehicle, safe_.mend(step, vehicle.velocity), dt);
        steering.linear = mended.linear;
        steering.weight = mended.weight;
        if (vehicle.forward_only) {
            steering.manoeuvre = {};
            steering.turn = mended.turn;
            steering.turn_weight = mended.turn_weight;
        }
    }

    detail::SafeVelocities<V> safe_;
    detail::Surroundings<V> walls_;
};

template <Vector V, detail::Member B>
AvoidAgents(const Neighbors<V>&, B) -> AvoidAgents<V, B>;

template <Vector V, detail::Member B>
AvoidAgents(const Neighbors<V>&, B, const Obstacles<V>&) -> AvoidAgents<V, B>;

} // namespace veer
