#pragma once

#include <veer/behaviors/detail/turning/turn_sweep.hpp>
#include <veer/core/detail/math/pose.hpp>

namespace veer::detail {

/// A move that a stuck car makes so as to get room.
template <std::floating_point T>
struct Shunt {
    /// How far it has yet to go; negative in reverse, and 0 if there is no such move.
    T length = 0;
    /// The wheel: 1 is hard left, and -1 hard right.
    T lock = 0;

    template <Vector V>
    [[nodiscard]] TurnPlan<V> plan(const Vehicle<V>& car, T speed) const {
        const V left = level_left(car);
        return {length > 0 ? T(1) : T(-1), lock < 0 ? -left : left, std::abs(lock) * pi<T>, speed};
    }
};

/// Finds the one or two shunts after which a stuck car does best at going its way.
template <Vector V>
struct ShuntSearch {
    using T = Scalar<V>;
    using Shunts = std::array<Shunt<T>, 2>;

    const TurnSweep<V>& sweep;
    /// The unit vector that it wants to go along, and the gear that it is stuck in.
    V direction;
    T gear;
    /// A first shunt that is shorter than this is a last resort.
    T least_length;

    const Vehicle<V>& car = sweep.vehicle;
    T size = body_size(car);
    T radius = least_turn_radius(car);

    [[nodiscard]] Shunts run() const {
        constexpr T length_cost = T(0.15); // Against the ground that it gains.
        Shunts best{};
        T most = -unlimited;
        const auto consider = [&](const Shunts& shunts, const Vehicle<V>& after) {
            const T first = std::abs(shunts[0].length);
            const T score = prospect(after) - (first + std::abs(shunts[1].length)) * length_cost -
                            greater(T(0), least_length - first);
            if (score > most) {
                most = score;
                best = shunts;
            }
        };
        Vehicle<V> start = car;
        start.velocity = V(0);
        for (const T first_gear : {-gear, gear}) {
            for_each_shunt(start, first_gear, [&](const Shunt<T>& first, const Vehicle<V>& middle) {
                if (first_gear != gear) {
                    consider({first}, middle);
                }
                for (const T second_gear : {gear, -gear}) {
                    for_each_shunt(middle, second_gear,
                                   [&](const Shunt<T>& second, const Vehicle<V>& end) {
                                       consider({first, second}, end);
                                   });
                }
            });
        }
        return best;
    }

private:
    [[nodiscard]] T room_of(const Vehicle<V>& from, const TurnPlan<V>& plan, T limit) const {
        return TurnSweep<V>{from, sweep.nearby, sweep.dt, false, sweep.cast}.room(plan, limit);
    }

    [[nodiscard]] static Vehicle<V> moved(Vehicle<V> from, const Leg<T>& leg) {
        const Pose<V> pose = Pose<V>{from.position, from.forward, level_left(from)}.after(leg);
        from.position = pose.position;
        from.forward = pose.forward;
        return from;
    }

    /// Visits shunts of several lengths on each lock, with the car as each leaves it.
    void for_each_shunt(const Vehicle<V>& from, T way,
                        std::invocable<const Shunt<T>&, const Vehicle<V>&> auto visit) const {
        constexpr T longest_radii = 4; // Unless its turning radius is longer.
        const T longest = greater(radius, longest_radii * size);
        // Backing on the left lock points it to the right, where it would rather pass.
        for (const T lock : {T(1), T(0), T(-1)}) {
            const T room = room_of(from, Shunt<T>{way, lock}.plan(from, 0), longest) -
                           manoeuvre_tolerance(car);
            constexpr T shortening = T(0.6);       // Each try's length over the last's.
            constexpr T shortest_share = T(1) / 8; // Of a radius.
            for (T length = room; length > size * shortest_share;) {
                visit({way * length, lock}, moved(from, {lock / radius, way * length}));
                length = length > size ? length * shortening : 0;
            }
        }
    }

    /// How far it would get its way from `from`, if it made for the point just beyond where it is
    /// stuck and went straight on. A radian of heading is worth half a turning radius.
    [[nodiscard]] T prospect(const Vehicle<V>& from) const {
        const V offset = car.position + direction * (2 * size) - from.position;
        const V way = detail::dot(offset, direction) > size ? normalize_or(offset) : direction;
        const V side = side_of(way, from.forward, level_left(from));
        const T ahead = detail::dot(way, from.forward) * gear;
        const T aside = detail::dot(way, side);
        constexpr T far_off = T(1e6); // In turning radii.
        const T distance = way == direction ? far_off * radius : detail::length(offset);
        const T angle =
            lesser(pi<T>, distance >= 2 * radius * aside
                              ? ArcThenLine<T>::to(ahead * distance, aside * distance, radius).angle
                              : arctangent(aside, ahead));
        const T limit = detail::length(offset) + angle * radius + radius;
        const T room = room_of(from, {gear, side, angle, 0}, limit);
        const T arc = lesser(room, angle * radius);
        const T lock = detail::dot(side, level_left(from)) < 0 ? -1 : 1;
        const Vehicle<V> end =
            moved(moved(from, {lock / radius, gear * arc}), {0, gear * (room - arc)});
        const T askew = magnitude(rotation_to_face(end, direction * gear, T(0)));
        return lesser(radius, detail::dot(end.position - car.position, direction)) -
               askew * radius / 2;
    }
};

} // namespace veer::detail
