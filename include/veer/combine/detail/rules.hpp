#pragma once

#include <veer/combine/detail/members.hpp>

#include <array>

// How Blend, Priority and Budget make one Steering of their members'.
namespace veer::detail {

/// Adding to -0 is exactly nothing, so the compiler drops it; adding to +0 it must keep.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE Steering<V> empty_sum() {
    return {.linear = V(-Scalar<V>(0)), .weight = -Scalar<V>(0)};
}

/// Adds up every member.
struct SumRule {
    template <Vector V, std::size_t... Index>
    [[nodiscard]] VEER_DETAIL_INLINE static Steering<V>
    combine([[maybe_unused]] Member auto& all, [[maybe_unused]] const Vehicle<V>& vehicle,
            [[maybe_unused]] Scalar<V> dt, std::index_sequence<Index...> /*indices*/) {
        [[maybe_unused]] std::array<Steering<V>, sizeof...(Index)> parts{
            consult(std::get<Index>(all), vehicle, dt)...};
        Steering<V> total = empty_sum<V>();
        Sum<V> sum;
        (sum.add(total, parts[Index]), ...);
        // A sum is finite only if every term is, so one test serves.
        if (!is_finite(total.linear) || (total.turn_weight != 0 && !is_finite(total.turn)))
            [[unlikely]] {
            (drop_non_finite(parts[Index]), ...);
            total = empty_sum<V>();
            sum = {};
            (sum.add(total, parts[Index]), ...);
        }
        sum.finish(total);
        return total;
    }
};

/// Consults members in order. `Rule::add(take, steering, vehicle, dt)` passes what it wants of each
/// one's answer to `take`, and returns whether to go on.
template <std::semiregular Rule>
struct InOrder {
    template <Vector V, std::size_t... Index>
    [[nodiscard]] VEER_DETAIL_INLINE static Steering<V>
    combine([[maybe_unused]] Member auto& all, [[maybe_unused]] const Vehicle<V>& vehicle,
            [[maybe_unused]] Scalar<V> dt, std::index_sequence<Index...> /*indices*/) {
        Steering<V> total = empty_sum<V>();
        Sum<V> sum;
        [[maybe_unused]] const auto take = [&](const Steering<V>& part)
                                               VEER_DETAIL_INLINE_LAMBDA { sum.add(total, part); };
        [[maybe_unused]] Rule rule;
        static_cast<void>((
            rule.add(take, consult_finite(std::get<Index>(all), vehicle, dt), vehicle, dt) && ...));
        sum.finish(total);
        return total;
    }
};

/// Takes the first opinion on where to go, and the first up to there on where to face.
struct FirstOpinionRule {
    bool has_turn = false;

    template <Vector V>
    bool add(const std::invocable<Steering<V>> auto& take, const Steering<V>& steering,
             const Vehicle<V>& /*vehicle*/, Scalar<V> /*dt*/) {
        if (!has_turn) {
            has_turn = steering.turn_weight != 0;
            take(turn_only(steering));
        }
        if (!(steering.weight > 0)) {
            return true;
        }
        take(without_turn(steering));
        return false;
    }
};

/// Takes members until they have asked for all of the force.
struct SpendRule {
    double spent = 0; ///< As a share of the vehicle's force.

    template <Vector V>
    bool add(const std::invocable<Steering<V>> auto& take, const Steering<V>& steering,
             const Vehicle<V>& vehicle, Scalar<V> dt) {
        using T = Scalar<V>;
        // The length of `linear` that takes the whole force.
        const T whole = vehicle.max_acceleration() * greater(vehicle.response_time, dt);
        const T left = whole * static_cast<T>(1 - spent);
        const T cost = to_polar(steering.linear).length;
        Steering<V> granted = steering;
        if (cost > left) {
            granted.linear *= left / cost;
            granted.weight *= left / cost;
        } else if (cost > 0) {
            spent += static_cast<double>(cost / whole);
        }
        take(granted);
        return cost <= left;
    }
};

} // namespace veer::detail
