#pragma once

#include <veer/context/context_map.hpp>
#include <veer/context/interests.hpp>
#include <veer/detail/function_ref.hpp>

#include <span>

// Turns each kind of interest into a direction and a speed.
namespace veer::detail {

/// The way and the speed that one interest asks for.
template <Vector V>
struct Preference {
    V direction = V(0); ///< Zero if it wants to stand still.
    Scalar<V> speed = 0;
    Scalar<V> weight = 0;
    /// Whether it is the peak of a custom interest, which fills the map by itself.
    bool custom = false;

    [[nodiscard]] VEER_DETAIL_INLINE static Preference
    of(const Steering<V>& steering, const Vehicle<V>& vehicle, bool custom = false) {
        const auto [direction, speed] = to_polar(vehicle.desired_velocity(steering));
        // A preference under the resting speed over this has no direction.
        constexpr Scalar<V> still_divisor = 100;
        return {speed > resting_speed(vehicle) / still_divisor ? direction : V(0), speed,
                steering.weight, custom};
    }

    /// Its interest in a direction at this cosine from its own: a dot-product lobe, widened so that
    /// it ranks backward ones too.
    template <std::semiregular Cosine>
    [[nodiscard]] VEER_DETAIL_INLINE Cosine lobe(const Cosine& cos) const {
        return (cos + Scalar<V>(1)) * weight * Scalar<V>(0.5);
    }
};

/// What all the interests ask for.
template <Vector V>
struct Preferences {
    std::span<const Preference<V>> each;
    /// Their whole Steerings; null if there is only one.
    const Steering<V>* rivals;
    /// If any are custom, the greatest of those in a direction.
    FunctionRef<Scalar<V>, const V&> custom;
};

template <Member B>
inline constexpr bool is_custom_interest = false;
template <Member F>
inline constexpr bool is_custom_interest<CustomInterest<F>> = true;

template <Member B>
inline constexpr bool has_custom_interest = is_custom_interest<B>;
template <Member... Bs>
inline constexpr bool has_custom_interest<Interests<Bs...>> =
    std::disjunction_v<std::bool_constant<is_custom_interest<Bs>>...>;

template <Member B>
inline constexpr std::size_t interest_count = 1;
template <Member... Bs>
inline constexpr std::size_t interest_count<Interests<Bs...>> = sizeof...(Bs);

/// The single interests, as a tuple.
template <Member B>
[[nodiscard]] std::tuple<B&> interests_in(B& single) {
    return {single};
}

template <Member... Bs>
[[nodiscard]] std::tuple<Bs...>& interests_in(Interests<Bs...>& several) {
    return several.members;
}

/// 0 unless `interest` is a custom one.
template <Vector V, Member B>
[[nodiscard]] Scalar<V> custom_interest([[maybe_unused]] B& interest,
                                        [[maybe_unused]] const Vehicle<V>& vehicle,
                                        [[maybe_unused]] const V& direction) {
    if constexpr (is_custom_interest<B>) {
        return greater(Scalar<V>(0), static_cast<Scalar<V>>(interest.function(vehicle, direction)));
    } else {
        return 0;
    }
}

/// Moves `peak` to the top of a parabola through it and the points `step` to either side.
template <Vector V>
[[nodiscard]] V climb(const std::invocable<V> auto& height, const V& peak, const V& side,
                      Scalar<V> step) {
    using T = Scalar<V>;
    const T left = height(swung(peak, side, step));
    const T right = height(swung(peak, side, -step));
    const T bend = 2 * height(peak) - left - right;
    const T shift = bend > 0 ? clamp((left - right) / (2 * bend), T(-1), T(1)) : T(0);
    return swung(peak, side, shift * step);
}

/// What a custom interest asks for: its best slot, refined between slots. `map` still holds
/// the last step's dangers, and `last_preference` is what was followed then.
template <Vector V, Member F>
[[nodiscard]] Steering<V> steer_to_peak(CustomInterest<F>& custom, const Vehicle<V>& vehicle,
                                        const ContextMap<V>& map, const V& last_preference) {
    using T = Scalar<V>;
    const auto height = [&](const V& direction) {
        return custom_interest(custom, vehicle, direction);
    };
    // With the penalty at 1 / hysteresis_gain^2, a peak that was left for its danger is not
    // returned to merely because the danger has dropped out of reach.
    constexpr T hysteresis_gain = T(1.25);
    V peak(0);
    T best = 0;
    for (const ContextSlot<V>& slot : map) {
        constexpr T same_peak = T(0.85); // The cosine of 32 degrees.
        const bool familiar = detail::dot(slot.direction, last_preference) > same_peak;
        const T value = height(slot.direction) * (familiar ? hysteresis_gain : T(1)) /
                        (slot.danger > 0 ? square(hysteresis_gain) : T(1));
        if (value > best) {
            best = value;
            peak = slot.direction;
        }
    }
    if (best == 0) {
        return {};
    }
    for (const T step : {map.spacing(), map.spacing(), map.spacing() / 4}) {
        peak = climb(height, peak, perpendicular(peak), step);
        if constexpr (Vector3<V>) {
            peak = climb(height, peak, detail::cross(peak, perpendicular(peak)), step);
        }
    }
    return steer_to_velocity(vehicle, peak * vehicle.max_speed) * height(peak);
}

} // namespace veer::detail
