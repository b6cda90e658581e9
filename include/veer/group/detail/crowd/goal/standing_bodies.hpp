#pragma once

#include <veer/core/detail/math/tangent.hpp>
#include <veer/group/detail/crowd/plan.hpp>

#include <algorithm>
#include <optional>

namespace veer::detail {

/// The nearest few standing bodies that will not make way, as balls that the agent's centre must
/// miss. They do not avoid, have a higher priority, or have lost its trust.
template <Vector V>
class StandingBodies {
public:
    using T = Scalar<V>;

    StandingBodies(const CrowdAgent<V>& agent, const Plan<V>& plan) : agent_(agent) {
        agent.for_each_near(V(0), [&](const OtherBody<V>& body) {
            const bool immovable = !body.avoids() || body.priority >= agent.vehicle.priority + 1;
            const bool distrusted =
                agent.state.bypass.distrusts &&
                detail::dot(body.intent.heading, plan.preferred.direction) < tuning<T>.same_way_cos;
            const bool is_goal = plan.goal.journey < T(unlimited) &&
                                 detail::distance(body.offset, plan.goal.offset) < body.spacing;
            if (body.standing && (immovable || distrusted) && !is_goal) {
                any_distrusted_ = any_distrusted_ || !immovable;
                add({body.offset, body.spacing});
            }
        });
    }

    [[nodiscard]] bool any_distrusted() const { return any_distrusted_; }

    /// Turns `way` toward `side`, from tangent to tangent, until it is clear. There is no way if
    /// the bodies are all round the agent, or if a wall leaves no room on that side of one.
    [[nodiscard]] std::optional<V> way_past(Tangent<V> way) const {
        const Vehicle<V>& vehicle = agent_.vehicle;
        const V first_side = way.side;
        const T length = way.length;
        for (std::size_t turns = 0; turns <= count_; ++turns) {
            const V before = way.direction;
            for (const Sphere<V>& ball : std::span(balls_.data(), count_)) {
                if (free_distance(ball, Ray<V>{V(0), way.direction, length}) >= length) {
                    continue;
                }
                if (agent_.walls.any_beside(vehicle.position + ball.center, first_side,
                                            ball.radius +
                                                vehicle.radius * tuning<T>.least_side_room)) {
                    return std::nullopt;
                }
                // The ball's bearing, in the plane of the turn.
                const T x = detail::dot(ball.center, way.direction);
                const T y = detail::dot(ball.center, way.side);
                const V toward = normalize_or(way.direction * x + way.side * y, way.direction);
                const V across = normalize_or(way.side * x - way.direction * y, way.side);
                way = tangent_to<V>({toward, detail::length(ball.center)}, ball.radius, across);
            }
            if (way.direction == before) {
                return before;
            }
        }
        return std::nullopt;
    }

private:
    void add(const Sphere<V>& ball) {
        const auto nearer = [](const Sphere<V>& a, const Sphere<V>& b) {
            return length_squared(a.center) < length_squared(b.center);
        };
        if (count_ < balls_.size()) {
            balls_[count_++] = ball;
        } else {
            Sphere<V>& furthest = *std::max_element(balls_.begin(), balls_.end(), nearer);
            furthest = nearer(ball, furthest) ? ball : furthest;
        }
    }

    static constexpr std::size_t most_bodies = 16;

    const CrowdAgent<V>& agent_;
    std::array<Sphere<V>, most_bodies> balls_{};
    std::size_t count_ = 0;
    bool any_distrusted_ = false;
};

/// Turns the preferred direction just enough to pass the standing bodies. A row of them is a wall,
/// so it keeps to one side until it is past.
template <Vector V>
VEER_DETAIL_RARE void go_round_standing(const CrowdAgent<V>& agent, const Sensed<V>& sensed,
                                        Plan<V>& plan) {
    using T = Scalar<V>;
    Bypass<T>& bypass = agent.state.bypass;
    V& direction = plan.preferred.direction;
    const StandingBodies<V> standing{agent, plan};
    const V left = left_of(agent.vehicle, direction);
    const T length = lesser(sensed.holds_for, agent.range);
    const std::optional<V> on_left = standing.way_past({direction, left, length});
    if (on_left == direction) {
        bypass = {};
        return;
    }
    const std::optional<V> on_right = standing.way_past({direction, -left, length});
    if (!on_left && !on_right) {
        // Agents that are only slow to make way do not shut it.
        bypass.shut_for += standing.any_distrusted() ? 0 : sensed.elapsed;
        bypass.distrusts = false;
        return;
    }
    if (!on_left || !on_right) {
        bypass.side = on_left ? 1 : -1;
    } else if (bypass.side == 0) {
        bypass.side =
            detail::dot(*on_left - *on_right, direction) > tuning<T>.left_side_margin ? 1 : -1;
    }
    direction = (bypass.side > 0 ? on_left : on_right).value_or(direction);
}

} // namespace veer::detail
