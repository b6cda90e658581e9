#pragma once

#include <concepts>

namespace veer::detail {

/// AvoidAgents' constants. They were found together, by a search over many crowds for prompt and
/// calm arrival, so after changing one run the sweep in the crowd tests. Lengths are in radii.
template <std::floating_point T>
struct CrowdTuning {
    /// Radians by which it expects to pass on the right, which breaks the tie head-on.
    static constexpr T keep_right = T(0.027);
    /// The gap that it swerves to leave.
    static constexpr T passing_gap = T(0.35);
    /// Seconds added to the time to a collision, so that a swerve stays finite.
    static constexpr T least_time = T(0.32);
    /// The share of its wish, as against its present velocity, that it foresees with.
    static constexpr T hope = T(0.4);
    /// Within this range of its goal, `hope` times the swerve's stiffness is at most
    /// `most_shyness`, falling to `stuck_shyness` when stuck or all but there. Above 1 it can stand
    /// off from its goal.
    static constexpr T homing_range = T(2.2);
    static constexpr T most_shyness = T(2.1);
    static constexpr T stuck_shyness = T(0.6);
    /// Within this gap it damps its approach, by `damping` times (range - gap) / (gap + softness).
    static constexpr T damping_range = T(4);
    static constexpr T damping = T(0.042);
    static constexpr T damping_softness = T(0.037);
    /// Within this gap even two who stand still move apart, on touching at `elbow` times top speed.
    static constexpr T elbow_room = T(0.24);
    static constexpr T elbow = T(2.5);
    /// The share of a close neighbour's approach that it backs away by.
    static constexpr T retreat = T(0.66);

    /// The gain on all swerving. Within `home` of its goal it is `courtesy` more, so that those
    /// who have arrived make way; held up, it is divided by 1 + `pushiness`.
    static constexpr T gain = T(2.5);
    static constexpr T home = T(6.2);
    static constexpr T courtesy = T(1.6);
    static constexpr T pushiness = T(0.65);
    /// How much of the swerve's feedback on itself is solved for. This is what stops vibration.
    static constexpr T implicitness = T(1.15);
    /// Seconds for which that feedback is remembered.
    static constexpr T stiffness_memory = T(0.15);

    /// Seconds in which being held up builds, and fades.
    static constexpr T frustration_time = T(0.58);
    static constexpr T relief_time = T(0.65);
    /// Held up beyond this share, it turns its wish to the right, at most by `widest_sidestep`
    /// radians. That is past a right angle, or a ring that had closed could never turn.
    static constexpr T tolerance = T(0.39);
    static constexpr T widest_sidestep = T(2);
    /// The sidestep fades out over this distance from its goal.
    static constexpr T sidestep_range = T(26);
    /// With a wall in this range it sidesteps only by these shares.
    static constexpr T wall_range = T(10);
    static constexpr T sidestep_before_wall = T(0.035);
    static constexpr T sidestep_beside_wall = T(0.42);

    /// Held up beyond `contest`, with its goal taken for `patience` seconds, it waits.
    static constexpr T contest = T(0.48);
    static constexpr T patience = T(1.9);
    /// Waiting, it keeps this gap ahead, and backs off to it at up to this share of top speed.
    static constexpr T waiting_gap = T(0.55);
    static constexpr T backing_pace = T(0.23);
    /// Waiting, it stands still rather than move at less than this share of top speed.
    static constexpr T least_creep = T(0.077);
};

} // namespace veer::detail
