#pragma once

#include <veer/core/ref.hpp>
#include <veer/group/detail/arrival.hpp>
#include <veer/group/detail/crowd_pass.hpp>
#include <veer/group/detail/crowd_walls.hpp>
#include <veer/group/detail/fixtures.hpp>
#include <veer/group/detail/lane_swap.hpp>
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
        detail::LaneSwap<V> swap{};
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
                snapshot.mailbox().post(view.index, shown_intent(vehicle));
            }
        } else {
            const detail::Snapshot<V> nobody;
            choose({vehicle, nobody, T(0), layers, state.intent}, steering, dt);
        }
        steering.intent = shown_intent(vehicle);
        detail::CrowdWalls<V>{vehicle, walls_}.bound(safe_);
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

    /// What it would do if nobody were in its way.
    struct Plan {
        Goal<V> goal;
        Polar<V> preferred;
        /// The length of the way that is left, and how far `preferred` holds.
        T journey;
        T holds_for;
    };

    /// The soft layer. It also gathers the neighbours' limits for the hard one.
    void choose(const detail::CrowdView<V>& view, const Steering<V>& wanted, T dt) {
        const Vehicle<V>& vehicle = view.vehicle;
        view.snapshot.prefetch_peer(*this, view.self);
        Plan plan = plan_of(view, wanted, dt);
        const T width = detail::CrowdWalls<V>{vehicle, walls_}.passage_width();
        const bool in_passage = width < view.near_range;
        const bool near_wall = !walls_.pieces().empty();

        const T own_time =
            dt + plan.holds_for / (glm::length(state.intent.velocity) + view.standing_speed);
        const bool queues = near_wall || wanted.route.state != detail::RouteState::none;
        detail::CrowdPressure<V> pressure =
            detail::CrowdPass<V>{view, own_time, look_ahead, queues, in_passage, dt}.run(safe_);
        const bool going = plan.preferred.length > view.standing_speed && !waiting();
        if (going && (pressure.fixture_near || state.detour.side != 0)) {
            plan.preferred.direction =
                state.detour.turn(view, walls_, plan.preferred.direction,
                                  detail::lesser(plan.holds_for, view.range), plan.goal, dt);
        } else {
            state.detour = {};
        }
        if (state.arrival.parked || plan.journey < view.size) {
            // Static friction: one who is done walking ignores a slight push.
            pressure.cost.force -=
                truncate(pressure.cost.force, vehicle.max_speed * Constants::push_threshold);
        }
        descend(view, plan, pressure.cost, dt);

        state.right_of_way.update(
            view, {plan.preferred, pressure.pusher_rank > 0, near_wall, in_passage}, dt);
        const bool in_one_lane = width < view.size * (4 + Constants::personal_space);
        const bool gave_way = state.right_of_way.yielding > Constants::push_threshold;
        state.swap.update(view, plan.goal,
                          {going ? plan.preferred.direction : V(0), in_one_lane, gave_way}, dt);
        show_intent(view, plan, pressure.pusher_rank);
    }

    [[nodiscard]] Plan plan_of(const detail::CrowdView<V>& view, const Steering<V>& wanted, T dt) {
        const Vehicle<V>& vehicle = view.vehicle;
        // With no opinion it comes to rest, or each nudge would send it coasting off for ever.
        Goal<V> goal = detail::goal_of(wanted, vehicle);
        goal = wanted.weight > 0 && detail::is_in_bounds(goal.offset) ? goal : Goal<V>{0};
        const V wish = wanted.weight > 0 ? vehicle.desired_velocity(wanted) : V(0);
        const V velocity = state.arrival.steer(view, {obstacles, !walls_.pieces().empty()}, goal,
                                               wish, held_up(), dt);
        if (state.swap.pushing()) {
            return {goal, {state.swap.direction, vehicle.max_speed}, unlimited, unlimited};
        }
        const auto [direction, speed] = to_polar(state.swap.stands ? V(0) : velocity);
        return {goal,
                {direction, detail::lesser(speed, vehicle.max_speed)},
                goal.journey,
                detail::lesser(wanted.goal_distance, T(unlimited))};
    }

    void show_intent(const detail::CrowdView<V>& view, const Plan& plan, T pusher_rank) {
        // Near its goal, the others find that from its heading.
        const bool homing = plan.journey < view.near_range && state.arrival.place == V(0) &&
                            !waiting() && plan.journey <= plan.holds_for * T(1.01);
        detail::Intent<V>& intent = state.intent;
        intent.heading = homing ? normalize_or(plan.goal.offset) : plan.preferred.direction;
        intent.journey = waiting() ? T(unlimited) : plan.journey;
        intent.rank = state.right_of_way.rank(
            view, plan.journey, waiting() ? state.arrival.place_in_line : 0, pusher_rank);
    }

    /// Moves the chosen velocity toward the least cost. It follows a change of the preferred
    /// velocity at once, so that an agent alone moves just as its behaviour would.
    void descend(const detail::CrowdView<V>& view, const Plan& plan,
                 const detail::VelocityCost<V>& cost, T dt) {
        const Vehicle<V>& vehicle = view.vehicle;
        const Goal<V>& goal = plan.goal;
        const Polar<V> wish = state.right_of_way.giving_way(view, walls_, plan.preferred);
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

    /// What it shows to the others. One who is parked stands quite still, and says so.
    [[nodiscard]] detail::Intent<V> shown_intent(const Vehicle<V>& vehicle) const {
        detail::Intent<V> intent = state.intent;
        const T creeping = vehicle.max_speed * Constants::standing_speed / 2;
        if (state.arrival.parked && glm::length(intent.velocity) < creeping) {
            intent.velocity = V(0);
        }
        return intent;
    }

    /// The hard layer: steers for its intent, slid along whoever has not made way yet, unless the
    /// step would leave too little room to stop.
    void keep_safe(const Vehicle<V>& vehicle, Steering<V>& steering, T dt) {
        V velocity = steering.intent.velocity;
        if (!safe_.empty() && !(state.arrival.parked && velocity == V(0))) {
            velocity = truncate(safe_.slide(velocity), vehicle.max_speed);
        }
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
