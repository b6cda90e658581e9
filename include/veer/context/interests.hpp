#pragma once

#include <veer/combine/detail/members.hpp>
#include <veer/context/context_map.hpp>

#include <array>

// What context steering is drawn to: any behaviour, and the kinds in this file.
namespace veer {

/// Rival interests. Unlike a Blend, which would head between them, it commits to one.
///
///     veer::Interests{veer::weight(1.0f, veer::Seek{food}), veer::weight(0.6f, veer::Seek{home})}
template <detail::Member... Bs>
struct Interests : detail::Members<Bs...> {
    Interests()
        requires(sizeof...(Bs) > 0)
    = default;
    explicit Interests(Bs... behaviors) : detail::Members<Bs...>(std::move(behaviors)...) {}
};

/// See `veer::interest`.
template <detail::Member F>
struct CustomInterest {
    F function;
};

/// An interest of your own: `function(vehicle, direction)` returns how much it wants to go that
/// way, 0 or more, on the same scale as weights. It is asked about many directions each step.
template <detail::Member F>
[[nodiscard]] CustomInterest<F> interest(F function) {
    return {std::move(function)};
}

namespace detail {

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
        direction = speed > resting_speed(vehicle) / 100 ? desired.direction : V(0);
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
    // With the penalty at 1 / loyalty^2, a peak that was left for its danger is not returned to
    // merely because the danger has dropped out of reach.
    constexpr T loyalty = T(1.25);
    V peak(0);
    T best = 0;
    for (const ContextSlot<V>& slot : map) {
        const bool familiar = detail::dot(slot.direction, last_wish) > T(0.85);
        const T value = height(slot.direction) * (familiar ? loyalty : T(1)) /
                        (slot.danger > 0 ? square(loyalty) : T(1));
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

/// Which of several wishes is being followed.
template <std::floating_point T>
struct Allegiance {
    static constexpr std::size_t nobody = ~std::size_t{0};

    std::size_t leader = nobody;
    /// A rival's lead in weight, as a share, summed over time.
    T doubt = 0;
    /// The wish that was given up because its way was barred, and the discount that keeps it so.
    std::size_t passed_over = nobody;
    T discount = 1;

    template <Vector V, std::size_t N>
    void update(const std::array<Wish<V>, N>& wishes, T hysteresis, T dt) {
        const auto standing = [&](std::size_t index) {
            return wishes[index].steering.weight * (index == passed_over ? discount : T(1));
        };
        const auto silent = [&](std::size_t index) { return index >= N || !(standing(index) > 0); };
        if (silent(leader) || silent(passed_over)) {
            passed_over = nobody;
        }
        std::size_t rival = nobody;
        for (std::size_t index = 0; index < N; ++index) {
            if (index != leader && (rival == nobody || standing(index) > standing(rival))) {
                rival = index;
            }
        }
        if (rival == nobody) {
            return;
        }
        if (!silent(leader)) {
            doubt = greater(T(0), doubt + (standing(rival) / standing(leader) - 1) * dt);
        }
        if (silent(leader) || doubt > hysteresis) {
            leader = rival;
            doubt = 0;
        }
    }
};

} // namespace detail
} // namespace veer
