#pragma once

#include <veer/core/detail/goal_seeking.hpp>
#include <veer/group/detail/arrival.hpp>
#include <veer/group/detail/corridor_swap.hpp>
#include <veer/group/detail/crowd_pass.hpp>
#include <veer/group/detail/crowd_walls.hpp>
#include <veer/group/detail/standing_bodies.hpp>
#include <veer/world/detail/manoeuvring.hpp>

namespace veer::detail {

/// What an agent in a crowd carries from one step to the next.
template <Vector V>
struct CrowdState {
    /// What it chose at the last step, and the velocity that it preferred.
    Intent<V> intent{};
    V preferred = V(0);
    RightOfWay<V> right_of_way{};
    Arrival<V> arrival{};
    CorridorSwap<V> swap{};
    StandingDetour<V> detour{};
    bool route_lost = false;
    Manoeuvring<V> manoeuvring{};
};

/// One agent's choice of a velocity in one step. docs/architecture.md gives the model.
template <Vector V>
struct SoftLayer {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;

    CrowdState<V>& state;
    const CrowdView<V>& view;
    Ref<Obstacles<V>> level;
    /// The part of the level that is within the near range.
    const Surroundings<V>& walls;
    /// It adds the neighbours' limits to this, for the hard layer.
    SafeVelocities<V>& safe;
    T look_ahead;
    T dt;

    const Vehicle<V>& vehicle = view.vehicle;
    bool near_wall = !walls.pieces().empty();
    T passage_width = CrowdWalls<V>{vehicle, walls}.passage_width();
    bool in_passage = passage_width < view.near_range;

    /// Sets the state's intent from what a behaviour wants.
    VEER_DETAIL_INLINE void choose(const Steering<V>& wanted) const {
        Plan plan = plan_of(wanted);
        const T speed = detail::length(state.intent.velocity) + view.standing_speed;
        const bool queues =
            near_wall || (wanted.route.state != RouteState::none && !state.arrival.waiting);
        CrowdPressure<V> pressure = CrowdPass<V>{view,       speed / (plan.holds_for + speed * dt),
                                                 look_ahead, queues,
                                                 in_passage, dt}
                                        .run(safe);

        const bool going = plan.preferred.length > view.standing_speed && !state.arrival.waiting;
        if (going && (pressure.standing_near || state.detour.side != 0)) {
            plan.preferred.direction =
                state.detour.turn(view, walls, plan.preferred.direction,
                                  lesser(plan.holds_for, view.range), plan.goal, dt);
        } else {
            state.detour = {};
        }
        if (state.arrival.parked || plan.journey < view.size) {
            // Static friction: one who is done walking ignores a slight push.
            pressure.cost.force -=
                truncate(pressure.cost.force, vehicle.max_speed * Constants::push_threshold);
        }
        const V velocity = descend(plan, pressure.cost);

        state.right_of_way.update(
            view, {plan.preferred, pressure.pusher_rank > 0, near_wall, in_passage}, dt);
        constexpr T two_abreast = 4; // In radii.
        const bool single_file =
            passage_width < view.size * (two_abreast + Constants::personal_space);
        constexpr T clearly_yielding = T(1) / 3; // On its scale of 0 to 1.
        const bool gave_way = state.right_of_way.yielding > clearly_yielding;
        state.swap.update(view, plan.goal,
                          {going ? plan.preferred.direction : V(0), single_file, gave_way}, dt);
        declare(velocity, plan, pressure.pusher_rank);
    }

private:
    /// What it would do if nobody were in its way.
    struct Plan {
        Goal<V> goal;
        Polar<V> preferred;
        /// The length of the way that is left, and how far `preferred` holds.
        T journey;
        T holds_for;
    };

    [[nodiscard]] VEER_DETAIL_INLINE Plan plan_of(const Steering<V>& wanted) const {
        // With no opinion it comes to rest, or each nudge would send it coasting off for ever.
        Goal<V> goal = goal_of(wanted, vehicle);
        goal = wanted.weight > 0 && is_in_bounds(goal.offset) ? goal : Goal<V>{0};
        const V wish = wanted.weight > 0 ? vehicle.desired_velocity(wanted) : V(0);
        const V velocity = state.arrival.steer(view, {level, near_wall}, goal, wish,
                                               state.right_of_way.held_up, dt);
        if (state.swap.pushing()) {
            return {goal, {state.swap.direction, vehicle.max_speed}, unlimited, unlimited};
        }
        const auto [direction, speed] = to_polar(state.swap.stands ? V(0) : velocity);
        return {goal,
                {direction, lesser(speed, vehicle.max_speed)},
                goal.journey,
                clamp(wanted.goal_distance, T(0), T(unlimited))};
    }

    /// The last velocity, moved toward the least cost. It follows a change of the preferred
    /// velocity at once, so that an agent alone moves just as its behaviour would.
    [[nodiscard]] VEER_DETAIL_INLINE V descend(const Plan& plan,
                                               const VelocityCost<V>& cost) const {
        const V& last = state.intent.velocity;
        // A car gives way by backing off, in its own time.
        const Polar<V> wish = has_turning_circle(vehicle)
                                  ? plan.preferred
                                  : state.right_of_way.giving_way(view, walls, plan.preferred);
        const V preferred = wish.direction * wish.length;
        const T share = dt / (dt + Constants::relaxation_time);
        const V pull = preferred - state.preferred +
                       (state.preferred - last + speed_pull(last, wish) + cost.force) * share;
        state.preferred = preferred;
        V velocity = last + cost.response_to(pull);
        const bool on_ring = plan.goal.radius > 0 && plan.goal.journey < view.size;
        if (near_wall || on_ring) {
            velocity = confine(velocity, cost,
                               on_ring ? normalize_or(-plan.goal.offset, vehicle.forward) : V(0));
        }
        // A velocity that decayed for ever would reach the denormals, which are slow.
        const T squared = length_squared(velocity);
        const bool computable = squared > tiny<T> && squared < square(T(unlimited));
        return computable ? velocity * lesser(T(1), vehicle.max_speed / square_root(squared))
                          : V(0);
    }

    /// Keeps a velocity off the walls, and from going inside the ring that it means to stop on.
    [[nodiscard]] V confine(const V& velocity, const VelocityCost<V>& cost,
                            const V& out_of_ring) const {
        VelocityBounds<V> bounds;
        CrowdWalls<V>{vehicle, walls}.bound(bounds, state.intent.velocity, dt);
        if (out_of_ring != V(0)) {
            const T least = lesser(T(0), detail::dot(out_of_ring, state.preferred));
            bounds.add(out_of_ring, least);
            safe.discourage(-out_of_ring, -least);
        }
        return bounds.confine(velocity, cost);
    }

    VEER_DETAIL_INLINE void declare(const V& velocity, const Plan& plan, T pusher_rank) const {
        const Arrival<V>& arrival = state.arrival;
        constexpr T rounding = T(1.01); // So that a straight last leg counts as the whole way.
        // Near its goal it shows the heading to that, so that the others can work out where it is.
        const bool homing = plan.journey < view.near_range && arrival.place == V(0) &&
                            !arrival.waiting && plan.journey <= plan.holds_for * rounding;
        const V heading = homing ? normalize_or(plan.goal.offset) : plan.preferred.direction;
        const T journey = arrival.waiting ? T(unlimited) : plan.journey;
        const T rank = state.right_of_way.rank(
            view, plan.journey, arrival.waiting ? arrival.place_in_line : 0, pusher_rank);
        state.intent = {velocity, rank, journey, heading};
    }
};

} // namespace veer::detail
