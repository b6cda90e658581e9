#pragma once

#include <veer/behaviors/detail/parking/parking_plan.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>

namespace veer {

/// Comes to rest at a position, facing a given way. A car plans its turns and changes of gear; a
/// body that can turn on the spot arrives and then turns. Give each vehicle its own.
///
///     veer::Park<V> park{bay, V(0, 1)};
///     while (!park.arrived(car)) car.apply(park(car, dt), dt);
template <Vector V>
struct Park {
    using T = Scalar<V>;

    V position = V(0);
    V forward = detail::unit_axis<V>(0);
    /// If set, a car plans a way that misses these. While it finds none, it acts as Arrive does.
    Ref<Obstacles<V>> obstacles{};

    /// Plain data, which a game may save and restore. What is inside is Veer's own.
    struct State {
        detail::ParkingPlan<V> plan{};
        /// The pose that the plan leads to.
        V position = V(0);
        V forward = V(0);
        /// Seconds until it searches again, having found no way.
        T rest = 0;
        /// Whether it brakes, in case it found none only for going too fast.
        bool slowing = false;
    };
    State state{};

    /// Whether it is there to a fifth of its radius and two degrees, and at rest.
    [[nodiscard]] bool arrived(const Vehicle<V>& vehicle) const {
        return is_in_place(vehicle) && vehicle.speed() <= detail::settled_speed(vehicle);
    }

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) {
        if (!detail::is_in_bounds(position) || !detail::is_computable(vehicle)) {
            return {};
        }
        const V offset = offset_from(vehicle);
        const T size = detail::body_size(vehicle);
        if (needs_plan(vehicle) && dt > 0) {
            keep_plan(vehicle, dt);
            if (state.plan.legs.count > 0) {
                return follow_plan(vehicle, offset, dt);
            }
            if (state.slowing) {
                return detail::steer_to_goal(vehicle, V(0), {detail::length(offset), offset});
            }
        }
        // Once it is there, a hair's breadth more must not turn it away again.
        const bool there =
            detail::length(offset) < detail::arrival_tolerance(vehicle) || is_in_place(vehicle);
        Steering<V> steering =
            detail::arrive(vehicle, there && !detail::can_sidestep(vehicle) ? V(0) : offset, dt);
        if (there || (detail::can_sidestep(vehicle) && detail::length(offset) < 2 * size)) {
            steering +=
                steer_to_rotate(vehicle, detail::rotation_to_face(vehicle, forward, T(0)), dt);
        }
        return steering;
    }

private:
    [[nodiscard]] static bool needs_plan(const Vehicle<V>& vehicle) {
        return !detail::can_pivot(vehicle) && detail::can_stop(vehicle) && vehicle.max_speed > 0 &&
               vehicle.max_acceleration() > 0;
    }

    /// In 3D a car parks on the level, and its height is the game's business.
    [[nodiscard]] static V level(const Vehicle<V>& vehicle, const V& vector) {
        return needs_plan(vehicle) ? detail::level_part(vehicle, vector) : vector;
    }

    [[nodiscard]] V offset_from(const Vehicle<V>& vehicle) const {
        return level(vehicle, position - vehicle.position);
    }

    [[nodiscard]] V heading(const Vehicle<V>& vehicle) const {
        return normalize_or(level(vehicle, forward), vehicle.forward);
    }

    [[nodiscard]] bool is_in_place(const Vehicle<V>& vehicle) const {
        constexpr T heading_tolerance = T(0.035); // Radians: 2 degrees.
        // A radius over this is how far it may miss.
        constexpr T tolerance_divisor = 5;
        return detail::length(offset_from(vehicle)) <=
                   detail::body_size(vehicle) / tolerance_divisor &&
               detail::distance(heading(vehicle), vehicle.forward) <= heading_tolerance;
    }

    void keep_plan(const Vehicle<V>& car, T dt) {
        constexpr T same_heading = T(0.01); // Radians.
        const bool same_goal =
            detail::distance(position, state.position) <= detail::manoeuvre_tolerance(car) &&
            detail::distance(normalize_or(forward), state.forward) <= same_heading;
        state.plan.track(car);
        if (same_goal && state.plan.legs.count > 0 && !state.plan.is_lost(car)) {
            return;
        }
        state = {{},
                 position,
                 normalize_or(forward),
                 same_goal ? detail::greater(T(0), state.rest - dt) : 0,
                 state.slowing && same_goal};
        if (state.rest > 0 || is_in_place(car)) {
            return;
        }
        const detail::Pose<V> goal{car.position + offset_from(car), heading(car)};
        const auto legs = detail::ParkingSearch<V>(car, obstacles, goal).run();
        state.plan = {{car.position, car.forward, detail::level_left(car)},
                      legs.value_or(state.plan.legs)};
        state.plan.track(car);
        state.slowing = !legs && car.speed() > detail::settled_speed(car);
        constexpr T retry_soon = T(0.1); // Seconds until it plans again, while it slows.
        state.rest = legs ? T(0) : state.slowing ? retry_soon : T(1);
    }

    [[nodiscard]] Steering<V> follow_plan(const Vehicle<V>& car, const V& offset, T dt) const {
        const detail::Manoeuvre<V> manoeuvre = state.plan.manoeuvre(car, dt);
        // It is about to turn or stop, so avoidance need look no further than it takes to brake.
        const Scalar<V> holds_for =
            detail::lesser(state.plan.run_length(),
                           detail::body_size(car) + detail::stopping_distance(
                                                        car.speed(), car.max_acceleration(), T(0)));
        Steering<V> steering = detail::steer_to_goal(car, car.forward * manoeuvre.speed,
                                                     {state.plan.length(), offset}, holds_for);
        steering.manoeuvre = manoeuvre;
        return steering;
    }
};

template <Vector V, std::destructible... Rest>
Park(V, V, const Rest&...) -> Park<V>;

} // namespace veer
