#pragma once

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
        VEER_ASSERT(slot_count >= 4 && slot_count <= 4096,
                    "ContextSteering::slot_count must be from 4 to 4096");
        VEER_ASSERT(look_ahead >= 0, "ContextSteering::look_ahead must be 0 or more");
        VEER_ASSERT(gap.value_or(0) >= 0, "ContextSteering::gap must be 0 or more");
        map.prefetch(detail::Internal{});
        const Wishes wishes = ask_interests(vehicle, dt);
        if (!(dt > 0 && vehicle.max_speed > 0 && detail::is_computable(vehicle))) {
            Steering<V> unchanged = detail::without_turn(wishes[0].steering);
            add_turns(unchanged, wishes);
            return unchanged;
        }
        state.commitment.update(wishes, hysteresis, dt);
        const auto fill = [&] { map_interests(vehicle, wishes); };
        detail::Surroundings<V> nearby{nearby_};
        const detail::ContextStep<V, detail::Held<D>> step{
            {vehicle, wishes, fill, method, weight_map, map, state, dt},
            dangers,
            look_ahead,
            gap,
            nearby};
        Steering<V> steering = step.run();
        add_turns(steering, wishes);
        return steering;
    }

private:
    using Wish = detail::Wish<V>;
    using Wishes = std::array<Wish, detail::interest_count<B>>;
    static_assert(detail::interest_count<B> > 0, "veer: Interests needs at least one member");

    [[nodiscard]] Wishes ask_interests(const Vehicle<V>& vehicle, T dt) {
        const auto orient_map = [&] {
            map.orient(detail::Internal{}, vehicle,
                       detail::clamp<std::size_t>(slot_count, 4, 4096));
        };
        if constexpr (detail::has_custom_interest<B>) {
            orient_map();
        }
        Wishes wishes;
        detail::for_each_interest(behavior, [&]<class Member>(Member& member, std::size_t index) {
            if constexpr (detail::is_custom_interest<Member>) {
                wishes[index] = detail::wish_of(member, vehicle, map, state.detour.wish);
            } else {
                wishes[index] = Wish::from(detail::consult_finite(member, vehicle, dt), vehicle);
            }
        });
        if constexpr (!detail::has_custom_interest<B>) {
            orient_map(); // As late as it can be, so that its memory has arrived.
        }
        return wishes;
    }

    void map_interests(const Vehicle<V>& vehicle, const Wishes& wishes) {
        detail::for_each_interest(behavior, [&]<class Member>(Member& member, std::size_t index) {
            const Wish& wish = wishes[index];
            const bool lobed = method == ContextMethod::best_slot;
            for (ContextSlot<V>& slot : map) {
                T interest = 0;
                if constexpr (detail::is_custom_interest<Member>) {
                    interest = static_cast<T>(member.function(vehicle, slot.direction));
                } else if (lobed) {
                    interest = wish.lobe(slot.direction);
                } else {
                    interest = wish.steering.weight * detail::dot(wish.direction, slot.direction);
                }
                slot.interest = detail::greater(index > 0 ? slot.interest : T(0), interest);
            }
        });
    }

    /// Facing is no concern of avoidance: every interest's turn passes through.
    static void add_turns(Steering<V>& steering, const Wishes& wishes) {
        for (const Wish& wish : wishes) {
            steering.turn += wish.steering.turn;
            steering.turn_weight += wish.steering.turn_weight;
            steering.sets_roll = steering.sets_roll || wish.steering.sets_roll;
        }
    }

    typename detail::Surroundings<V>::Memory nearby_;
};

template <detail::Danger D, detail::Member B>
ContextSteering(const D&, B) -> ContextSteering<D, B>;

} // namespace veer
