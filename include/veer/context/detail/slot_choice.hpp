#pragma once

#include <veer/context/context_method.hpp>
#include <veer/context/detail/context_state.hpp>
#include <veer/context/detail/slot_sums.hpp>
#include <veer/context/detail/wish.hpp>
#include <veer/context/summing_methods.hpp>

namespace veer::detail {

/// Fills the context maps, and picks a direction from them. `D` is the dangers.
template <Vector V, std::move_constructible D>
struct SlotChoice {
    using T = Scalar<V>;

    const Vehicle<V>& vehicle;
    /// What each interest asks for, and a call that sets each slot's interest from them.
    std::span<const Wish<V>> wishes;
    FunctionRef<void> map_interests;
    ContextMethod method{};
    const WeightMapSettings<V>& weight_map;
    ContextMap<V>& map;
    ContextState<V>& state;
    T dt;

    /// It may change `wish` for a rival whose way is open.
    [[nodiscard]] Course<V> choose(Senses<V, D>& senses, Wish<V>& wish) const {
        const T needed = map_dangers(senses, wish.steering.goal_distance);
        map_interests();
        const Course<V> course = method == ContextMethod::best_slot
                                     ? take_best(senses, wish, needed)
                                     : take_sum(senses, wish);
        map.heading = course.direction;
        return course;
    }

private:
    /// Returns the clearance that leaves a slot unmasked: the horizon, or near the best there is.
    [[nodiscard]] T map_dangers(Senses<V, D>& senses, T goal_distance) const {
        const T size = body_size(vehicle);
        T best = senses.measure(map);
        if (best < size) {
            // Hemmed in: give up the gap.
            senses.radius = vehicle.radius;
            best = senses.measure(map);
        }
        const T horizon = clamp(goal_distance, negligible_length(vehicle), senses.reach);
        for (ContextSlot<V>& slot : map) {
            slot.danger = greater(T(0), (horizon - slot.clearance) / horizon);
        }
        if (senses.nearby.any_moving()) {
            for (ContextSlot<V>& slot : map) {
                const T time =
                    senses.nearby.time_to_mover(slot.direction * senses.speed, senses.radius);
                slot.danger = greater(slot.danger, 1 - time / senses.nearby.time());
            }
        }
        constexpr T nearly_best = T(0.9); // Of the longest clearance.
        return best >= horizon ? horizon : greater(negligible_length(vehicle), best * nearly_best);
    }

    [[nodiscard]] Course<V> take_best(const Senses<V, D>& senses, Wish<V>& wish, T needed) const {
        for (ContextSlot<V>& slot : map) {
            slot.score = only_if(slot.clearance >= needed, slot.interest);
        }
        if (length_squared(wish.direction) == 0) {
            state.detour = {};
            return {};
        }
        T direct = senses.clearance(wish.direction);
        constexpr T sideways = T(1.4); // Radians.
        if (direct < needed && state.detour.angle < sideways) {
            needed = lesser(needed, clearance_onward(wish.direction));
        }
        Course<V> best_slot{wish.direction, direct};
        if (direct < needed) {
            best_slot = nearest_open(wish.direction, needed).value_or(best_slot);
            if (!state.detour.has_side() &&
                change_leader(senses, wish.lobe(best_slot.direction), needed)) {
                wish = wishes[state.commitment.leader];
                direct = senses.clearance(wish.direction);
                best_slot = {wish.direction, direct};
            }
        }
        state.detour.track(wish.direction, vehicle, dt);
        return state.detour.steer(senses, direct, needed, wish.steering.goal_distance, best_slot);
    }

    /// The slot nearest to `wish` that is clear for `needed`.
    [[nodiscard]] std::optional<Course<V>> nearest_open(const V& wish, T needed) const {
        constexpr T masked = 8; // Off the cosine, so that no masked slot can win.
        const ContextSlot<V>* nearest = nullptr;
        T best = -2;
        for (const ContextSlot<V>& slot : map) {
            const T cos =
                detail::dot(slot.direction, wish) - only_if(!(slot.clearance >= needed), masked);
            nearest = cos > best ? &slot : nearest;
            best = greater(best, cos);
        }
        return nearest != nullptr ? std::optional(Course<V>{nearest->direction, nearest->clearance})
                                  : std::nullopt;
    }

    /// A fast vehicle senses far, and in a bend no ray is clear that far but the one back. So until
    /// it is slow and close, the best of the onward slots is good enough.
    [[nodiscard]] T clearance_onward(const V& wish) const {
        T best = 0;
        for (const ContextSlot<V>& slot : map) {
            constexpr T onward_cos = T(0.3); // 73 degrees.
            best = greater(best,
                           only_if(detail::dot(slot.direction, wish) > onward_cos, slot.clearance));
        }
        constexpr T nearly_best = T(0.8); // Of the longest clearance onward.
        constexpr T least_needed = 5;     // In radii.
        return greater(best * nearly_best, least_needed * body_size(vehicle));
    }

    /// Changes to a rival whose way is open and worth more than the leader's best open slot.
    /// It does so once: going back and forth between two barred ways would reach neither.
    [[nodiscard]] bool change_leader(const Senses<V, D>& senses, T to_beat, T needed) const {
        const std::size_t barred = state.commitment.leader;
        if (state.commitment.passed_over < wishes.size() || wishes.size() == 1) {
            return false;
        }
        for (std::size_t index = 0; index < wishes.size(); ++index) {
            const Wish<V>& rival = wishes[index];
            if (index != barred && rival.steering.weight > to_beat && to_beat > 0 &&
                length_squared(rival.direction) > 0 &&
                senses.clearance(rival.direction) >= needed) {
                to_beat = rival.steering.weight;
                // Of the rival's weight: what the barred wish now counts for.
                constexpr T margin = T(0.9);
                state.commitment = {index, 0, barred,
                                    margin * to_beat / wishes[barred].steering.weight};
            }
        }
        return state.commitment.leader != barred;
    }

    [[nodiscard]] Course<V> take_sum(const Senses<V, D>& senses, const Wish<V>& wish) const {
        const V sum = method == ContextMethod::sum_of_slots
                          ? sum_open_slots(map)
                          : sum_weight_map(map, weight_map, vehicle);
        const auto [direction, length] = to_polar(sum);
        // A sum under the wish's weight over this counts as none.
        constexpr T stall_divisor = 100;
        const bool stalled = length <= wish.steering.weight / stall_divisor;
        state.detour = {.wish = wish.direction,
                        .blocked = stalled && length_squared(wish.direction) > 0};
        return stalled ? Course<V>{} : Course<V>{direction, senses.clearance(direction)};
    }
};

} // namespace veer::detail
