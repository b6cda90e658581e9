#pragma once

#include <veer/behaviors/detail/turning/manoeuvring.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>
#include <veer/group/detail/arrival.hpp>
#include <veer/group/detail/corridor_swap.hpp>
#include <veer/group/detail/crossing.hpp>
#include <veer/group/detail/crowd_pass.hpp>
#include <veer/group/detail/crowd_walls.hpp>
#include <veer/group/detail/decision.hpp>
#include <veer/group/detail/herding.hpp>
#include <veer/group/detail/progress.hpp>
#include <veer/group/detail/standing_bodies.hpp>

namespace veer::detail {

/// What an agent in a crowd carries from one step to the next.
template <Vector V>
struct CrowdState {
    /// What it chose at its last decision.
    Intent<V> intent{};
    Decision<V> decision{};
    bool route_lost = false;
    RightOfWay<V> right_of_way{};
    Arrival<V> arrival{};
    CorridorSwap<V> swap{};
    StandingDetour<V> detour{};
    Progress<V> progress{};
    /// Whether it is in a heap, and far from any body that is not.
    bool deep_in_heap = false;
    /// Whether it overlaps walls, and has found that they do not let it slide out.
    bool wedged_in_walls = false;
    Manoeuvring<V> manoeuvring{};
};

/// One agent's choice of a velocity. docs/architecture.md gives the model.
template <Vector V>
struct SoftLayer {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;

    CrowdState<V>& state;
    const CrowdView<V>& view;
    Ref<Obstacles<V>> level;
    /// The part of the level that is within the near range.
    const Surroundings<V>& walls;
    /// Empty. It leaves here the limits that other bodies set.
    SafeVelocities<V>& safe;
    T look_ahead;
    T dt;

    const Vehicle<V>& vehicle = view.vehicle;
    /// Seconds since its last decision.
    T elapsed = greater(state.decision.age, dt);
    bool near_wall = !walls.pieces().empty();
    T passage_width = CrowdWalls<V>{vehicle, walls}.passage_width();
    bool in_passage = passage_width < view.near_range + view.size;

    /// Sets the state's intent from what a behaviour wants.
    VEER_DETAIL_INLINE void choose(const Steering<V>& wanted) const {
        Plan plan = plan_of(wanted);
        const SafeAdvance<V> hard{view, safe, dt};
        // The last few of a heap may be pressed into a corner, where the usual rules do better.
        if (state.intent.journey == Intent<V>::leaving_heap && !state.progress.distrusts() &&
            leave_heap(plan, hard)) [[unlikely]] {
            return;
        }
        const T speed = detail::length(state.intent.velocity) + view.standing_speed;
        const bool queues =
            near_wall || (wanted.route.state != RouteState::none && !state.arrival.waiting);
        CrowdPressure<V> pressure =
            CrowdPass<V>{view,
                         speed / (plan.holds_for + speed * elapsed),
                         look_ahead,
                         queues,
                         CrowdWalls<V>{vehicle, walls}.on_left_of(state.intent.heading),
                         dt}
                .run(hard);
        if (pressure.in_heap && leave_heap(plan, hard)) [[unlikely]] {
            return;
        }

        const bool going = plan.preferred.length > view.standing_speed && !state.arrival.waiting;
        state.detour.distrusts = state.detour.distrusts || state.progress.distrusts();
        if (going && (pressure.standing_near || state.detour.side != 0 || state.detour.distrusts)) {
            plan.preferred.direction =
                state.detour.turn(view, walls, plan.preferred.direction,
                                  lesser(plan.holds_for, view.range), plan.goal, elapsed);
        } else {
            state.detour = {};
        }
        if (pressure.traffic_near) [[unlikely]] {
            plan.preferred = to_polar(
                mind_traffic(view, plan.preferred.direction * plan.preferred.length, look_ahead));
        }
        Herding<V> herding;
        if (walls.any_moving() || pressure.herded_near) [[unlikely]] {
            herding = Herding<V>::of(view, walls, pressure.herded_near);
            plan.preferred = to_polar(
                herding.allow(plan.preferred.direction * plan.preferred.length, vehicle.max_speed));
        }
        if (herding.speed > 0) {
            state.right_of_way = {};
            pressure.pusher_rank = 0;
        }
        const V velocity =
            descend(plan, pressure.cost, herding, greater(decision_interval(plan, pressure), dt));

        state.right_of_way.update(
            view, {plan.preferred, pressure.pusher_rank, near_wall, in_passage}, elapsed);
        if (state.progress.resting) {
            state.right_of_way.held_up = 1;
        }
        constexpr T two_abreast = 4; // In radii.
        const bool single_file =
            passage_width < view.size * (two_abreast + Constants::personal_space);
        constexpr T clearly_yielding = T(1) / 3; // On its scale of 0 to 1.
        const bool gave_way = state.right_of_way.yielding > clearly_yielding;
        state.swap.update(view, plan.goal,
                          {going ? plan.preferred.direction : V(0), single_file, gave_way},
                          elapsed);
        declare(velocity, plan);
        if (herding.speed > 0) {
            state.decision.follows = false;
            state.intent.rank = vehicle.priority + 1;
            state.intent.journey = Intent<V>::herded;
            state.intent.heading = herding.direction;
        }
    }

private:
    /// What it would do if nobody were in its way.
    struct Plan {
        Goal<V> goal;
        Polar<V> preferred;
        /// The length of the way that is left, and how far `preferred` holds.
        T journey;
        T holds_for;
        /// What its behaviour asks for.
        V wish;
    };

    [[nodiscard]] VEER_DETAIL_INLINE Plan plan_of(const Steering<V>& wanted) const {
        Goal<V> goal = goal_of(wanted, vehicle);
        goal = wanted.weight > 0 && is_in_bounds(goal.offset) ? goal : Goal<V>{0};
        const V wish = preferred_velocity(vehicle, wanted);
        const V given = goal.offset - wanted.route.goal_shift;
        const V velocity = state.arrival.steer(view, level, goal, given, wish,
                                               state.right_of_way.held_up, elapsed);
        const bool parked = state.arrival.parked;
        const T journey = given == goal.offset ? goal.journey : detail::length(given);
        state.progress.update(view, level, walls,
                              {given, journey, parked ? V(0) : wish, state.route_lost && !parked,
                               wanted.route.halted && !parked, parked},
                              elapsed);
        if (state.progress.resting) [[unlikely]] {
            state.swap = {};
            return {goal, {V(0), 0}, goal.journey, 0, wish};
        }
        if (state.swap.pushing()) {
            return {goal, {state.swap.direction, vehicle.max_speed}, unlimited, unlimited, wish};
        }
        const auto [direction, speed] = to_polar(state.swap.stands ? V(0) : velocity);
        return {goal,
                {direction, lesser(speed, vehicle.max_speed)},
                goal.journey,
                clamp(wanted.goal_distance, T(0), T(unlimited)),
                wish};
    }

    /// Makes its choice, and returns true, unless it is out of the heap.
    [[nodiscard]] VEER_DETAIL_RARE bool leave_heap(const Plan& plan,
                                                   const SafeAdvance<V>& hard) const {
        const HeapSurvey<V> heap = Heap<V>{hard}.survey();
        if (!heap.overlaps) {
            return false;
        }
        safe.clear();
        Heap<V>{hard}.keep_off_outsiders();
        state.deep_in_heap = !heap.outsider_near;
        const V velocity = confine(heap.velocity, {}, V(0), V(0));
        state.decision.begin(view, {plan.wish, velocity, velocity},
                             greater(Constants::reaction_time, dt), dt);
        state.decision.follows = false;
        state.intent = {
            velocity,         vehicle.priority + 1, Intent<V>::leaving_heap, normalize_or(velocity),
            vehicle.position, vehicle.position,     state.intent.time};
        return true;
    }

    /// Seconds. In the open a reaction time will do, unless it goes more than its width in that.
    /// In a tight spot it would make a crowd sway.
    [[nodiscard]] VEER_DETAIL_INLINE T decision_interval(const Plan& plan,
                                                         const CrowdPressure<V>& pressure) const {
        const bool fast = plan.preferred.length * Constants::reaction_time > 2 * view.size;
        const bool hemmed_in = !safe.empty();
        const bool tight = hemmed_in || near_wall || fast || pressure.pusher_rank > 0 ||
                           plan.journey < view.near_range;
        constexpr T tight_share = T(1) / 4;
        return Constants::reaction_time * (tight ? tight_share : 1);
    }

    /// The last velocity, moved toward the least cost. It follows a change of the preferred
    /// velocity at once, so that an agent alone moves just as its behaviour would.
    [[nodiscard]] VEER_DETAIL_INLINE V descend(const Plan& plan, VelocityCost<V> cost,
                                               const Herding<V>& herding, T interval) const {
        const V& last = state.intent.velocity;
        // A car gives way by backing off, in its own time.
        const Polar<V> wish = !can_pivot(vehicle)
                                  ? plan.preferred
                                  : state.right_of_way.giving_way(view, walls, plan.preferred);
        V preferred = wish.direction * wish.length;
        const bool at_goal = plan.goal.journey < view.size;
        if (at_goal && near_wall) [[unlikely]] {
            preferred = slide_along_walls(preferred);
        }
        const T share = interval / (interval + Constants::relaxation_time);
        const V& before = state.decision.preferred;
        // For one of higher priority, or one that does not avoid, it backs off freely.
        const T firmness = 1 - lesser(T(1), state.right_of_way.inherited);
        cost.add_backing(last + preferred - before, wish.direction,
                         firmness * wish.length / vehicle.max_speed);
        const V pull =
            preferred - before + (before - last + speed_pull(last, wish) + cost.force) * share;
        V velocity = last + cost.response_to(pull);
        const bool on_ring = at_goal && plan.goal.radius > 0;
        if (near_wall || on_ring) {
            velocity = confine(velocity, cost, preferred,
                               on_ring ? normalize_or(-plan.goal.offset, vehicle.forward) : V(0));
        }
        if (herding.direction != V(0)) [[unlikely]] {
            velocity = herding.allow(velocity, vehicle.max_speed);
        }
        // One who means to stand does not creep. Nor may a velocity decay into the slow denormals.
        const T least = tiny<T> + (wish.length > 0 ? T(0) : square(resting_speed(vehicle)));
        const T squared = length_squared(velocity);
        const bool kept = squared > least && squared < square(T(unlimited));
        velocity = kept ? truncate(velocity, vehicle.max_speed) : V(0);
        state.decision.begin(view, {plan.wish, preferred, velocity}, interval, dt);
        return velocity;
    }

    /// Pressing toward a goal that touches a wall would make the agent bounce there for ever.
    [[nodiscard]] V slide_along_walls(const V& preferred) const {
        VelocityBounds<V> bounds;
        CrowdWalls<V>{vehicle, walls}.bound(bounds, V(0), dt);
        return bounds.confine(preferred, {});
    }

    /// Keeps a velocity off the walls, and from going inside the ring that it means to stop on.
    [[nodiscard]] V confine(const V& velocity, const VelocityCost<V>& cost, const V& preferred,
                            const V& out_of_ring) const {
        VelocityBounds<V> bounds;
        CrowdWalls<V>{vehicle, walls}.bound(bounds, state.intent.velocity, dt);
        if (out_of_ring != V(0)) {
            bounds.add(out_of_ring, lesser(T(0), detail::dot(out_of_ring, preferred)));
        }
        return bounds.confine(velocity, cost);
    }

    VEER_DETAIL_INLINE void declare(const V& velocity, const Plan& plan) const {
        const bool waiting = state.arrival.waiting || state.progress.resting;
        state.intent = {velocity,
                        state.right_of_way.rank(view, plan.journey, waiting),
                        waiting ? T(unlimited) : plan.journey,
                        plan.preferred.direction,
                        vehicle.position + state.arrival.place_for(plan.goal, vehicle),
                        vehicle.position,
                        state.intent.time};
    }
};

} // namespace veer::detail
