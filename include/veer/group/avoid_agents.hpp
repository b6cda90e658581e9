#pragma once

#include <veer/core/ref.hpp>
#include <veer/group/detail/arrival.hpp>
#include <veer/group/detail/crowd_pass.hpp>
#include <veer/group/detail/crowd_walls.hpp>
#include <veer/group/detail/fixtures.hpp>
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
    struct State {
        /// What it chose at the last step, and the velocity that it preferred.
        detail::Intent<V> intent{};
        V preferred = V(0);
        detail::RightOfWay<V> right_of_way{};
        detail::Arrival<V> arrival{};
        detail::FixtureDetour<V> detour{};
        bool route_lost = false;
    };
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
        Steering<V> steering = detail::consult(behavior, vehicle, dt);
        if (!(dt > 0 && vehicle.max_speed > 0 && look_ahead > 0 && detail::is_sound(vehicle))) {
            return steering;
        }
        safe_.begin(vehicle, dt);
        look_at_walls(vehicle, steering, dt);
        if (neighbors) {
            const auto& snapshot = detail::NeighborAccess::snapshot(*neighbors);
            const detail::CrowdView<V> view{vehicle, snapshot, neighbors->range(), layers,
                                            state.intent};
            const bool passed_on = vehicle.intent.shown() || !state.intent.shown();
            choose(view, steering, dt);
            if (!passed_on) {
                snapshot.mailbox().post(view.index, state.intent);
            }
        } else {
            const detail::Snapshot<V> nobody;
            choose({vehicle, nobody, T(0), layers, state.intent}, steering, dt);
        }
        steering.intent = state.intent;
        detail::CrowdWalls<V>{vehicle, walls_}.bound(safe_);
        keep_safe(vehicle, velocity_to_take(vehicle), steering, dt);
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
        T reach = detail::greater(radius + safe_.horizon(vehicle),
                                  detail::CrowdWalls<V>::two_lanes(vehicle) - vehicle.radius);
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

    /// The soft layer. It also gathers the neighbours' limits for the hard one.
    void choose(const detail::CrowdView<V>& view, const Steering<V>& wanted, T dt) {
        const Vehicle<V>& vehicle = view.vehicle;
        auto& [intent, last_preferred, right_of_way, arrival, detour, route_lost] = state;
        const V& velocity = intent.velocity;
        view.snapshot.prefetch_peer(*this, view.self);
        const T standing = vehicle.max_speed * Constants::standing_speed;

        // With no opinion it comes to rest, or each nudge would send it coasting off for ever.
        Goal<V> goal = detail::goal_of(wanted, vehicle);
        goal = wanted.weight > 0 && detail::is_in_bounds(goal.offset) ? goal : Goal<V>{0};
        const V wish = wanted.weight > 0 ? vehicle.desired_velocity(wanted) : V(0);
        Polar<V> preferred = to_polar(arrival.steer(view, obstacles, goal, wish, held_up(), dt));
        preferred.length = detail::lesser(preferred.length, vehicle.max_speed);
        const bool past_goal = arrival.walking_past > 0;
        const T journey = past_goal ? T(unlimited) : goal.journey;
        const T holds_for = past_goal ? T(unlimited) : wanted.goal_distance;

        const T own_time =
            dt + detail::lesser(holds_for, T(unlimited)) / (glm::length(velocity) + standing);
        const bool near_wall = !walls_.pieces().empty();
        const bool queues = near_wall || wanted.route.state != detail::RouteState::none;
        const bool in_one_lane = detail::CrowdWalls<V>{vehicle, walls_}.in_one_lane();
        detail::CrowdPressure<V> pressure =
            detail::CrowdPass<V>{view, velocity, own_time, look_ahead, queues, in_one_lane, dt}.run(
                safe_);
        if ((pressure.fixture_near || detour.side != 0) && preferred.length > standing &&
            !waiting()) {
            preferred.direction = detour.turn(view, walls_, preferred.direction,
                                              detail::lesser(holds_for, view.range), goal, dt);
        } else {
            detour = {};
        }
        if (arrival.parked || journey < detail::body_size(vehicle)) {
            // Static friction: one who is done walking ignores a slight push.
            pressure.cost.force -=
                truncate(pressure.cost.force, vehicle.max_speed * Constants::push_threshold);
        }
        descend(vehicle, preferred, pressure.cost, goal, dt);

        const typename detail::RightOfWay<V>::Step step{preferred, pressure.pusher_rank > 0,
                                                        near_wall, in_one_lane};
        right_of_way.update(vehicle, step, dt);
        arrival.review(vehicle, journey, held_up(), step, dt);
        // Near its goal, the others find that from its heading.
        const bool homing = journey < detail::body_size(vehicle) * Constants::near_range &&
                            arrival.place == V(0) && !waiting() && journey <= holds_for * T(1.01);
        const V heading = homing ? normalize_or(goal.offset) : preferred.direction;
        // In one lane its queue does not back it, or giving up its claim would change nothing.
        const T inherited =
            detail::greater(pressure.pusher_rank, in_one_lane ? 0 : pressure.follower_rank);
        intent = {velocity,
                  right_of_way.rank(vehicle, journey, waiting(), inherited, view.tie_break()),
                  waiting() ? T(unlimited) : journey, heading};
    }

    /// Moves the chosen velocity toward the least cost. It follows a change of the preferred
    /// velocity at once, so that an agent alone moves just as its behaviour would.
    void descend(const Vehicle<V>& vehicle, const Polar<V>& wish,
                 const detail::VelocityCost<V>& cost, const Goal<V>& goal, T dt) {
        const V preferred = wish.direction * wish.length;
        detail::VelocityBounds<V> bounds;
        detail::CrowdWalls<V>{vehicle, walls_}.bound(bounds, state.intent.velocity, dt);
        if (goal.radius > 0 && goal.journey < detail::body_size(vehicle)) {
            // Nobody is pushed inside the ring that it means to stop on.
            const V out = normalize_or(-goal.offset, vehicle.forward);
            const T least = detail::lesser(T(0), glm::dot(out, preferred));
            bounds.add(out, least);
            safe_.discourage(-out, -least);
        }
        const T share = dt / (dt + Constants::relaxation_time);
        const V pull = preferred - state.preferred +
                       (state.preferred - state.intent.velocity + cost.force +
                        detail::speed_pull(state.intent.velocity, wish)) *
                           share;
        const V velocity = bounds.confine(state.intent.velocity + cost.response_to(pull), cost);
        // A velocity that decayed for ever would reach the denormals, which are slow.
        const T squared = length_squared(velocity);
        const bool sound = squared > detail::tiny<T> && squared < detail::square(T(unlimited));
        state.intent.velocity = sound ? truncate(velocity, vehicle.max_speed) : V(0);
        state.preferred = preferred;
    }

    /// The chosen velocity, slid along whoever has not made way yet.
    [[nodiscard]] V velocity_to_take(const Vehicle<V>& vehicle) {
        const V& chosen = state.intent.velocity;
        if (state.arrival.parked &&
            glm::length(chosen) < vehicle.max_speed * Constants::standing_speed / 2) {
            return V(0);
        }
        return safe_.empty() ? chosen : truncate(safe_.slide(chosen), vehicle.max_speed);
    }

    /// The hard layer: steers for `velocity`, unless the step would leave too little room to stop.
    void keep_safe(const Vehicle<V>& vehicle, const V& velocity, Steering<V>& steering, T dt) {
        steering.linear = velocity - vehicle.velocity;
        steering.weight = 1;
        steering.other_weight = 0;
        if (safe_.empty()) {
            return;
        }
        const V step = vehicle.next_velocity(steering, dt);
        if (safe_.allows(step)) {
            return;
        }
        const Steering<V> mended =
            vehicle.forward_only
                ? detail::emergency_stop(vehicle, velocity, dt)
                : detail::steer_at_once(vehicle, safe_.mend(step, vehicle.velocity), dt);
        steering.linear = mended.linear;
        steering.weight = mended.weight;
        if (vehicle.forward_only) {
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
