#pragma once

#include <veer/core/goal.hpp>
#include <veer/group/detail/crowd_view.hpp>

namespace veer::detail {

/// Those whose goals are in one lane cannot change places there. So one walks on past its goal,
/// pushing the others out to where there is room, and they go back in with the furthest first.
template <Vector V>
struct CorridorSwap {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;

    /// The way that it walks on past its goal, and the seconds for which it will.
    V direction = V(0);
    T pushing_for = 0;
    /// Seconds for which it will let in first those who have further to go.
    T deferring_for = 0;
    /// Whether it is standing for one of them now.
    bool stands = false;

    [[nodiscard]] bool pushing() const { return pushing_for > 0; }

    /// How its last step went.
    struct Step {
        /// The way that it would go; zero if it would stand.
        V heading;
        bool single_file;
        bool gave_way;
    };

    void update(const CrowdView<V>& view, const Goal<V>& goal, const Step& step, T dt) {
        // A goal that moves will leave the lane by itself.
        if (detail::length(goal.velocity) > resting_speed(view.vehicle)) {
            *this = {};
            return;
        }
        pushing_for = step.gave_way ? 0 : greater(T(0), pushing_for - dt);
        deferring_for = greater(T(0), deferring_for - dt);
        if (step.single_file) {
            const T journey = pushing() ? detail::dot(goal.offset, direction) : goal.journey;
            // One who is all but at its goal would push back the way that it came.
            const bool on_its_way = pushing() || journey > view.size;
            if (!step.gave_way && on_its_way && journey < view.near_range &&
                meets_one_to_pass(view, step.heading, journey)) {
                direction = step.heading;
                pushing_for = Constants::claim_time;
            }
            const bool goal_in_sight = goal.journey < detail::length(goal.offset) + view.size;
            if (pushing() || (step.gave_way && goal_in_sight)) {
                constexpr T deferring_time = 4 * Constants::patience; // Seconds.
                deferring_for = deferring_time;
            }
        }
        stands =
            deferring_for > 0 && !pushing() && !step.single_file && has_one_to_let_in(view, goal);
    }

private:
    /// In spacings: one who is nearer than this is beside it, or just ahead.
    static constexpr T close_range = 2;

    /// Whether someone close ahead is bound for a place short of the vehicle's own goal.
    [[nodiscard]] static bool meets_one_to_pass(const CrowdView<V>& view, const V& heading,
                                                T journey) {
        return view.any_near(view.range, [&](const auto& body) {
            const T ahead = detail::dot(body.offset, heading);
            constexpr T oncoming_cos = T(-0.5); // 120 degrees.
            const bool oncoming = ahead > 0 &&
                                  detail::length(body.offset) < close_range * body.spacing &&
                                  detail::dot(body.intent.heading, heading) < oncoming_cos &&
                                  body.intent.journey > view.size;
            return oncoming && ahead - body.intent.journey < journey;
        });
    }

    /// Whether someone who is not well ahead yet must pass the vehicle's goal to reach its own.
    [[nodiscard]] static bool has_one_to_let_in(const CrowdView<V>& view, const Goal<V>& goal) {
        return view.any_near(view.range, [&](const auto& body) {
            const T to_goal = detail::distance(body.offset, goal.offset);
            const T beyond = detail::distance(body.offset + body.to_place, goal.offset);
            return to_goal > detail::length(goal.offset) - close_range * body.spacing &&
                   body.intent.journey > to_goal + greater(body.spacing, beyond - body.spacing);
        });
    }
};

} // namespace veer::detail
