#pragma once

#include <veer/behaviors/detail/parking/reeds_shepp.hpp>
#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/stopping.hpp>
#include <veer/world/obstacles.hpp>

#include <optional>

namespace veer::detail {

/// The deceleration that a parking car plans on. It is most often in a bend.
template <Vector V>
[[nodiscard]] Scalar<V> parking_brake(const Vehicle<V>& car) {
    return car.max_acceleration() / 2;
}

/// Finds the quickest way to a pose that touches no obstacle, and that the car is slow enough for.
template <Vector V>
class ParkingSearch {
public:
    using T = Scalar<V>;

    ParkingSearch(const Vehicle<V>& car, Ref<Obstacles<V>> obstacles, const Pose<V>& goal)
        : car_(&car), obstacles_(obstacles), start_{car.position, car.forward, level_left(car)},
          goal_(goal), rolling_(detail::dot(car.velocity, car.forward)) {}

    [[nodiscard]] std::optional<Legs<T>> run() {
        constexpr T widening = T(1.1); // In least turning radii.
        // A little wider than it must turn, so that it can correct an error to either side.
        const T radius = least_turn_radius(*car_) * widening;
        try_between({}, {}, radius);
        // In a tight place: first a move to make room, or at the end a straight run in.
        for (const T length : {radius / 4, radius / 2, radius}) {
            for (const T gear : {T(1), T(-1)}) {
                if (!best_ && obstacles_ && (gear > 0 || reverse_speed(*car_) > 0)) {
                    try_between({}, {0, gear * length}, radius);
                    for (const T side : {T(0), T(1), T(-1)}) {
                        try_between({side / radius, gear * length}, {}, radius);
                    }
                }
            }
        }
        return best_;
    }

private:
    void try_between(const Leg<T>& first, const Leg<T>& last, T radius) {
        const auto consider = [&](const Legs<T>& middle) {
            Legs<T> legs;
            legs.add(first);
            for (const Leg<T>& leg : middle) {
                legs.add(leg);
            }
            legs.add(last);
            if (const T time = time_of(legs); time < least_time_ && is_clear(legs)) {
                least_time_ = time;
                best_ = legs;
            }
        };
        const Pose<V> from = start_.after(first);
        const Pose<V> to = goal_.after({0, -last.length});
        CarPaths<V, decltype(consider)>{from, to, radius, reverse_speed(*car_) > 0, consider}
            .visit_all();
    }

    /// Roughly; `unlimited` for a way that it is going too fast for.
    [[nodiscard]] T time_of(const Legs<T>& legs) const {
        const Vehicle<V>& car = *car_;
        const T brake = parking_brake(car);
        T time = 0;
        T travelled = 0;
        T before = rolling_;
        const auto slow_to = [&](T speed) {
            const T needed = (square(rolling_) - square(speed)) / (2 * brake);
            time += needed > travelled + manoeuvre_tolerance(car) ? T(unlimited) : 0;
        };
        for (const Leg<T>& leg : legs) {
            T speed = leg.length > 0 ? car.max_speed : reverse_speed(car);
            if (leg.curvature != 0) {
                speed = lesser(speed, cornering_speed(car, 1 / std::abs(leg.curvature)));
                if (std::abs(leg.length) > body_size(car)) {
                    // Share of a bend's speed at which it may enter.
                    constexpr T overspeed = T(1.1);
                    slow_to(speed * overspeed);
                }
            }
            if (before * leg.length < 0) {
                slow_to(0);
                time += (std::abs(before) + speed) / (2 * brake);
            }
            time += std::abs(leg.length) / greater(T(1e-9), speed);
            travelled += std::abs(leg.length);
            before = leg.length > 0 ? speed : -speed;
        }
        slow_to(0);
        return time;
    }

    [[nodiscard]] bool is_clear(const Legs<T>& legs) const {
        if (!obstacles_) {
            return true;
        }
        const T size = body_size(*car_);
        const auto room_at = [&](const Pose<V>& pose) {
            const auto hit = obstacles_->nearest(pose.position);
            return hit ? hit->distance : T(unlimited);
        };
        constexpr T gap_share = T(1) / 4; // Of a radius, as is the next.
        constexpr T rounding_share = T(1) / 64;
        // It likes a gap, but not more than it has at the start or will at the end.
        const T needed = lesser(car_->radius + size * gap_share,
                                lesser(room_at(start_), room_at(goal_)) - size * rounding_share);
        Pose<V> pose = start_;
        for (const Leg<T>& leg : legs) {
            const T length = std::abs(leg.length);
            for (T along = 0; along < length;) {
                const T spare =
                    room_at(pose.after({leg.curvature, leg.length > 0 ? along : -along})) - needed;
                if (spare < 0) {
                    return false;
                }
                constexpr T most_samples = 256;
                along += greater(spare, greater(size / 2, length / most_samples));
            }
            pose = pose.after(leg);
        }
        constexpr T least_room = T(0.9); // In radii. With less, it starts or ends inside a wall.
        constexpr T slack_share = T(1) / 32; // Of a radius, to allow for the rounding above.
        return needed > car_->radius * least_room - size * slack_share;
    }

    const Vehicle<V>* car_;
    Ref<Obstacles<V>> obstacles_;
    Pose<V> start_;
    Pose<V> goal_;
    T rolling_;
    std::optional<Legs<T>> best_;
    T least_time_ = unlimited;
};

/// What is left of a planned way, and how a car keeps to it.
template <Vector V>
struct ParkingPlan {
    using T = Scalar<V>;

    /// Where on the way the car should be.
    Pose<V> pose{};
    Legs<T> legs{};

    /// Moves `pose` along with the car, and takes the next gear once it has stopped.
    void track(const Vehicle<V>& car) {
        while (legs.count > 0) {
            Leg<T>& leg = legs.all[0];
            const T gear = leg.length > 0 ? 1 : -1;
            const T length = std::abs(leg.length);
            const T gained = detail::dot(car.position - pose.position, pose.forward) * gear;
            constexpr T creeping = 10; // In resting speeds.
            const bool stopped = run_length() < manoeuvre_tolerance(car) &&
                                 car.speed() <= creeping * resting_speed(car);
            const T step = stopped ? length : clamp(gained, T(0), length);
            pose = pose.after({leg.curvature, step * gear});
            leg.length -= step * gear;
            if (step < length) {
                return;
            }
            legs.drop_first();
        }
    }

    /// Whether the car is too far off the way to be steered back onto it.
    [[nodiscard]] bool is_lost(const Vehicle<V>& car) const {
        const V off = car.position - pose.position;
        constexpr T aligned_cos = T(0.95); // 18 degrees.
        return !(square(detail::dot(off, pose.forward)) + square(detail::dot(off, pose.left)) <
                     square(body_size(car)) &&
                 detail::dot(car.forward, pose.forward) > aligned_cos);
    }

    [[nodiscard]] T length() const {
        T sum = 0;
        for (const Leg<T>& leg : legs) {
            sum += std::abs(leg.length);
        }
        return sum;
    }

    /// How far it goes before it next stops.
    [[nodiscard]] T run_length() const {
        T sum = 0;
        for_each_in_run([&](const Leg<T>& leg, T from) { sum = from + std::abs(leg.length); });
        return sum;
    }

    /// There must be a leg left.
    [[nodiscard]] Manoeuvre<V> manoeuvre(const Vehicle<V>& car, T dt) const {
        const T gear = legs.all[0].length > 0 ? 1 : -1;
        const T lag = response_lag(car, dt);
        const T brake = parking_brake(car);
        const T coast = car.speed() * (lag - dt);
        const T next_step = clamp(car.speed() * dt, body_size(car) / 1024, run_length());
        T speed = stopping_speed(run_length() - coast, brake, lag);
        T turn = 0;
        for_each_in_run([&](const Leg<T>& leg, T from) {
            turn += leg.curvature * clamp(next_step - from, T(0), std::abs(leg.length));
            if (leg.curvature != 0) {
                const T in_bend = cornering_speed(car, 1 / std::abs(leg.curvature));
                speed =
                    lesser(speed, root(square(in_bend) + 2 * brake * greater(T(0), from - coast)));
            }
        });
        constexpr T least_settling = 2; // In radii.
        constexpr T settling_lags = 3;  // At speed: travel in this many response lags.
        // The error to the side dies away over this length, without overshoot.
        const T settling =
            greater(least_settling * body_size(car), settling_lags * lag * car.speed());
        const T aside = detail::dot(car.position - pose.position, pose.left);
        const T askew = detail::dot(car.forward, pose.left) * gear;
        const T curvature = turn / next_step - (aside / settling + 2 * askew) / settling;
        return {level_left(car) * curvature, gear * lesser(speed, car.max_speed), true, true};
    }

private:
    /// Visits each leg before the next change of gear, with the distance to its start.
    void for_each_in_run(std::invocable<const Leg<T>&, T> auto visit) const {
        T from = 0;
        for (const Leg<T>& leg : legs) {
            if ((leg.length > 0) != (legs.all[0].length > 0)) {
                return;
            }
            visit(leg, from);
            from += std::abs(leg.length);
        }
    }
};

} // namespace veer::detail
