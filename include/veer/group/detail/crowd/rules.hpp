#pragma once

#include <veer/detail/inline.hpp>

#include <cstdint>

namespace veer::detail {

/// The rules of the crowd. A test that is tagged with a rule's name fails without it, which
/// `.ci/rules` checks. Search for `Rule::` and the name to find its code.
enum class Rule : std::uint8_t {
    // Sense.
    leave_walls,
    break_out_of_walls,
    leave_heap,
    // Resolve the goal.
    wait_for_goal,
    wait_behind_pile,
    wait_only_at_group,
    spread_round_ring,
    squeeze_into_ring,
    go_round_standing,
    distrust,
    rest,
    notice_circling,
    mind_fast_bodies,
    herd,
    // Settle right of way.
    queue_order,
    inherit_rank,
    further_in_goes_first,
    yield,
    slip_by_if_carried,
    back_off,
    take_turns,
    defer_only_if_opposed,
    push_through,
    stand_aside,
    // Choose a velocity.
    keep_right,
    slip,
    form_lanes,
    roundabout,
    keep_to_wall_side,
    follow_queue,
    expect_intent,
    ignore_beyond_goal,
    room_for_passive,
    headway,
    keep_speed,
    slide_at_goal,
    stay_outside_ring,
    // Enforce safety.
    keep_stops_apart,
    stay_within_range,
    look_past_corners,
    aim_short,
    last_resort,
};

[[nodiscard]] VEER_DETAIL_INLINE bool uses([[maybe_unused]] Rule rule) {
#ifdef VEER_DETAIL_RULE_OFF // Only tests/support/rule_switch.hpp defines it.
    return !VEER_DETAIL_RULE_OFF(static_cast<int>(rule));
#else
    return true;
#endif
}

} // namespace veer::detail
