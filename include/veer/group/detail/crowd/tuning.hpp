#pragma once

#include <concepts>

namespace veer::detail {

/// Every number that tunes the crowd. Lengths are in radii of the agent, and speeds are shares of
/// its top speed, unless a comment gives another unit.
template <std::floating_point T>
struct CrowdTuning {
    // Used by several phases.

    /// Radii. The gap that two bodies like to keep.
    T personal_space = T(0.2);
    /// Seconds that an agent allows itself to react, when it plans a margin or a stop.
    T reaction_time = T(0.24);
    /// Speed. A slower body is standing.
    T standing_speed = T(0.125);
    /// Radii. An agent is near its goal within this distance.
    T goal_range = 8;
    /// Cosine. Headings that agree this well go the same way; opposed as much, they face each
    /// other.
    T same_way_cos = T(0.5);

    // Sense.

    /// Seconds between decisions in the open, and near walls, bodies or the goal.
    T decision_interval = T(0.24);
    T tight_decision_interval = T(0.06);
    /// Radii. A decision sees the walls within this distance. Walls this close make a passage.
    T wall_range = 8;
    /// Radii. Two cannot pass each other in a narrower passage.
    T single_file_width = T(4.2);
    /// An agent is in a heap if it overlaps this many others by `heap_overlap` radii, or shares a
    /// spot.
    int heap_size = 4;
    T heap_overlap = T(0.25);
    /// A heap member leaves at top speed when this share of the heap is on one side of it.
    T heap_imbalance = T(0.5);

    // Resolve the goal: queues.

    /// Seconds between looks at who has the goal.
    T look_interval = T(0.24);
    /// Seconds that a goal must stay in one place before agents queue for it.
    T goal_settling_time = T(0.8);
    /// Seconds that a goal must be free before a waiting agent goes on.
    T goal_release_time = T(0.8);
    /// Share of its speed. A queuing agent that loses more parks.
    T parking_hold_up = T(0.75);
    /// Seconds that it tries to get into a pile or a full ring, before it waits.
    T struggle_time = 3;
    /// Seconds of that struggle that it forgets in each second.
    T struggle_recovery = T(0.25);
    /// Radii. A parked agent is still part of a group at this gap. On the way in, it is 1.
    T parked_gap = 3;
    /// Radii. The gap that two goals need between their bodies, so as not to clash.
    T goal_gap = T(0.15);
    /// Places on a ring that it tries in each radius of length, and at most on each side.
    T ring_samples = 4;
    T most_ring_samples = 128;
    /// Radii. A ring has room for one more if its gaps add up to this.
    T ring_room = 4;
    /// Radii along a ring. Nearer to its place than this, it turns in.
    T ring_turn_in = T(0.6);

    // Resolve the goal: progress.

    /// Radii, or seconds of travel if that is less. A shorter move is no progress.
    T progress_margin = T(0.5);
    T progress_time = T(0.8);
    /// Seconds without progress until it stops trusting others, and until it reports `blocked`.
    T distrust_time = 3;
    T blocked_time = 10;
    /// Seconds without progress until it rests: the least, and the most that a tie-break adds.
    T give_up_time = 20;
    T give_up_spread = 10;
    /// Seconds that a resting agent waits, times the square of its failed retries.
    T retry_time = 10;
    /// Seconds that it rests even if the level changes.
    T least_rest = T(0.8);
    /// Radii. A resting agent tries again if its way is clear for this far.
    T open_way = 4;
    /// Seconds without progress that each second counts for, while others pass it.
    T waiting_rate = T(0.125);
    /// Seconds without progress that it forgets in each second that it means to stand.
    T forgetting_rate = 4;
    /// Radii. A remaining distance that jumps by more is on a new route.
    T new_route_jump = 8;
    /// An agent is circling once it has walked its longest route this many times.
    T circling_laps = 6;

    // Resolve the goal: things in the way.

    /// Seconds. Standing bodies that leave no way for this long make it ask for a route.
    T shut_time = 3;
    /// Radii. It does not try to pass between a body and a wall with less room to spare.
    T least_side_room = T(0.75);
    /// Difference of cosines. It passes standing bodies on the left only if that is better by this.
    T left_side_margin = T(0.01);
    /// Seconds in which it lets a wall that advances close the gap to it.
    T herding_time = T(0.8);

    // Settle right of way.

    /// Seconds of delay that are worth a priority of 1.
    T delay_per_priority = 256;
    /// Seconds by which one agent's delay must exceed another's to give it full right of way.
    T claim_time = T(0.8);
    /// Seconds of delay lost, once or twice, when a rank is handed on. So a ring cannot keep it.
    T inheritance_loss = T(0.4);
    /// Seconds over which `held_up` is smoothed.
    T hold_up_smoothing = T(0.24);
    /// Share of its speed. An agent that loses more is held up, and one that keeps less is stalled.
    T least_hold_up = T(0.125);
    /// Seconds in which a delay fades while it walks freely.
    T delay_memory = 3;
    /// Speed. A neighbour that changes an agent's velocity by this much pushes it.
    T push_speed = T(0.4);
    /// Seconds for which a push counts. In a jam a push comes and goes.
    T push_memory = T(0.24);
    /// Seconds in which yielding and backing off begin, and in which they end.
    T yield_rise_time = T(0.24);
    T yield_fall_time = T(0.8);
    /// Speed. A pushed agent that is slower is wedged, and one that is faster is carried off.
    T wedged_speed = T(0.1875);
    T carried_speed = T(0.4);
    /// Radii. A wedged agent makes for room at top speed if something is this near.
    T cramped_gap = T(0.5);
    /// Seconds that a stalled agent pushes on, on average, and then lets the other side try.
    T attempt_time = 3;
    T deferring_time = T(0.8);
    /// Radii. It defers only if an agent this near wants to go the other way.
    T deferring_range = 8;
    /// Share of its speed. An agent that yields more has given way.
    T gave_way_share = T(1) / 3;
    /// Seconds that it walks on past its goal in a corridor, after it last met the other agent.
    T push_through_time = T(0.8);
    /// Seconds for which it then lets those with further to go in first.
    T stand_aside_time = 12;
    /// Cosine. Two agents count as one queue more and more, until their headings agree this well.
    T queue_alignment = T(0.2);
    /// Factors on the cost of a collision, for the agent that gives way and the one that goes
    /// first.
    T yielding_factor = T(3.8);
    T leading_factor = T(0.6);

    // Choose a velocity.

    /// Seconds. The default of AvoidAgents::look_ahead: later collisions cost nothing.
    T time_horizon = T(1.9);
    /// Seconds. A sooner collision costs no more.
    T least_collision_time = T(0.24);
    /// Seconds. A collision this far off counts as much as the preferred velocity does.
    T collision_weight = T(0.75);
    /// Speed. A collision that is missed by less still damps a change of velocity.
    T near_miss_speed = T(0.125);
    /// Seconds in which the velocity closes on the least cost. Less makes a crowd vibrate.
    T relaxation_time = T(0.09);
    /// Reaction times of travel that it keeps clear ahead of a body that does not avoid.
    T passive_lead = 3;
    /// Radians by which it expects to pass on the right.
    T passing_bias = T(0.025);
    /// Taken off the sine of a velocity obstacle: for an oncomer at top speed, and for having far
    /// to go. More makes a crush vibrate.
    T oncoming_slip = T(0.06);
    T travelling_slip = T(0.015);
    /// Radii, and speed. It veers this fast from a slow agent that is just ahead.
    T lane_range = 8;
    T lane_gain = T(1.1);
    /// Radians by which it leans right of agents that go its way, and of oncomers by a wall.
    T lane_bias = T(0.11);
    T passage_bias = T(0.5);
    /// The weight on keeping up its speed, beside 1 for the preferred velocity.
    T speed_weight = T(1.1);
    /// Radii. The gap that it likes to keep to a wall.
    T wall_space = T(0.05);
    /// Sine. In 3D, an agent that climbs more steeply takes its left from its forward, not its up.
    T steep_climb = T(0.9);

    // Choose a velocity: bodies that cannot turn on the spot.

    /// Radii that it keeps from others: if it can stop, and if it cannot.
    T driving_gap = T(0.5);
    T flying_gap = 3;
    /// Seconds for which it foresees how others move.
    T driving_horizon = 3;
    /// Share of the safe speed that it drives at. At the limit it could no longer steer.
    T driving_speed = T(0.7);

    // Enforce safety.

    /// Radii kept free, so that rounding cannot close a gap.
    T skin = T(0.002);
    /// Radii by which it aims short of a limit, or every waver would need a hard correction.
    T reserve = T(0.025);
    /// Radii of overlap at which it is stopped, whatever its force. Two bodies may each take this
    /// much, so it must be under half of the overlap that is promised.
    T contact_tolerance = T(0.02);
    /// Steps of travel that a neighbour may need beyond its braking distance.
    T neighbor_lag = T(1.6);
    /// Steps by which a stop is sooner than in smooth time, and the longest such step in seconds.
    T braking_head_start = T(0.25);
    T longest_braking_step = T(1) / 15;
    /// Passes of the half-plane solver.
    int solver_passes = 4;
};

template <std::floating_point T>
inline constexpr CrowdTuning<T> tuning{};

} // namespace veer::detail
