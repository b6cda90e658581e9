#pragma once

#include <concepts>

namespace veer::detail {

/// AvoidAgents' constants. They were found together, by a search over many crowds for prompt and
/// calm arrival, so after changing one run the crowd tests. Lengths are in radii.
template <std::floating_point T>
struct CrowdTuning {
    /// The default of AvoidAgents::look_ahead, in seconds.
    static constexpr T look_ahead = T(1.9);
    /// Radians by which it expects to pass on the right, which breaks the tie head-on.
    static constexpr T keep_right = T(0.017);
    /// The gap that it swerves to leave.
    static constexpr T passing_gap = T(0.38);
    /// Seconds added to the time to a collision, so that a swerve stays finite.
    static constexpr T least_time = T(0.25);
    /// The share of top speed, of approach, over which a swerve fades in.
    static constexpr T swerve_onset = T(0.063);
    /// The share of its wish, as against its present velocity, that it foresees with.
    static constexpr T hope = T(0.52);
    /// Within this range of its goal, `hope` times the swerve's stiffness is at most
    /// `most_shyness`, falling to `stuck_shyness` when stuck or all but there. Above 1 it can stand
    /// off from its goal.
    static constexpr T homing_range = T(1.3);
    static constexpr T most_shyness = T(2);
    static constexpr T stuck_shyness = T(0.91);
    /// Within this gap it damps its approach, by `damping` times (range - gap) / (gap + softness).
    static constexpr T damping_range = T(3.1);
    static constexpr T damping = T(0.043);
    static constexpr T damping_softness = T(0.022);
    /// Within this gap even two who stand still move apart, on touching at `elbow` times top speed.
    static constexpr T elbow_room = T(0.24);
    static constexpr T elbow = T(2.1);
    /// The share of a close neighbour's approach that it backs away by.
    static constexpr T recoil = T(0.39);

    /// The gain on all swerving. Within `home` of its goal it is `courtesy` more, so that those
    /// who have arrived make way.
    static constexpr T gain = T(2.5);
    static constexpr T home = T(8.8);
    static constexpr T courtesy = T(1.7);
    /// How much of the swerve's feedback on itself is solved for. This is what stops vibration.
    static constexpr T implicitness = T(1.1);
    /// The same for the spring of each elbow, which counts in full from 1 / `contact_onset` of the
    /// way in.
    static constexpr T elbow_implicitness = T(0.55);
    static constexpr T contact_onset = T(20);
    /// Seconds for which that feedback is remembered.
    static constexpr T stiffness_memory = T(0.28);

    /// Seconds in which being held up builds, and fades.
    static constexpr T frustration_time = T(0.7);
    static constexpr T relief_time = T(0.34);
    /// Held up beyond this share, it turns its wish to the right, at most by `widest_sidestep`
    /// radians. That is past a right angle, or a ring that had closed could never turn.
    static constexpr T tolerance = T(0.35);
    static constexpr T widest_sidestep = T(1.8);
    /// It slows by this share of the speed at which it loses ground, or one that walks beside it
    /// could herd it away.
    static constexpr T hanging_back = T(0.5);
    /// The sidestep fades out over this distance from its goal.
    static constexpr T sidestep_range = T(22);
    /// With a wall in this range it sidesteps only by these shares.
    static constexpr T sidestep_before_wall = T(0.2);
    static constexpr T wall_range = T(10);
    static constexpr T sidestep_near_wall = T(0.48);

    /// Held up further than `displaced` from its goal, it grows stubborn; these are the seconds.
    static constexpr T displaced = T(0.6);
    static constexpr T hardening_time = T(3.1);
    static constexpr T softening_time = T(2.3);
    /// Stubborn, it keeps this share of its sidestep until within `stubborn_range` of its goal.
    static constexpr T stubborn_sidestep = T(0.4);
    static constexpr T stubborn_range = T(1.7);
    /// It also drops its courtesy, and over the `last_stretch` its gain is divided by up to 1 +
    /// `stubborn_pushiness`. Pushing any sooner packs a jam solid.
    static constexpr T stubborn_rudeness = T(0.5);
    static constexpr T stubborn_pushiness = T(0.95);
    static constexpr T last_stretch = T(46);

    /// Slower than `jam_speed`, a share of top speed, for `jam_time` seconds, with over `jam_range`
    /// to go, it is in a jam.
    static constexpr T jam_speed = T(0.06);
    static constexpr T jam_time = T(1.5);
    static constexpr T jam_range = T(4);
    /// It then backs off, at this share of its speed, for `retreat_time` seconds.
    static constexpr T retreat_pace = T(0.3);
    static constexpr T retreat_time = T(3);
    /// Seconds of good going in which it forgets that.
    static constexpr T retreat_memory = T(10);

    /// In touching distances: goals nearer together than `clash` are too close for both; distances
    /// that differ by under `same_goal` are to one goal; distances to go are ranked in steps of
    /// `tie`.
    static constexpr T clash = T(1.12);
    static constexpr T same_goal = T(0.1);
    static constexpr T tie = T(0.1);
    /// Within `looking_range` of its goal or held up beyond `contest`, with its goal taken for
    /// `patience` seconds, it waits. It takes longer to be sure of one whose goal it does not know.
    static constexpr T looking_range = T(5);
    static constexpr T contest = T(0.8);
    static constexpr T patience = T(0.43);
    static constexpr T blind_patience = T(2.1);
    /// Seconds for which its goal must be free before it goes on.
    static constexpr T forgetting_time = T(0.7);
    /// Waiting, its gain on swerving is this many times the usual.
    static constexpr T waiting_manners = T(0.58);
    /// Waiting, it keeps this gap ahead, and backs off to it at up to this share of top speed.
    static constexpr T waiting_gap = T(0.45);
    static constexpr T backing_pace = T(0.68);
    /// It heeds those whose cosine to its wish is above `waiting_cone`, and within `roll_range` of
    /// that gap it rolls round them, at first at about `rolling_pace` times top speed, and not at
    /// all after `rolling_time` seconds.
    static constexpr T waiting_cone = T(0.49);
    static constexpr T roll_range = T(0.46);
    static constexpr T rolling_pace = T(8.3);
    static constexpr T rolling_time = T(5);
    /// Waiting, it ignores this much of any urge to move, as a share of top speed.
    static constexpr T least_creep = T(0.047);
};

} // namespace veer::detail
