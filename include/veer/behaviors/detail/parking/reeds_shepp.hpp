#pragma once

#include <veer/core/detail/math/pose.hpp>

#include <array>
#include <initializer_list>
#include <span>

// The ways in which a car can get from one pose to another. The shortest is always one of a few
// patterns of arcs and straights: Dubins (1957) gives those for a car that only goes forward, and
// Reeds and Shepp (1990) those for one that can reverse.
namespace veer::detail {

template <std::floating_point T>
struct Legs {
    /// The longest pattern, and a leg before or after it.
    std::array<Leg<T>, 6> all{};
    std::size_t count = 0;

    void add(const Leg<T>& leg) {
        if (leg.length != 0 && count < all.size()) {
            all[count++] = leg;
        }
    }

    void drop_first() {
        for (std::size_t index = 1; index < count; ++index) {
            all[index - 1] = all[index];
        }
        --count;
    }

    [[nodiscard]] const Leg<T>* begin() const { return all.data(); }
    [[nodiscard]] const Leg<T>* end() const { return all.data() + count; }
};

/// The patterns between two poses, in the plane of the first.
///
/// Each begins and ends on a turning circle. The distance between the centres of those two fixes
/// the legs in the middle; the first arc then swings the middle into place, and the last arc makes
/// up the heading.
template <Vector V, std::invocable<const Legs<Scalar<V>>&> Visit>
struct CarPaths {
    using T = Scalar<V>;

    const Pose<V>& from;
    const Pose<V>& to;
    T radius;
    bool may_reverse;
    Visit visit;

    void visit_all() const {
        for (const T hand : {T(1), T(-1)}) {
            const T same = detail::length(between_circles(hand, hand));
            const T other = detail::length(between_circles(hand, -hand));
            visit_forward(hand, same, other);
            if (may_reverse) {
                visit_reversing(hand, 1, same, other);
                visit_reversing(hand, -1, same, other);
            }
        }
    }

private:
    using Flat = glm::vec<2, T>;
    static constexpr T quarter = pi<T> / 2;

    // From here on lengths are in radii. A middle is written for a first turn to the left; `hand`
    // mirrors it, and `gear` runs it backward.

    void visit_forward(T hand, T same, T other) const {
        complete(hand, 0, {{0, same}}, 1);
        if (other >= 2) {
            complete(hand, 0, {{0, root(other * other - 4)}}, -1);
        }
        if (same <= 4) {
            complete(hand, 0, {{-1, 2 * pi<T> - 2 * arcsine(same / 4)}}, 1);
        }
    }

    void visit_reversing(T hand, T gear, T same, T other) const {
        const auto tangent = [](T distance) { return root(distance * distance - 4); };
        complete(hand, gear, {{0, same}}, 1);
        if (same <= 4) {
            complete(hand, gear, {{-1, 2 * arcsine(same / 4)}}, 1);
        }
        if (same >= 2) {
            complete(hand, gear, {{-1, quarter}, {0, tangent(same) - 2}}, 1);
            complete(hand, gear, {{0, tangent(same) - 2}, {-1, quarter}}, 1);
        }
        if (other <= 2) {
            const T angle = quarter - arcsine((2 + other) / 4);
            complete(hand, gear, {{-1, angle}, {1, -angle}}, -1);
            return;
        }
        complete(hand, gear, {{0, tangent(other)}}, -1);
        complete(hand, gear, {{-1, quarter}, {0, other - 2}}, -1);
        complete(hand, gear, {{0, other - 2}, {1, quarter}}, -1);
        complete(hand, gear, {{-1, quarter}, {0, tangent(other) - 4}, {1, quarter}}, -1);
        if (other <= 6) {
            const T angle = quarter - arcsine((20 - other * other) / 16);
            complete(hand, gear, {{-1, angle}, {1, angle}}, -1);
        }
    }

    /// Adds the first arc and the last, which turns to the same hand if `last` is 1. A `gear` of 0
    /// keeps to forward.
    void complete(T hand, T gear, std::initializer_list<Leg<T>> middle, T last) const {
        const auto placed = [&](const Leg<T>& leg) {
            return Leg<T>{leg.curvature * hand, gear < 0 ? -leg.length : leg.length};
        };
        Pose<Flat> pose{Flat(0), Flat(1, 0), Flat(0, 1)};
        for (const Leg<T>& leg : middle) {
            pose = pose.after(placed(leg));
        }
        const Flat made = pose.position + pose.left * (last * hand) - Flat(0, hand);
        const T first_turn = angle_between(made, between_circles(hand, last * hand));
        const T last_turn = angle_between(veer::rotate(pose.forward, first_turn), seen(to.forward));

        const auto arc = [&](T side, T turn) {
            const bool long_way = gear == 0 && turn * side < T(-1e-4);
            const T angle = long_way ? turn * side + 2 * pi<T> : turn * side;
            return Leg<T>{side / radius, (gear == 0 ? greater(T(0), angle) : angle) * radius};
        };
        Legs<T> legs;
        legs.add(arc(hand, first_turn));
        for (const Leg<T>& leg : middle) {
            legs.add({placed(leg).curvature / radius, placed(leg).length * radius});
        }
        legs.add(arc(last * hand, last_turn));
        visit(legs);
    }

    [[nodiscard]] Flat seen(const V& vector) const {
        return {detail::dot(vector, from.forward), detail::dot(vector, from.left)};
    }

    /// From the centre of the first pose's circle on one hand to that of the second's.
    [[nodiscard]] Flat between_circles(T first, T second) const {
        return seen(to.position - from.position) / radius +
               perpendicular(normalize_or(seen(to.forward))) * second - Flat(0, first);
    }

    [[nodiscard]] static T angle_between(const Flat& a, const Flat& b) {
        return arctangent(detail::cross(a, b), detail::dot(a, b));
    }

    [[nodiscard]] static T arcsine(T sin) { return arctangent(sin, root(1 - sin * sin)); }
};

} // namespace veer::detail
