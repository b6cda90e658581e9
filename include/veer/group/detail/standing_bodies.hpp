#pragma once

#include <veer/behaviors/detail/walls/surroundings.hpp>
#include <veer/core/goal.hpp>
#include <veer/group/detail/crowd_view.hpp>

#include <algorithm>
#include <optional>

namespace veer::detail {

/// The way round standing bodies that will not make way, because they do not avoid or
/// have the higher priority. A row of them is a wall, and it keeps to one side until it is past.
template <Vector V>
struct StandingDetour {
    using T = Scalar<V>;

    /// 1 for the left, -1 for the right, and 0 while the way is clear.
    T side = 0;
    /// Seconds for which there has been no room on either side.
    T shut_for = 0;
    /// Whether it also goes round agents that should have made way, and have not.
    bool distrusts = false;

    /// `direction`, which holds for `length`, turned just enough to pass them all.
    [[nodiscard]] V turn(const CrowdView<V>& view, const Surroundings<V>& walls, const V& direction,
                         T length, const Goal<V>& goal, T dt) {
        const StandingBodies standing = gather(view, direction, goal);
        const V left = left_of(view.vehicle, direction);
        const auto way_on = [&](T which) {
            return sweep(standing, direction, left * which, length, [&](const Sphere<V>& ball) {
                constexpr T too_narrow = T(0.75); // Half of a gap that it cannot pass, in radii.
                return walls.any_beside(view.vehicle.position + ball.center, left * which,
                                        ball.radius + view.vehicle.radius * too_narrow);
            });
        };
        const std::optional<V> on_left = way_on(1);
        if (on_left == direction) {
            *this = {};
            return direction;
        }
        const std::optional<V> on_right = way_on(-1);
        if (!on_left && !on_right) {
            // Agents that are only slow to make way do not shut it.
            shut_for += standing.any_distrusted ? 0 : dt;
            distrusts = false;
            return direction;
        }
        if (!on_left || !on_right) {
            side = on_left ? 1 : -1;
        } else if (side == 0) {
            constexpr T tie = T(0.01); // A difference of cosines. A tie goes to the right.
            side = detail::dot(*on_left - *on_right, direction) > tie ? 1 : -1;
        }
        return side > 0 ? on_left.value_or(direction) : on_right.value_or(direction);
    }

private:
    /// The nearest few, as balls that the vehicle's centre must miss.
    struct StandingBodies {
        std::array<Sphere<V>, 16> balls{};
        std::size_t count = 0;
        bool any_distrusted = false;
    };

    [[nodiscard]] StandingBodies gather(const CrowdView<V>& view, const V& direction,
                                        const Goal<V>& goal) const {
        StandingBodies found;
        view.for_each_near(V(0), view.range, [&](const auto& body) {
            const bool immovable =
                !body.intent.shown() || body.priority >= view.vehicle.priority + 1;
            const bool is_goal = goal.journey < T(unlimited) &&
                                 detail::distance(body.offset, goal.offset) < body.spacing;
            constexpr T same_way = T(0.5); // The cosine of 60 degrees.
            const bool distrusted =
                distrusts && detail::dot(body.intent.heading, direction) < same_way;
            if (!body.standing || !(immovable || distrusted) || is_goal) {
                return;
            }
            found.any_distrusted = found.any_distrusted || !immovable;
            const auto nearer = [](const Sphere<V>& a, const Sphere<V>& b) {
                return length_squared(a.center) < length_squared(b.center);
            };
            const Sphere<V> ball{body.offset, body.spacing};
            if (found.count < found.balls.size()) {
                found.balls[found.count++] = ball;
            } else {
                Sphere<V>& furthest =
                    *std::max_element(found.balls.begin(), found.balls.end(), nearer);
                furthest = nearer(ball, furthest) ? ball : furthest;
            }
        });
        return found;
    }

    /// Turns toward `side` from tangent to tangent. There is no way if they are all round it, or
    /// one is `walled` in on that side.
    [[nodiscard]] static std::optional<V> sweep(const StandingBodies& standing, V way, V side,
                                                T length,
                                                std::predicate<const Sphere<V>&> auto walled) {
        for (std::size_t turns = 0; turns <= standing.count; ++turns) {
            const V before = way;
            for (const Sphere<V>& ball : std::span(standing.balls.data(), standing.count)) {
                if (free_distance(ball, Ray<V>{V(0), way, length}) >= length) {
                    continue;
                }
                if (walled(ball)) {
                    return std::nullopt;
                }
                // The ball's bearing and half its width, in the plane of the turn.
                const T x = detail::dot(ball.center, way);
                const T y = detail::dot(ball.center, side);
                constexpr T clearing = T(1.02); // Of the radius, so that a tangent does not graze.
                const T edge = ball.radius * clearing;
                const T angle = arctangent(y, x) +
                                arctangent(edge, root(length_squared(ball.center) - edge * edge));
                const V turned = swung(way, side, angle);
                side = swung(side, -way, angle);
                way = turned;
            }
            if (way == before) {
                return way;
            }
        }
        return std::nullopt;
    }
};

} // namespace veer::detail
