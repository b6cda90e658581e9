#pragma once

#include <concepts>

namespace veer::detail {

/// The constants that tune the crowd model, which docs/architecture.md gives. Thresholds that only
/// classify, such as what counts as oncoming, are named where they are used.
template <std::floating_point T>
struct CrowdConstants {
    // The cost of a velocity.

    /// Seconds. The default of AvoidAgents::look_ahead: later collisions cost nothing.
    static constexpr T time_horizon = T(1.9);
    /// Radii. The gap that two bodies like to keep. Goals nearer together than this clash,
    /// so raising it makes more agents wait.
    static constexpr T personal_space = T(0.2);
    /// Seconds. The least time to collision that it tells apart, the time in which it means to
    /// regain its personal space or to stop at a wall, and that between decisions in the open.
    static constexpr T reaction_time = T(0.24);
    /// Seconds in which the velocity closes on the least cost. Less makes a crowd vibrate.
    static constexpr T relaxation_time = T(0.09);
    /// Seconds. A collision this far off counts as much as the preferred velocity does.
    static constexpr T collision_weight = T(0.75);
    /// Radians by which it expects to pass on the right, which breaks the tie head-on.
    static constexpr T passing_bias = T(0.025);
    /// Off the sine of a velocity obstacle's half angle, for one who comes at it at full speed. It
    /// then steps aside instead of backing away. More makes a crush vibrate.
    static constexpr T slip = T(0.06);
    /// Share of top speed by which it veers from one who is close ahead and slow. It forms lanes.
    static constexpr T lane_gain = T(1.1);
    /// Radians by which it veers more to the right than the left of those who go its way. Where
    /// streams meet from all sides, that makes a roundabout.
    static constexpr T lane_bias = T(0.11);
    /// Radians by which it veers to the right of oncomers while a wall is on its left, so that two
    /// lanes form in a passage of any width.
    static constexpr T passage_bias = T(0.5);
    /// The weight on keeping up its speed, so that it would rather turn than slow.
    static constexpr T speed_weight = T(1.1);
    /// The weight on going backward, so that it would rather stand than be pushed back. More makes
    /// it slow to give way.
    static constexpr T backward_weight = T(5);

    // Right of way.

    /// The factor on a collision's cost for the one who gives way.
    static constexpr T yielding_factor = T(3.8);
    /// The same for the one who goes first. Above 0, so that it too leaves a little room.
    static constexpr T leading_factor = T(0.6);
    /// Cosine. Two whose headings agree this well are in one queue, and the one ahead goes first.
    static constexpr T queue_alignment = T(0.2);
    /// Seconds of delay that earn full right of way. Half of it is lost each time that a rank is
    /// handed on, so that a ring cannot keep it alive.
    static constexpr T claim_time = T(0.8);
    /// Share of top speed. A neighbour that changes its velocity by this much is pushing it.
    static constexpr T push_threshold = T(0.4);
    /// Seconds for which it tries one thing before it tries another, and remembers a delay.
    static constexpr T patience = T(3);
    /// Seconds without progress after which it reports that it is blocked. After two to three
    /// times as long it rests.
    static constexpr T blocked_time = T(10);

    // Scales.

    /// The share of a speed that is too small to count. A body that is slower is standing, losing
    /// less is no delay, and a collision that is missed by less still damps a change of velocity.
    static constexpr T speed_tolerance = T(0.125);
    /// Radii. Others who are this near count toward a lane. With its goal this near, it leaves its
    /// lane, its right of way fades, and it looks who is there. Walls about this close make a
    /// passage. Raising it also gathers more walls at every decision.
    static constexpr T near_range = T(8);
};

} // namespace veer::detail
