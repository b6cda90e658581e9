#pragma once

#include <veer/behaviors/detail/turning/turn_sweep.hpp>

#include <optional>

namespace veer::detail {

template <std::floating_point T>
struct SwerveTerms {
    /// How far it would like its way to be clear, and how far it must be.
    T clear_for;
    T least_room = 0;
    /// Whether it can do without one, and so takes only a most_optional_swerve swerve that it can
    /// finish.
    bool optional = false;
};

/// The heading that is nearest to that of `wanted`, and to the `last` one taken, and whose way is
/// clear. If none is, it is the one that is clear for longest.
template <Vector V>
[[nodiscard]] std::optional<TurnPlan<V>> best_swerve(const TurnSweep<V>& sweep,
                                                     const TurnPlan<V>& wanted, const V& last,
                                                     const SwerveTerms<Scalar<V>>& terms) {
    using T = Scalar<V>;
    constexpr int sides = Vector2<V> ? 2 : 8;
    // Costs are distances between unit headings: about radians when small, and 2 when opposite.
    constexpr T most_optional_swerve = T(0.8);
    constexpr T left_side_cost = T(0.02);
    constexpr T blocked_cost = 4;
    const Vehicle<V>& vehicle = sweep.vehicle;
    const V travel = vehicle.forward * wanted.gear;
    const V aim = wanted.heading(vehicle);
    const V right = -level_left(vehicle);
    std::optional<TurnPlan<V>> best;
    T least = unlimited;
    const auto consider = [&](const TurnPlan<V>& plan, T cost) {
        const V heading = plan.heading(vehicle);
        const T off = detail::distance(heading, aim);
        constexpr T turn_cost = T(1) / 8; // For each radian that it turns.
        cost += off + detail::distance(heading, last != V(0) ? last : travel) / 2 +
                plan.angle * turn_cost;
        if ((terms.optional && off > most_optional_swerve) || cost >= least) {
            return;
        }
        const T turn =
            terms.optional ? plan.angle * least_turn_radius(vehicle) + body_size(vehicle) : 0;
        const T room = sweep.room(plan, greater(turn, terms.clear_for));
        const T shortfall = greater(T(0), 1 - room / greater(tiny<T>, terms.clear_for));
        constexpr T shortfall_weight = 10;
        // For one that must swerve, any clear way beats any that is not.
        cost += blocked_cost *
                (terms.optional || shortfall == 0 ? shortfall : 1 + shortfall_weight * shortfall);
        if (cost < least && room >= greater(turn, terms.least_room)) {
            least = cost;
            best = plan;
        }
    };
    consider({wanted.gear, right, 0, wanted.speed}, 0);
    // Radians: fine steps for a small swerve, and last nearly a whole circle.
    constexpr std::array angles{T(0.05), T(0.1), T(0.2), T(0.35), T(0.5), T(0.75),
                                T(1),    T(1.4), T(1.9), T(2.5),  T(3.1), T(6)};
    for (const T angle : angles) {
        for (int index = 0; index < sides; ++index) {
            V side = index == 0 ? right : -right;
            if constexpr (Vector3<V>) {
                side = swung(right, detail::cross(right, travel),
                             2 * pi<T> * static_cast<T>(index) / sides);
            }
            constexpr T tie_cost = T(1) / 1024;
            // The index also breaks the ties of a symmetric scene.
            consider({wanted.gear, side, angle, wanted.speed},
                     index > 0 ? left_side_cost + static_cast<T>(index) * tie_cost : 0);
        }
    }
    return best;
}

} // namespace veer::detail
