#pragma once

#include <veer/context/barred_goal.hpp>
#include <veer/context/detour.hpp>
#include <veer/context/summing_methods.hpp>
#include <veer/context/traffic.hpp>
#include <veer/world/detail/manoeuvring.hpp>
#include <veer/world/detail/route_sight.hpp>

namespace veer {

/// How the interest and danger maps become one direction.
enum class ContextMethod : std::uint8_t {
    /// Masks all but the least dangerous slots, takes the best of the rest, and commits to a side.
    best_slot,
    /// Sums the interest of the slots whose rays are clear. Simple, but it can stall.
    sum_of_slots,
    /// One ray a slot, lengthened by interest and shortened by danger; sums them. Soft, can stall.
    weight_map,
};

/// Follows a behaviour as closely as the dangers allow. Give each vehicle its own.
///
///     veer::ContextSteering walk{level, veer::Arrive{goal}};
///     vehicle.apply(walk(vehicle, dt), dt);
///     if (walk.blocked()) walk.behavior.target = somewhere_else;
template <detail::Danger D, detail::Member B>
class ContextSteering {
    using V = detail::VectorOf<D>;
    using T = Scalar<V>;

public:
    /// Obstacles, Neighbors, another danger, or several in a Dangers.
    detail::Held<D> dangers;
    /// The interest: any behaviour, a `veer::interest`, or several in an Interests.
    B behavior;

    /// The number of directions in the maps; from 4 to 4096.
    std::size_t slot_count = Vector2<V> ? 16 : 48;
    ContextMethod method = ContextMethod::best_slot;
    /// Seconds of travel that it senses beyond its braking distance. Raise it to swerve earlier.
    T look_ahead = T(0.75);
    /// What it likes to leave between its body and a danger. Unset, it is 0.15 of its radius.
    std::optional<T> gap = std::nullopt;
    /// Seconds that a rival interest of twice the weight takes to win; one 10% ahead takes ten
    /// times as long. Raise it for a more stubborn character.
    T hysteresis = T(0.05);
    WeightMapSettings<V> weight_map{};

    /// The maps as of the last step.
    ContextMap<V> map{};
    /// Plain data, which a game may save and restore. What is inside is Veer's own.
    struct State {
        detail::Detour<V> detour{};
        detail::Allegiance<T> allegiance{};
        /// The velocity last chosen to miss something that moves, while `dodging`.
        V dodge = V(0);
        bool dodging = false;
        /// Whether its goal is in a solid, and whether it has got as near to that as it can.
        bool goal_barred = false;
        bool stopped_short = false;
        bool route_lost = false;
        detail::Manoeuvring<V> manoeuvring{};
        /// Whether a ship has begun to turn round and brake.
        bool flipping = false;
    };
    State state{};

    ContextSteering() = default;
    ContextSteering(detail::Held<D> danger, B interest)
        : dangers(std::move(danger)), behavior(std::move(interest)) {}

    /// Whether it has found no way on. It keeps trying at intervals, in case the world changes.
    [[nodiscard]] bool blocked() const { return state.detour.blocked || state.stopped_short; }

    /// Whether the game should plan again: its route is shut or out of sight, or it is `blocked`.
    /// Meanwhile it looks for a way round by itself.
    [[nodiscard]] bool needs_route() const { return state.route_lost || blocked(); }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) {
        VEER_ASSERT(slot_count >= 4 && slot_count <= 4096,
                    "ContextSteering::slot_count must be from 4 to 4096");
        VEER_ASSERT(look_ahead >= 0, "ContextSteering::look_ahead must be 0 or more");
        VEER_ASSERT(gap.value_or(0) >= 0, "ContextSteering::gap must be 0 or more");
        detail::MapAccess::orient(map, vehicle, detail::clamp<std::size_t>(slot_count, 4, 4096));
        const Wishes wishes = ask_interests(vehicle, dt);
        if (!(dt > 0 && vehicle.max_speed > 0 && detail::is_sound(vehicle))) {
            Steering<V> unchanged = detail::without_turn(wishes[0].steering);
            add_turns(unchanged, wishes);
            return unchanged;
        }
        state.allegiance.update(wishes, hysteresis, dt);
        Wish wish = wishes[state.allegiance.leader];

        Senses senses = sense(vehicle, wish, dt);
        follow_route(senses, wish);
        make_way(senses, wish);
        const bool on_route = wish.steering.route.state == detail::RouteState::open;
        const Motion chosen = on_route ? Motion{wish.steering.linear, wish.steering.weight,
                                                wish.steering.goal_distance}
                                       : probe(senses, wishes, wish, dt);
        // The journey is the same, whichever way it turns for now.
        Steering<V> steering = detail::without_turn(wish.steering);
        steering.goal = detail::goal_of(wish.steering, vehicle);
        steering.route.state = needs_route() ? detail::RouteState::lost : steering.route.state;
        redirect(steering, chosen);
        miss_movers(senses, steering);
        detail::drop_manoeuvre_if_turned(vehicle, wish.direction, steering);
        if (detail::has_turning_circle(vehicle)) {
            state.manoeuvring.steer(senses.turn_sweep(dt), steering);
        }
        guard(senses, steering, dt);
        add_turns(steering, wishes);
        return steering;
    }

private:
    using Wish = detail::Wish<V>;
    using Wishes = std::array<Wish, detail::interest_count<B>>;
    using Senses = detail::Senses<V, detail::Held<D>>;
    static_assert(detail::interest_count<B> > 0, "veer: Interests needs at least one member");

    /// The parts of a Steering that avoidance changes.
    struct Motion {
        V linear;
        T weight;
        T goal_distance;
    };

    static void redirect(Steering<V>& steering, const Motion& motion) {
        steering.other_weight *= steering.weight > 0 ? motion.weight / steering.weight : 0;
        steering.linear = motion.linear;
        steering.weight = motion.weight;
        steering.goal_distance = motion.goal_distance;
    }

    [[nodiscard]] Wishes ask_interests(const Vehicle<V>& vehicle, T dt) {
        Wishes wishes;
        detail::for_each_interest(behavior, [&]<class Member>(Member& member, std::size_t index) {
            if constexpr (detail::is_custom_interest<Member>) {
                wishes[index] = detail::wish_of(member, vehicle, map, state.detour.wish);
            } else {
                wishes[index] = Wish::from(detail::consult_finite(member, vehicle, dt), vehicle);
            }
        });
        return wishes;
    }

    /// A route is knowledge and a probe is a guess, so while the route is open it does not probe.
    void follow_route(const Senses& senses, Wish& wish) {
        using detail::RouteState;
        const Vehicle<V>& vehicle = senses.vehicle;
        Steering<V>& steering = wish.steering;
        if (steering.route.state == RouteState::unchecked) {
            detail::RouteSight<V>{vehicle, nearby_, senses.radius}.guide(steering);
            wish.aim(vehicle);
        }
        state.route_lost = steering.route.state == RouteState::lost;
        if (steering.route.state != RouteState::open) {
            return;
        }
        // A blend or a moving goal may have turned it off the route, and other dangers may lie on
        // it.
        const T needed = detail::lesser(steering.goal_distance, senses.reach);
        const bool turned = (steering.other_weight > 0 || steering.route.arriving) &&
                            nearby_.clearance({vehicle.position, wish.direction, needed,
                                               vehicle.radius}) < needed / 2;
        if (turned || senses.ask_others(wish.direction, needed) < needed ||
            nearby_.way_out(vehicle.radius * T(0.9)) != V(0)) {
            steering.route.state = RouteState::none;
            return;
        }
        state = {.allegiance = state.allegiance,
                 .dodge = state.dodge,
                 .dodging = state.dodging,
                 .manoeuvring = state.manoeuvring,
                 .flipping = state.flipping};
        for (ContextSlot<V>& slot : map) {
            slot = {.direction = slot.direction};
        }
        map.heading = wish.direction;
    }

    /// Fills the maps, and picks a way from them.
    [[nodiscard]] Motion probe(Senses& senses, const Wishes& wishes, Wish& wish, T dt) {
        const V way_out = nearby_.way_out(senses.vehicle.radius);
        within_reach(senses, wish, dt);
        const T needed = map_dangers(senses, wish.steering.goal_distance);
        map_interests(senses.vehicle, wishes);
        const detail::Course<V> course = method == ContextMethod::best_slot
                                             ? take_best(senses, wishes, wish, needed, dt)
                                             : take_sum(senses, wish);
        map.heading = course.direction;
        return drive(senses, wish, course, way_out, dt);
    }

    /// The Obstacles among its dangers, if any.
    [[nodiscard]] Ref<Obstacles<V>> solids() const {
        Ref<Obstacles<V>> found;
        detail::for_each_danger(dangers, [&]<class Each>(const Each& each) {
            if constexpr (std::same_as<Each, Obstacles<V>>) {
                found = found ? found : Ref<Obstacles<V>>(each);
            }
        });
        return found;
    }

    /// Searching for a way to a goal inside a solid would never end.
    void within_reach(const Senses& senses, Wish& wish, T dt) {
        const Vehicle<V>& vehicle = senses.vehicle;
        const T distance = wish.steering.goal_distance;
        // Asking the level at every step would cost as much as sensing does.
        // A point on the way may be in a solid, too, but the route goes on beyond it.
        const bool is_goal = detail::goal_of(wish.steering, vehicle).journey <=
                             distance + detail::body_size(vehicle);
        const bool suspect =
            is_goal && (state.goal_barred || distance < senses.reach || state.detour.failures > 0 ||
                        (state.detour.troubled() && distance < T(1e9) &&
                         nearby_.holds(vehicle.position + wish.direction * distance)));
        state.goal_barred = state.stopped_short = false;
        if (const Ref<Obstacles<V>> level = suspect ? solids() : Ref<Obstacles<V>>{}) {
            if (const auto other = detail::next_best_goal(wish, *level, vehicle, dt)) {
                wish = *other;
                state.goal_barred = true;
                state.stopped_short = wish.steering.goal_distance < detail::body_size(vehicle);
            }
        }
    }

    [[nodiscard]] Senses sense(const Vehicle<V>& vehicle, const Wish& wish, T dt) {
        const T size = detail::body_size(vehicle);
        const T speed = vehicle.speed();
        const T lag = look_ahead + detail::greater(vehicle.response_time, 2 * dt) +
                      detail::flip_time(vehicle);
        const T cruise = detail::clamp(wish.speed, vehicle.max_speed / 4, vehicle.max_speed);
        // A heavy body must also have time to swerve, by this many radians, before it has to brake.
        constexpr T swerve = T(0.3);
        const T braking = detail::sure_braking(vehicle);
        const T swerving = detail::stopping_distance(speed, braking, T(0)) * (2 * swerve);
        const T reach = 2 * size + detail::least_turn_radius(vehicle) +
                        detail::greater(T(0), swerving - speed * look_ahead) +
                        detail::stopping_distance(detail::greater(speed, cruise / 2), braking, lag);
        // The worse its trouble, the tighter the gaps that it will take.
        const T trouble = state.detour.angle + static_cast<T>(state.detour.failures);
        const T radius = vehicle.radius + gap.value_or(size * detail::wall_gap<T>) / (1 + trouble);
        const T extent =
            detail::greater(extent_of(wish.steering.route), detail::turning_horizon(vehicle));
        nearby_.begin(vehicle, detail::greater(reach, extent) + radius,
                      detail::lesser(2 * lag + speed / (vehicle.max_acceleration() + speed / 8 +
                                                        detail::tiny<T>),
                                     T(1e6)));
        detail::for_each_danger(dangers, [&](const auto& danger) {
            if constexpr (requires { gather(danger, vehicle, nearby_); }) {
                gather(danger, vehicle, nearby_);
            }
        });
        map.reach = reach;
        return {vehicle, dangers, nearby_, reach, radius, cruise};
    }

    /// Keeps off the place where it means to stop while something is about to run through it.
    void make_way(const Senses& senses, Wish& wish) const {
        const Vehicle<V>& vehicle = senses.vehicle;
        // A bend in a route is no place to stop.
        const T journey = detail::goal_of(wish.steering, vehicle).journey;
        const T distance = length_squared(wish.direction) > 0
                               ? detail::greater(wish.steering.goal_distance, journey)
                               : 0;
        const V stop = vehicle.position + wish.direction * distance;
        if (distance > 2 * senses.reach || nearby_.way_to_dodge(stop, senses.radius) == V(0)) {
            return;
        }
        const V dodge = nearby_.way_to_dodge(vehicle.position, senses.radius);
        wish = Wish::from(steer_to_velocity(vehicle, dodge * vehicle.max_speed), vehicle);
    }

    /// Returns the clearance that leaves a slot unmasked: the horizon, or near the best there is.
    T map_dangers(Senses& senses, T goal_distance) {
        const T size = detail::body_size(senses.vehicle);
        T best = senses.measure(map);
        if (best < size) {
            // Hemmed in: give up the gap.
            senses.radius = senses.vehicle.radius;
            best = senses.measure(map);
        }
        const T horizon = detail::clamp(goal_distance, size / 100, senses.reach);
        for (ContextSlot<V>& slot : map) {
            slot.danger = detail::greater(T(0), (horizon - slot.clearance) / horizon);
            if (nearby_.any_moving()) {
                const T time = nearby_.time_to_mover(slot.direction * senses.speed, senses.radius);
                slot.danger = detail::greater(slot.danger, 1 - time / nearby_.time());
            }
        }
        return best >= horizon ? horizon : detail::greater(size / 100, best * T(0.9));
    }

    void map_interests(const Vehicle<V>& vehicle, const Wishes& wishes) {
        for (ContextSlot<V>& slot : map) {
            slot.interest = 0;
        }
        detail::for_each_interest(behavior, [&]<class Member>(Member& member, std::size_t index) {
            const Wish& wish = wishes[index];
            for (ContextSlot<V>& slot : map) {
                T interest = 0;
                if constexpr (detail::is_custom_interest<Member>) {
                    interest = static_cast<T>(member.function(vehicle, slot.direction));
                } else if (method == ContextMethod::best_slot) {
                    interest = wish.lobe(slot.direction);
                } else {
                    interest = wish.steering.weight * detail::dot(wish.direction, slot.direction);
                }
                slot.interest = detail::greater(slot.interest, interest);
            }
        });
    }

    [[nodiscard]] detail::Course<V> take_best(const Senses& senses, const Wishes& wishes,
                                              Wish& wish, T needed, T dt) {
        for (ContextSlot<V>& slot : map) {
            slot.score = slot.clearance >= needed ? slot.interest : 0;
        }
        if (length_squared(wish.direction) == 0) {
            state.detour = {};
            return {};
        }
        T direct = senses.clearance(wish.direction);
        if (direct < needed && state.detour.angle < T(1.4)) {
            needed = detail::lesser(needed, clearance_onward(senses, wish.direction));
        }
        detail::Course<V> best_slot{wish.direction, direct};
        if (direct < needed) {
            T best = -2;
            for (const ContextSlot<V>& slot : map) {
                const T cos = detail::dot(slot.direction, wish.direction);
                if (slot.clearance >= needed && cos > best) {
                    best = cos;
                    best_slot = {slot.direction, slot.clearance};
                }
            }
            if (!state.detour.troubled() &&
                defect(senses, wishes, wish.lobe(best_slot.direction), needed)) {
                wish = wishes[state.allegiance.leader];
                direct = senses.clearance(wish.direction);
                best_slot = {wish.direction, direct};
            }
        }
        state.detour.track(wish.direction, senses.vehicle, dt);
        return state.detour.steer(senses, direct, needed, wish.steering.goal_distance, best_slot);
    }

    /// A fast vehicle senses far, and in a bend no ray is clear that far but the one back. So until
    /// it is slow and close, the best of the onward slots is good enough.
    [[nodiscard]] T clearance_onward(const Senses& senses, const V& wish) const {
        T best = 0;
        for (const ContextSlot<V>& slot : map) {
            best = detail::dot(slot.direction, wish) > T(0.3)
                       ? detail::greater(best, slot.clearance)
                       : best;
        }
        return detail::greater(best * T(0.8), 5 * detail::body_size(senses.vehicle));
    }

    /// Changes to a rival whose way is open and worth more than the leader's best open slot.
    /// It does so once: going back and forth between two barred ways would reach neither.
    bool defect(const Senses& senses, const Wishes& wishes, T to_beat, T needed) {
        const std::size_t barred = state.allegiance.leader;
        if (state.allegiance.passed_over < wishes.size() || wishes.size() == 1) {
            return false;
        }
        for (std::size_t index = 0; index < wishes.size(); ++index) {
            const Wish& rival = wishes[index];
            if (index != barred && rival.steering.weight > to_beat && to_beat > 0 &&
                length_squared(rival.direction) > 0 &&
                senses.clearance(rival.direction) >= needed) {
                to_beat = rival.steering.weight;
                state.allegiance = {index, 0, barred,
                                    T(0.9) * to_beat / wishes[barred].steering.weight};
            }
        }
        return state.allegiance.leader != barred;
    }

    [[nodiscard]] detail::Course<V> take_sum(const Senses& senses, const Wish& wish) {
        const V sum = method == ContextMethod::sum_of_slots
                          ? detail::sum_open_slots(map)
                          : detail::sum_weight_map(map, weight_map, senses.vehicle);
        const auto [direction, length] = to_polar(sum);
        const bool stalled = length <= wish.steering.weight / 100;
        state.detour = {.wish = wish.direction,
                        .blocked = stalled && length_squared(wish.direction) > 0};
        return stalled ? detail::Course<V>{}
                       : detail::Course<V>{direction, senses.clearance(direction)};
    }

    /// Goes along `course` no faster than it can stop, and out of anything that it overlaps.
    [[nodiscard]] static Motion drive(const Senses& senses, const Wish& wish,
                                      const detail::Course<V>& course, const V& way_out, T dt) {
        const Vehicle<V>& vehicle = senses.vehicle;
        const bool straight = course.direction == wish.direction;
        const T goal_distance = wish.steering.goal_distance;
        T speed = wish.speed;
        if (length_squared(course.direction) > 0 && course.clearance < senses.reach) {
            const T lag = 2 * detail::response_lag(vehicle, dt);
            speed =
                detail::lesser(speed, detail::stopping_speed(course.clearance,
                                                             detail::sure_braking(vehicle), lag));
        }
        const auto [out, depth] = to_polar(way_out);
        if (straight && speed == wish.speed && depth == 0) {
            return {wish.steering.linear, wish.steering.weight, goal_distance};
        }
        // Overlapped by half its radius or more, it only wants out.
        const T urgency = detail::lesser(T(1), 2 * depth / detail::body_size(vehicle));
        const V velocity =
            course.direction * (speed * (1 - urgency)) + out * (vehicle.max_speed * urgency);
        const bool goal_ahead = detail::distance(course.direction, wish.direction) * goal_distance <
                                2 * detail::body_size(vehicle);
        const T weight = wish.steering.weight > 0 ? wish.steering.weight : T(1);
        return {(velocity - vehicle.velocity) * weight, weight,
                goal_ahead ? goal_distance : T(unlimited)};
    }

    void miss_movers(const Senses& senses, Steering<V>& steering) {
        const Vehicle<V>& vehicle = senses.vehicle;
        const detail::Traffic<V, detail::Held<D>> traffic{senses,
                                                          vehicle.desired_velocity(steering)};
        const bool was_dodging =
            std::exchange(state.dodging, nearby_.any_moving() && traffic.peril(traffic.wish) > 0);
        if (!state.dodging) {
            return;
        }
        state.dodge = traffic.thread(map, was_dodging ? state.dodge : vehicle.velocity);
        map.heading = normalize_or(state.dodge);
        const T weight = detail::greater(T(1), steering.weight);
        redirect(steering, {(state.dodge - vehicle.velocity) * weight, weight, T(unlimited)});
    }

    /// A heading that is clear does not make momentum safe. If the next step would leave too little
    /// room to stop in a straight line, this brakes now, while there still is room.
    void guard(const Senses& senses, Steering<V>& steering, T dt) {
        const Vehicle<V>& vehicle = senses.vehicle;
        const auto [direction, speed] = to_polar(vehicle.next_velocity(steering, dt));
        // A ship that gave up a flip as soon as it was just safe would never finish one.
        const T flips = std::exchange(state.flipping, false) ? 4 : 1;
        const T stop = detail::stopping_distance(speed, detail::emergency_braking(vehicle),
                                                 dt + detail::flip_time(vehicle) * flips);
        const T radius = vehicle.radius + (senses.radius - vehicle.radius) / 8;
        const bool inside = detail::length(nearby_.way_out(0)) > 0;
        if (speed == 0 || inside || detail::is_flyer(vehicle) ||
            senses.hard_clearance({vehicle.position, direction, stop, radius}) >= stop) {
            return;
        }
        const Steering<V> brake =
            detail::emergency_stop(vehicle, vehicle.desired_velocity(steering), dt);
        redirect(steering, {brake.linear, brake.weight, T(unlimited)});
        state.flipping = detail::is_ship(vehicle);
        steering.manoeuvre = {};
        steering.turn = brake.turn;
        steering.turn_weight = brake.turn_weight;
    }

    /// Facing is no concern of avoidance: every interest's turn passes through.
    static void add_turns(Steering<V>& steering, const Wishes& wishes) {
        for (const Wish& wish : wishes) {
            steering.turn += wish.steering.turn;
            steering.turn_weight += wish.steering.turn_weight;
            steering.sets_roll = steering.sets_roll || wish.steering.sets_roll;
        }
    }

    detail::Surroundings<V> nearby_;
};

template <detail::Danger D, detail::Member B>
ContextSteering(const D&, B) -> ContextSteering<D, B>;

} // namespace veer
