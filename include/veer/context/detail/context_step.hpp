#pragma once

#include <veer/behaviors/detail/walls/route_sight.hpp>
#include <veer/behaviors/detail/walls/way_out.hpp>
#include <veer/context/detail/barred_goal.hpp>
#include <veer/context/detail/dodging.hpp>
#include <veer/context/detail/slot_choice.hpp>

namespace veer::detail {

/// One step of ContextSteering, whatever its interests: sense, follow the route or else pick a way
/// from the maps, miss what moves, and brake if need be. `D` is the dangers.
template <Vector V, std::move_constructible D>
struct ContextStep {
    using T = Scalar<V>;

    SlotChoice<V, D> choice;
    const D& dangers;
    T look_ahead;
    std::optional<T> gap;
    /// What the leading interest asks for. It is changed in its place, as a Steering is slow to
    /// copy.
    Steering<V>& steering;
    /// Scratch.
    Surroundings<V>& nearby;

    const Vehicle<V>& vehicle = choice.vehicle;
    ContextMap<V>& map = choice.map;
    ContextState<V>& state = choice.state;
    T dt = choice.dt;

    /// Leaves of `steering` what the dangers allow, and no turn of its own.
    VEER_DETAIL_RARE void run() const {
        Preference<V> preference = choice.preferences.each[state.commitment.leader];
        Senses<V, D> senses = sense(preference);
        follow_route(senses, preference);
        make_way(senses, preference);
        const bool probed = steering.route.state != RouteState::open;
        if (probed) {
            const Motion chosen = probe(senses, preference);
            // The journey is the same, whichever way it turns for now.
            steering.goal = goal_of(steering, vehicle);
            redirect(chosen);
            if (state.route_lost || state.blocked()) {
                steering.route.state = RouteState::lost;
            }
        }
        drop_turn(steering);
        miss_movers(senses, probed);
        const bool leaves_walls = nearby.nearest() < vehicle.radius * sunk_in<T> && leave_walls();
        drop_manoeuvre_if_turned(vehicle, preference.direction, steering);
        if (!can_pivot(vehicle)) {
            const auto cast = [&](const Ray<V>& ray) { return senses.ask_solids(ray); };
            state.manoeuvring.steer({.vehicle = vehicle, .nearby = nearby, .dt = dt, .cast = cast},
                                    steering);
        }
        if (!leaves_walls) {
            guard(senses);
        }
    }

private:
    /// The parts of a Steering that avoidance changes.
    struct Motion {
        V linear;
        T weight;
        T goal_distance;
    };

    void redirect(const Motion& motion) const {
        steering.other_weight *= steering.weight > 0 ? motion.weight / steering.weight : 0;
        steering.linear = motion.linear;
        steering.weight = motion.weight;
        steering.goal_distance = motion.goal_distance;
    }

    [[nodiscard]] Senses<V, D> sense(const Preference<V>& preference) const {
        const T size = body_size(vehicle);
        const T speed = vehicle.speed();
        const T lag = look_ahead + greater(vehicle.response_time, 2 * dt) + brake_delay(vehicle);
        constexpr T slowest_share = T(1) / 4; // Of top speed: it senses for no less.
        const T cruise =
            clamp(preference.speed, vehicle.max_speed * slowest_share, vehicle.max_speed);
        // A heavy body must also have time to swerve, by this many radians, before it has to brake.
        constexpr T swerve = T(0.3);
        const T braking = sure_braking(vehicle);
        const T swerving = stopping_distance(speed, braking, T(0)) * (2 * swerve);
        const T reach = 2 * size + least_turn_radius(vehicle) +
                        greater(T(0), swerving - speed * look_ahead) +
                        stopping_distance(greater(speed, cruise / 2), braking, lag);
        // The worse its trouble, the tighter the gaps that it will take.
        const T trouble = state.follower.angle + static_cast<T>(state.follower.failures);
        const T radius = vehicle.radius + wanted_gap() / (1 + trouble);
        const T extent = greater(extent_of(steering.route), turning_horizon(vehicle));
        constexpr T longest_stop = 8; // Seconds, even if it cannot brake.
        nearby.begin(
            vehicle, greater(reach, extent) + radius,
            lesser(2 * lag + speed / (vehicle.max_acceleration() + speed / longest_stop + tiny<T>),
                   T(1e6)));
        for_each_danger(dangers, [&]<class Each>(const Each& danger) {
            if constexpr (Gathered<Each, V>) {
                gather(danger, vehicle, nearby);
            } else if constexpr (requires { gather_ignored(danger, vehicle, radius, nearby); }) {
                gather_ignored(danger, vehicle, radius, nearby);
            }
        });
        map.reach = reach;
        return {vehicle, dangers, nearby, reach, radius, cruise};
    }

    /// A goal may touch a wall, so the gap fades over the last radius to a fixed point.
    [[nodiscard]] T wanted_gap() const {
        const T size = body_size(vehicle);
        const Goal<V>& goal = steering.goal;
        const bool closes_in = goal.journey < size && goal.radius == 0 && goal.velocity == V(0);
        return gap.value_or(size * wall_gap<T>) *
               (closes_in ? greater(T(0), goal.journey) / size : T(1));
    }

    /// Heads out of the obstacles that it is in. Returns false if it knows of no way.
    [[nodiscard]] VEER_DETAIL_RARE bool leave_walls() const {
        const Ref<Obstacles<V>> level = solids();
        const auto way = level ? way_out_of(*level, vehicle, dt) : std::nullopt;
        if (way) {
            steering = steer_to_velocity(vehicle, way->velocity);
            map.heading = normalize_or(way->velocity);
            state.follower = {};
        }
        return way.has_value();
    }

    /// Keeps off the place where it means to stop while something is about to run through it.
    void make_way(const Senses<V, D>& senses, Preference<V>& preference) const {
        if (!nearby.any_moving()) {
            return;
        }
        // A bend in a route is no place to stop.
        const T journey = goal_of(steering, vehicle).journey;
        const T distance =
            length_squared(preference.direction) > 0 ? greater(steering.goal_distance, journey) : 0;
        const V stop = vehicle.position + preference.direction * distance;
        if (distance > 2 * senses.reach ||
            nearby.dodge_from(stop, senses.radius, vehicle.max_speed) == V(0)) {
            return;
        }
        const V dodge = nearby.dodge_from(vehicle.position, senses.radius, vehicle.max_speed);
        steering = steer_to_velocity(vehicle, dodge);
        preference = Preference<V>::of(steering, vehicle);
    }

    /// A route is knowledge and a probe is a guess, so while the route is open it does not probe.
    void follow_route(const Senses<V, D>& senses, Preference<V>& preference) const {
        if (steering.route.state == RouteState::unchecked) {
            RouteSight<V>{vehicle, nearby, senses.radius}.guide(steering);
            preference = Preference<V>::of(steering, vehicle);
        }
        state.route_lost = steering.route.state == RouteState::lost;
        if (steering.route.state != RouteState::open) {
            return;
        }
        // A blend or a moving goal may have turned it off the route, and other dangers may lie on
        // it.
        const T needed = lesser(steering.goal_distance, senses.reach);
        const bool turned = (steering.other_weight > 0 || steering.route.arriving) &&
                            nearby.clearance({vehicle.position, preference.direction, needed,
                                              vehicle.radius}) < needed / 2;
        if (turned || senses.ask_others(preference.direction, needed) < needed ||
            nearby.way_out(vehicle.radius * sunk_in<T>) != V(0)) {
            steering.route.state = RouteState::none;
            return;
        }
        state.follower = {};
        state.goal_barred = state.stopped_short = false;
        map.table(Internal{}).blank();
        map.heading = preference.direction;
    }

    /// Picks a way from the maps.
    [[nodiscard]] Motion probe(Senses<V, D>& senses, Preference<V>& preference) const {
        senses.fan.spread();
        const V way_out = nearby.way_out(vehicle.radius);
        within_reach(senses, preference);
        look_further(senses, preference);
        const Course<V> course = choice.choose(senses, preference, steering);
        return drive(senses, preference, course, way_out);
    }

    /// The Obstacles among its dangers, if any.
    [[nodiscard]] Ref<Obstacles<V>> solids() const {
        Ref<Obstacles<V>> found;
        for_each_danger(dangers, [&]<class Each>(const Each& each) {
            if constexpr (std::same_as<Each, Obstacles<V>>) {
                found = found ? found : Ref<Obstacles<V>>(each);
            }
        });
        return found;
    }

    /// An orbit pulls straight back to its circle, which would undo each step round an obstacle.
    /// So while one is in the way, this heads for the place further on that the Steering names.
    void look_further(const Senses<V, D>& senses, Preference<V>& preference) const {
        const Goal<V>& goal = steering.goal;
        if (goal.journey < T(unlimited) || !(steering.goal_distance < T(unlimited)) ||
            !(detail::dot(goal.offset, preference.direction) > 0)) {
            return;
        }
        if (state.follower.has_side() ||
            senses.clearance(preference.direction) < lesser(steering.goal_distance, senses.reach)) {
            preference.direction = normalize_or(goal.offset);
            steering.linear =
                (preference.direction * preference.speed - vehicle.velocity) * steering.weight;
            steering.goal_distance = unlimited;
        }
    }

    /// Searching for a way to a goal inside a solid would never end.
    void within_reach(const Senses<V, D>& senses, Preference<V>& preference) const {
        const T distance = steering.goal_distance;
        // Asking the level at every step would cost as much as sensing does.
        // A point on the way may be in a solid, too, but the route goes on beyond it.
        const bool is_goal = goal_of(steering, vehicle).journey <= distance + body_size(vehicle);
        const bool suspect =
            is_goal &&
            (state.goal_barred || distance < senses.reach || state.follower.failures > 0 ||
             (state.follower.has_side() && distance < T(1e9) &&
              nearby.any_within(vehicle.position + preference.direction * distance, 0)));
        state.goal_barred = state.stopped_short = false;
        if (const Ref<Obstacles<V>> level = suspect ? solids() : Ref<Obstacles<V>>{}) {
            if (const auto place = open_place_on_ring(steering.goal, *level, vehicle)) {
                steering = arrive_as_preferred(preference, *place, vehicle, dt);
                preference = Preference<V>::of(steering, vehicle);
                state.goal_barred = true;
            } else if (const auto other = next_best_goal(preference, place_of_goal(preference),
                                                         *level, vehicle, dt)) {
                const V given = goal_of(steering, vehicle).offset;
                steering = *other;
                steering.route.goal_shift = steering.goal.offset - given;
                preference = Preference<V>::of(steering, vehicle);
                state.goal_barred = true;
                state.stopped_short = steering.goal_distance < body_size(vehicle);
            }
        }
    }

    /// From the vehicle. The preferred direction allows for momentum, so it does not quite point
    /// there.
    [[nodiscard]] V place_of_goal(const Preference<V>& preference) const {
        const Goal<V>& goal = steering.goal;
        return goal.journey < T(unlimited) && goal.radius == 0
                   ? goal.offset
                   : preference.direction * steering.goal_distance;
    }

    /// Goes along `course` no faster than it can stop, and out of anything that it overlaps.
    [[nodiscard]] Motion drive(const Senses<V, D>& senses, const Preference<V>& preference,
                               const Course<V>& course, const V& way_out) const {
        const bool straight = course.direction == preference.direction;
        const T goal_distance = steering.goal_distance;
        T speed = preference.speed;
        if (length_squared(course.direction) > 0 && course.clearance < senses.reach) {
            const T lag = 2 * response_lag(vehicle, dt);
            // For the last step to its goal, it gives up the gap that it likes to leave.
            const T room = straight && goal_distance < course.clearance + senses.radius
                               ? senses.hard_clearance({vehicle.position, course.direction,
                                                        senses.reach, senses.least_radius()})
                               : course.clearance;
            speed = lesser(
                speed, stopping_speed(greater(room, course.clearance), sure_braking(vehicle), lag));
            steering.route.halted = speed < lesser(preference.speed, settled_speed(vehicle));
        }
        const auto [out, depth] = to_polar(way_out);
        if (straight && speed == preference.speed && depth == 0) {
            return {steering.linear, steering.weight, goal_distance};
        }
        // Overlapped by half its radius or more, it only wants out.
        const T urgency = lesser(T(1), 2 * depth / body_size(vehicle));
        const V velocity =
            course.direction * (speed * (1 - urgency)) + out * (vehicle.max_speed * urgency);
        const bool goal_ahead =
            detail::distance(course.direction, preference.direction) * goal_distance <
            2 * body_size(vehicle);
        const T weight = steering.weight > 0 ? steering.weight : T(1);
        return {(velocity - vehicle.velocity) * weight, weight,
                goal_ahead ? goal_distance : T(unlimited)};
    }

    void miss_movers(Senses<V, D>& senses, bool probed) const {
        const bool was_dodging = std::exchange(state.dodging, false);
        if (!nearby.any_moving()) {
            return;
        }
        const Dodging<V, D> dodging{senses, vehicle.desired_velocity(steering)};
        state.dodging = dodging.collision_cost(dodging.preference) > 0;
        if (!state.dodging) {
            return;
        }
        if (!probed) {
            map.table(Internal{}).turn_slots(vehicle);
            senses.fan.spread();
        }
        state.dodge = dodging.best_velocity(map, was_dodging ? state.dodge : vehicle.velocity);
        map.heading = normalize_or(state.dodge);
        const T weight = greater(T(1), steering.weight);
        redirect({(state.dodge - vehicle.velocity) * weight, weight, T(unlimited)});
    }

    /// A heading that is clear does not make momentum safe. If the next step would leave too little
    /// room to stop in a straight line, this brakes now, while there still is room.
    void guard(const Senses<V, D>& senses) const {
        const T fastest = vehicle.speed() + vehicle.max_acceleration() * dt;
        if (can_sidestep(vehicle) &&
            senses.has_room(senses.radius + stopping_distance(lesser(fastest, T(1e9)),
                                                              emergency_braking(vehicle), dt))) {
            return;
        }
        const auto [direction, speed] = to_polar(vehicle.next_velocity(steering, dt));
        constexpr T flips_once_begun = 4;
        // A ship that gave up a flip as soon as it was just safe would never finish one.
        const T flips = std::exchange(state.flipping, false) ? flips_once_begun : 1;
        const T stop =
            stopping_distance(speed, emergency_braking(vehicle), dt + brake_delay(vehicle) * flips);
        const T radius = senses.least_radius();
        const bool inside = detail::length(nearby.way_out(0)) > 0;
        // A ship is never quite still, and to brake such a drift would keep it from turning away.
        const bool still =
            speed == 0 ||
            (turns_to_brake(vehicle) && speed * brake_delay(vehicle) < negligible_length(vehicle));
        if (still || inside || !can_stop(vehicle) ||
            senses.hard_clearance({vehicle.position, direction, stop, radius}) >= stop) {
            return;
        }
        const Steering<V> brake = emergency_stop(vehicle, vehicle.desired_velocity(steering), dt);
        redirect({brake.linear, brake.weight, T(unlimited)});
        steering.route.halted = true;
        state.flipping = turns_to_brake(vehicle);
        steering.manoeuvre = {};
        steering.turn = brake.turn;
        steering.turn_weight = brake.turn_weight;
    }
};

} // namespace veer::detail
