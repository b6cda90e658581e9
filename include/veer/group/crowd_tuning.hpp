#pragma once

#include <concepts>

namespace veer::detail {

/// AvoidAgents' constants. They were found together, by a search over many crowds for prompt and
/// calm arrival, so after changing one run the sweep in the crowd tests. Lengths are in radii.
template <std::floating_point T>
struct CrowdTuning {
    /// The default of AvoidAgents::look_ahead, in seconds.
    static constexpr T look_ahead = T(1.8);
    /// Radians by which it expects to pass on the right, which breaks the tie head-on.
    static constexpr T keep_right = T(0.019);
    /// The gap that it swerves to leave.
    static constexpr T passing_gap = T(0.42);
    /// Seconds added to the time to a collision, so that a swerve stays finite.
    static constexpr T least_time = T(0.46);
    /// The share of top speed, of approach, over which a swerve fades in.
    static constexpr T swerve_onset = T(0.048);
    /// The share of its wish, as against its present velocity, that it foresees with.
    static constexpr T hope = T(0.49);
    /// Within this range of its goal, `hope` times the swerve's stiffness is at most
    /// `most_shyness`, falling to `stuck_shyness` when stuck or all but there. Above 1 it can stand
    /// off from its goal.
    static constexpr T homing_range = T(2);
    static constexpr T most_shyness = T(2.1);
    static constexpr T stuck_shyness = T(0.74);
    /// Within this gap it damps its approach, by `damping` times (range - gap) / (gap + softness).
    static constexpr T damping_range = T(4);
    static constexpr T damping = T(0.045);
    static constexpr T damping_softness = T(0.019);
    /// Within this gap even two who stand still move apart, on touching at `elbow` times top speed.
    static constexpr T elbow_room = T(0.22);
    static constexpr T elbow = T(2.3);
    /// The share of a close neighbour's approach that it backs away by.
    static constexpr T retreat = T(0.5);

    /// The gain on all swerving. Within `home` of its goal it is `courtesy` more, so that those
    /// who have arrived make way; held up, it is divided by 1 + `pushiness`.
    static constexpr T gain = T(2.1);
    static constexpr T home = T(7);
    static constexpr T courtesy = T(1.7);
    static constexpr T pushiness = T(0.62);
    /// How much of the swerve's feedback on itself is solved for. This is what stops vibration.
    static constexpr T implicitness = T(1.1);
    /// The same for the spring of each elbow, which counts in full from 1 / `contact_onset` of the
    /// way in.
    static constexpr T elbow_implicitness = T(0.61);
    static constexpr T contact_onset = T(20);
    /// Seconds for which that feedback is remembered.
    static constexpr T stiffness_memory = T(0.19);

    /// Seconds in which being held up builds, and fades.
    static constexpr T frustration_time = T(0.49);
    static constexpr T relief_time = T(0.37);
    /// Held up beyond this share, it turns its wish to the right, at most by `widest_sidestep`
    /// radians. That is past a right angle, or a ring that had closed could never turn.
    static constexpr T tolerance = T(0.3);
    static constexpr T widest_sidestep = T(1.9);
    /// The sidestep fades out over this distance from its goal.
    static constexpr T sidestep_range = T(22);
    /// With a wall in this range it sidesteps only by these shares.
    static constexpr T wall_range = T(10);
    static constexpr T sidestep_before_wall = T(0.035);
    static constexpr T sidestep_beside_wall = T(0.39);

    /// Held up further than `displaced` from its goal, it grows stubborn; these are the seconds.
    static constexpr T displaced = T(0.44);
    static constexpr T hardening_time = T(3);
    static constexpr T softening_time = T(2.5);
    /// Stubborn, it keeps this share of its sidestep until within `stubborn_range` of its goal.
    static constexpr T stubborn_sidestep = T(0.47);
    static constexpr T stubborn_range = T(1.9);
    /// It also drops its courtesy, and over the `last_stretch` it grows pushier.
    static constexpr T stubborn_rudeness = T(0.63);
    static constexpr T stubborn_pushiness = T(1.4);
    static constexpr T last_stretch = T(36);

    /// In touching distances: goals nearer together than `clash` are too close for both; distances
    /// that differ by under `same_goal` are to one goal; a lead of under `tie` is none.
    static constexpr T clash = T(1.12);
    static constexpr T same_goal = T(0.1);
    static constexpr T tie = T(0.1);
    /// Held up beyond `contest`, with its goal taken for `patience` seconds, it waits. It takes
    /// longer to be sure of one whose goal it does not know.
    static constexpr T contest = T(0.67);
    static constexpr T patience = T(0.41);
    static constexpr T blind_patience = T(2.2);
    /// Seconds for which its goal must be free before it goes on.
    static constexpr T forgetting_time = T(0.59);
    /// Waiting, its gain on swerving is this many times the usual.
    static constexpr T waiting_manners = T(0.75);
    /// Waiting, it keeps this gap ahead, and backs off to it at up to this share of top speed.
    static constexpr T waiting_gap = T(0.58);
    static constexpr T backing_pace = T(0.39);
    /// Waiting, it ignores this much of any urge to move, as a share of top speed.
    static constexpr T least_creep = T(0.045);
};

} // namespace veer::detail
