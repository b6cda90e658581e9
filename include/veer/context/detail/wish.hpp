#pragma once

#include <veer/context/context_map.hpp>
#include <veer/context/interests.hpp>

// Turns each kind of interest into a direction and a speed.
namespace veer::detail {

/// What one interest asks for.
template <Vector V>
struct Wish {
    V direction = V(0); ///< Zero if it wants to stand still.
    Scalar<V> speed = 0;
    Steering<V> steering{};

    [[nodiscard]] static Wish from(const Steering<V>& steering, const Vehicle<V>& vehicle) {
        Wish wish{.steering = steering};
        wish.aim(vehicle);
        return wish;
    }

    /// Sets the direction and the speed from the Steering.
    void aim(const Vehicle<V>& vehicle) {
        const Polar<V> desired = to_polar(vehicle.desired_velocity(steering));
        speed = desired.length;
        // A wish under the resting speed over this has no direction.
        constexpr Scalar<V> still_divisor = 100;
        direction = speed > resting_speed(vehicle) / still_divisor ? desired.direction : V(0);
    }

    /// Its interest in a direction: a dot-product lobe, widened so that it ranks backward ones too.
    [[nodiscard]] Scalar<V> lobe(const V& toward) const {
        return steering.weight * (1 + detail::dot(direction, toward)) / 2;
    }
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

/// Calls `visit(member, index)` on each single interest.
template <Member B>
void for_each_interest(B& single, const std::copy_constructible auto& visit) {
    visit(single, std::size_t{0});
}

template <Member... Bs>
void for_each_interest(Interests<Bs...>& several, const std::copy_constructible auto& visit) {
    std::size_t index = 0;
    std::apply([&](auto&... each) { (visit(each, index++), ...); }, several.members);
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

/// Turns a custom interest into a wish: its best slot, refined between slots. `map` still holds
/// the last step's dangers, and `last_wish` is what was followed then.
template <Vector V, Member F>
[[nodiscard]] Wish<V> wish_of(CustomInterest<F>& custom, const Vehicle<V>& vehicle,
                              const ContextMap<V>& map, const V& last_wish) {
    using T = Scalar<V>;
    const auto height = [&](const V& direction) {
        return greater(T(0), static_cast<T>(custom.function(vehicle, direction)));
    };
    // With the penalty at 1 / hysteresis_gain^2, a peak that was left for its danger is not
    // returned to merely because the danger has dropped out of reach.
    constexpr T hysteresis_gain = T(1.25);
    V peak(0);
    T best = 0;
    for (const ContextSlot<V>& slot : map) {
        constexpr T same_peak = T(0.85); // The cosine of 32 degrees.
        const bool familiar = detail::dot(slot.direction, last_wish) > same_peak;
        const T value = height(slot.direction) * (familiar ? hysteresis_gain : T(1)) /
                        (slot.danger > 0 ? square(hysteresis_gain) : T(1));
        if (value > best) {
            best = value;
            peak = slot.direction;
        }
    }
    if (best == 0) {
        return Wish<V>::from({}, vehicle);
    }
    for (const T step : {map.spacing(), map.spacing(), map.spacing() / 4}) {
        peak = climb(height, peak, perpendicular(peak), step);
        if constexpr (Vector3<V>) {
            peak = climb(height, peak, detail::cross(peak, perpendicular(peak)), step);
        }
    }
    return Wish<V>::from(steer_to_velocity(vehicle, peak * vehicle.max_speed) * height(peak),
                         vehicle);
}

} // namespace veer::detail
