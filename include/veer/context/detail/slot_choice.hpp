#pragma once

#include <veer/context/context_method.hpp>
#include <veer/context/detail/context_state.hpp>
#include <veer/context/detail/preference.hpp>
#include <veer/context/detail/slot_sums.hpp>
#include <veer/context/summing_methods.hpp>

namespace veer::detail {

/// Fills the context maps, and picks a direction from them. `D` is the dangers.
template <Vector V, std::move_constructible D>
struct SlotChoice {
    using T = Scalar<V>;
    using L = Simd<T>;
    using LV = SimdVector<L, int{dimensions<V>}>;
    using Block = SlotBlock<V>;

    const Vehicle<V>& vehicle;
    const Preferences<V>& preferences;
    ContextMethod method{};
    const WeightMapSettings<V>& weight_map;
    ContextMap<V>& map;
    ContextState<V>& state;
    T dt;

    SlotTable<V>& table = map.table(Internal{});

    /// It may change `preference`, and its `steering`, for a rival whose way is open.
    [[nodiscard]] Course<V> choose(Senses<V, D>& senses, Preference<V>& preference,
                                   Steering<V>& steering) const {
        table.turn_with(vehicle);
        state.follower.track(preference.direction, vehicle, dt);
        const T longest = measure(senses);
        const T least = negligible_length(vehicle);
        const T horizon = clamp(steering.goal_distance, least, senses.reach);
        constexpr T nearly_best = T(0.9); // Of the longest clearance.
        // The clearance that leaves a slot unmasked.
        const T needed = longest >= horizon ? horizon : greater(least, longest * nearly_best);
        fill_slots(horizon, needed);
        add_what_simd_cannot(senses, needed);
        const Course<V> course = method == ContextMethod::best_slot
                                     ? take_best(senses, preference, steering, needed)
                                     : take_sum(senses, preference);
        map.heading = course.direction;
        return course;
    }

private:
    /// Sets each slot's clearance, and returns the longest.
    [[nodiscard]] VEER_DETAIL_INLINE T measure(Senses<V, D>& senses) const {
        const auto longest = [&] {
            senses.measure(table);
            return most_of([](const Block& block)
                               VEER_DETAIL_INLINE_LAMBDA { return block.clearance; });
        };
        if (const T length = longest(); length >= body_size(vehicle)) {
            return length;
        }
        // Hemmed in: give up the gap.
        senses.radius = vehicle.radius;
        return longest();
    }

    /// The greatest `value` of any slot, or 0.
    [[nodiscard]] VEER_DETAIL_INLINE T most_of(std::invocable<const Block&> auto value) const {
        L most;
        table.for_each_block([&](const Block& block)
                                 VEER_DETAIL_INLINE_LAMBDA { most = greater(most, value(block)); });
        return greatest(most);
    }

    void fill_slots(T horizon, T needed) const {
        const bool lobed = method == ContextMethod::best_slot;
        table.for_each_block([&](const Block& block) VEER_DETAIL_INLINE_LAMBDA {
            L interest;
            for (const Preference<V>& preference : preferences.each) {
                if (!preference.custom) {
                    const L cos = dot(LV::all(preference.direction), block.direction);
                    interest =
                        greater(interest, lobed ? preference.lobe(cos) : cos * preference.weight);
                }
            }
            table.write(block, interest, positive((L(horizon) - block.clearance) / horizon),
                        interest - where(block.clearance < needed, interest));
        });
    }

    /// Custom interests, and the danger from things that move.
    void add_what_simd_cannot(const Senses<V, D>& senses, T needed) const {
        if (preferences.custom) {
            for (ContextSlot<V>& slot : map) {
                slot.interest = greater(slot.interest, preferences.custom(slot.direction));
                slot.score = slot.clearance >= needed ? slot.interest : T(0);
            }
        }
        if (senses.nearby.any_moving()) {
            for (ContextSlot<V>& slot : map) {
                const T time =
                    senses.nearby.time_to_mover(slot.direction * senses.speed, senses.radius);
                slot.danger = greater(slot.danger, 1 - time / senses.nearby.time());
            }
        }
    }

    [[nodiscard]] Course<V> take_best(const Senses<V, D>& senses, Preference<V>& preference,
                                      Steering<V>& steering, T needed) const {
        if (length_squared(preference.direction) == 0) {
            state.follower = {};
            return {};
        }
        T direct = senses.clearance(preference.direction);
        constexpr T sideways = T(1.4); // Radians.
        if (direct < needed && state.follower.angle < sideways) {
            needed = lesser(needed, clearance_onward(preference.direction));
        }
        Course<V> best_slot{preference.direction, direct};
        if (direct < needed) {
            best_slot = nearest_open(preference.direction, needed).value_or(best_slot);
            if (!state.follower.has_side() &&
                change_leader(
                    senses, preference.lobe(detail::dot(preference.direction, best_slot.direction)),
                    needed)) {
                preference = preferences.each[state.commitment.leader];
                steering = preferences.rivals[state.commitment.leader];
                state.follower = {.preference = preference.direction};
                direct = senses.clearance(preference.direction);
                best_slot = {preference.direction, direct};
            }
        }
        return state.follower.steer(senses, direct, needed, steering.goal_distance, best_slot);
    }

    /// The slot nearest to `preference` that is clear for `needed`.
    [[nodiscard]] std::optional<Course<V>> nearest_open(const V& preference, T needed) const {
        constexpr T masked = 8; // Off the cosine, so that no masked slot can win.
        std::size_t nearest = map.size();
        T best = -2;
        table.for_each_block([&](const Block& block) VEER_DETAIL_INLINE_LAMBDA {
            const L cos = dot(block.direction, LV::all(preference)) -
                          where(block.clearance < needed, L(masked));
            const T most = greatest(cos);
            const auto element = static_cast<std::size_t>(std::countr_one((cos < most).bits()));
            nearest = most > best ? block.first + element : nearest;
            best = greater(best, most);
        });
        return nearest < map.size()
                   ? std::optional(Course<V>{map[nearest].direction, map[nearest].clearance})
                   : std::nullopt;
    }

    /// A fast vehicle senses far, and in a bend no ray is clear that far but the one back. So until
    /// it is slow and close, the best of the onward slots is good enough.
    [[nodiscard]] T clearance_onward(const V& preference) const {
        const T best = most_of([&](const Block& block) VEER_DETAIL_INLINE_LAMBDA {
            constexpr T onward_cos = T(0.3); // 73 degrees.
            return where(L(onward_cos) < dot(block.direction, LV::all(preference)),
                         block.clearance);
        });
        constexpr T nearly_best = T(0.8); // Of the longest clearance onward.
        constexpr T least_needed = 5;     // In radii.
        return greater(best * nearly_best, least_needed * body_size(vehicle));
    }

    /// Changes to a rival whose way is open and worth more than the leader's best open slot.
    /// It does so once: going back and forth between two barred ways would reach neither.
    [[nodiscard]] bool change_leader(const Senses<V, D>& senses, T to_beat, T needed) const {
        const std::size_t barred = state.commitment.leader;
        if (state.commitment.passed_over < preferences.each.size() ||
            preferences.rivals == nullptr) {
            return false;
        }
        for (std::size_t index = 0; index < preferences.each.size(); ++index) {
            const Preference<V>& rival = preferences.each[index];
            if (index != barred && rival.weight > to_beat && to_beat > 0 &&
                length_squared(rival.direction) > 0 &&
                senses.clearance(rival.direction) >= needed) {
                to_beat = rival.weight;
                // Of the rival's weight: what the barred preference now counts for.
                constexpr T margin = T(0.9);
                state.commitment = {index, 0, barred,
                                    margin * to_beat / preferences.each[barred].weight};
            }
        }
        return state.commitment.leader != barred;
    }

    [[nodiscard]] Course<V> take_sum(const Senses<V, D>& senses,
                                     const Preference<V>& preference) const {
        const V sum = method == ContextMethod::sum_of_slots
                          ? sum_open_slots(map)
                          : sum_weight_map(map, weight_map, vehicle);
        const auto [direction, length] = to_polar(sum);
        // A sum under the preference's weight over this counts as none.
        constexpr T stall_divisor = 100;
        const bool stalled = length <= preference.weight / stall_divisor;
        state.follower = {.preference = preference.direction,
                          .blocked = stalled && length_squared(preference.direction) > 0};
        return stalled ? Course<V>{} : Course<V>{direction, senses.clearance(direction)};
    }
};

} // namespace veer::detail
