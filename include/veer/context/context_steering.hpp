#pragma once

#include <veer/behaviors/follow_path.hpp> // not used here, but games rely on it
#include <veer/context/context_method.hpp>
#include <veer/context/detail/context_step.hpp>

namespace veer {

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
    using State = detail::ContextState<V>;
    State state{};

    ContextSteering() = default;
    ContextSteering(detail::Held<D> danger, B interest)
        : dangers(std::move(danger)), behavior(std::move(interest)) {}

    /// Whether it has found no way on. It keeps trying at intervals, in case the world changes.
    [[nodiscard]] bool blocked() const { return state.blocked(); }

    /// Whether the game should plan again: its route is shut or out of sight, or it is `blocked`.
    /// Meanwhile it looks for a way round by itself.
    [[nodiscard]] bool needs_route() const { return state.route_lost || blocked(); }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) {
        detail::Surroundings<V> nearby = surroundings(detail::Internal{});
        return steer_among(nearby, vehicle, dt);
    }

    /// For Veer's own layers: an empty list of walls, which uses this one's memory.
    [[nodiscard]] detail::Surroundings<V> surroundings(detail::Internal /*key*/) {
        return detail::Surroundings<V>{nearby_};
    }

    /// For the same: a step that leaves what it has gathered in `nearby`.
    [[nodiscard]] Steering<V> steer_among(detail::Surroundings<V>& nearby,
                                          const Vehicle<V>& vehicle, T dt) {
        VEER_ASSERT(slot_count >= 4 && slot_count <= 4096,
                    "ContextSteering::slot_count must be from 4 to 4096");
        VEER_ASSERT(look_ahead >= 0, "ContextSteering::look_ahead must be 0 or more");
        VEER_ASSERT(gap.value_or(0) >= 0, "ContextSteering::gap must be 0 or more");
        map.table(detail::Internal{})
            .prepare(vehicle, detail::clamp<std::size_t>(slot_count, 4, 4096));
        return std::apply([&](auto&... each) { return this->steer(nearby, vehicle, dt, each...); },
                          detail::interests_in(behavior));
    }

private:
    using Preference = detail::Preference<V>;
    using Custom = detail::FunctionRef<T, const V&>;
    static constexpr std::size_t interest_count = detail::interest_count<B>;
    static_assert(interest_count > 0, "veer: Interests needs at least one member");

    template <detail::Member First, detail::Member... Rest>
    [[nodiscard]] Steering<V> steer(detail::Surroundings<V>& nearby, const Vehicle<V>& vehicle,
                                    T dt, First& first, Rest&... rest) {
        if constexpr (detail::has_custom_interest<B>) {
            map.table(detail::Internal{}).turn_slots(vehicle);
        }
        Steering<V> steering = ask(first, vehicle, dt);
        const std::array<Steering<V>, interest_count> asked{steering, ask(rest, vehicle, dt)...};
        if (dt > 0 && vehicle.max_speed > 0 && detail::is_computable(vehicle)) {
            [[maybe_unused]] std::size_t index = 0;
            const std::array<Preference, interest_count> preferences{
                Preference::of(steering, vehicle, detail::is_custom_interest<First>),
                Preference::of(asked[++index], vehicle, detail::is_custom_interest<Rest>)...};
            const auto custom = [&](const V& direction) {
                T most = detail::custom_interest(first, vehicle, direction);
                ((most = detail::greater(most, detail::custom_interest(rest, vehicle, direction))),
                 ...);
                return most;
            };
            state.commitment.update(preferences, hysteresis, dt);
            if constexpr (interest_count > 1) {
                steering = asked[state.commitment.leader];
            }
            avoid(nearby, vehicle,
                  {preferences, interest_count > 1 ? asked.data() : nullptr,
                   detail::has_custom_interest<B> ? Custom(custom) : Custom()},
                  steering, dt);
        } else {
            detail::drop_turn(steering);
        }
        // Facing is no concern of avoidance: every interest's turn passes through.
        for (const Steering<V>& each : asked) {
            steering.turn += each.turn;
            steering.turn_weight += each.turn_weight;
            steering.sets_roll = steering.sets_roll || each.sets_roll;
        }
        return steering;
    }

    template <detail::Member Interest>
    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> ask(Interest& interest, const Vehicle<V>& vehicle,
                                                     T dt) {
        if constexpr (detail::is_custom_interest<Interest>) {
            return detail::steer_to_peak(interest, vehicle, map, state.follower.preference);
        } else {
            return detail::consult_finite(interest, vehicle, dt);
        }
    }

    VEER_DETAIL_INLINE void avoid(detail::Surroundings<V>& nearby, const Vehicle<V>& vehicle,
                                  const detail::Preferences<V>& preferences, Steering<V>& steering,
                                  T dt) {
        const detail::ContextStep<V, detail::Held<D>> step{
            {vehicle, preferences, method, weight_map, map, state, dt},
            dangers,
            look_ahead,
            gap,
            steering,
            nearby};
        step.run();
    }

    typename detail::Surroundings<V>::Memory nearby_;
};

template <detail::Danger D, detail::Member B>
ContextSteering(const D&, B) -> ContextSteering<D, B>;

ContextSteering(...) -> ContextSteering<Obstacles<glm::vec2>, detail::WrongArguments>;

template <>
class ContextSteering<Obstacles<glm::vec2>, detail::WrongArguments> {
public:
    ContextSteering(auto&&...) = delete; // veer: give (danger, behavior); join dangers in a Dangers
};

} // namespace veer
