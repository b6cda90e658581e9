#pragma once

#include <veer/behaviors/detail/turning/manoeuvring.hpp>
#include <veer/group/detail/crowd/tuning.hpp>

namespace veer::detail {

enum class AgentMode : std::uint8_t {
    travelling,      ///< It follows its behaviour.
    queuing,         ///< Another body has its goal, and it closes up on the group there.
    parked,          ///< It has closed up, and stands until the goal is free.
    deferring,       ///< It got nowhere by pushing, and lets the other side try.
    pushing_through, ///< It walks on past its goal, to push an agent out of a corridor.
    standing_aside,  ///< It waits outside a corridor for agents that have further to go in it.
    resting,         ///< It has been blocked for long, and stands until the way opens.
    herded,          ///< It keeps ahead of a moving wall, or of an agent that escapes.
    leaving_heap,    ///< It makes its way out of a heap of overlapping bodies.
};

/// An agent's last choice of a velocity. It chooses by the clock, not by the frame.
template <Vector V>
struct Decision {
    /// The velocity that it preferred then.
    V preferred = V(0);
    /// Length per second squared: how it eases into the chosen velocity.
    V easing = V(0);
    /// Seconds since the decision, and until the next.
    Scalar<V> age = 0;
    Scalar<V> left = 0;
    /// Whether `preferred` was its behaviour's own. It then follows any change of that at once.
    bool follows = true;
};

template <Vector V>
struct GoalMemory {
    /// Where the goal is in the world, and the seconds that it has stayed there.
    V position = V(0);
    Scalar<V> age = 0;
    /// Seconds that the agent has been held up near the goal.
    Scalar<V> struggle = 0;
    /// Seconds until it looks again at who has the goal.
    Scalar<V> until_look = 0;
    /// How far short of the goal it stops if it queues.
    Scalar<V> standoff = 0;
    /// From the centre of a ring toward its place on it; zero if the nearest will do.
    V ring_place = V(0);
};

/// What an agent has done since it was last nearer to its goal, in a straight line, than ever.
template <std::floating_point T>
struct Circling {
    T nearest = unlimited;
    T longest_route = 0;
    T walked = 0;
};

template <Vector V>
struct Progress {
    using T = Scalar<V>;

    StuckDetector<V> stuck{};
    Circling<T> circling{};
    T last_remaining = 0;
    /// The level's stamp when it began to rest, and how often it has tried again in vain.
    std::uint64_t level_stamp = 0;
    std::uint32_t retries = 0;
    /// Whether it is short of a goal, and wants to go on.
    bool trying = false;

    [[nodiscard]] bool distrusts() const {
        return trying && stuck.seconds > tuning<T>.distrust_time;
    }
    [[nodiscard]] bool blocked() const { return trying && stuck.seconds > tuning<T>.blocked_time; }
};

/// The way round standing bodies.
template <std::floating_point T>
struct Bypass {
    /// 1 for the left, -1 for the right, and 0 while the way is clear.
    T side = 0;
    /// Seconds for which there has been no room on either side.
    T shut_for = 0;
    /// Whether it also goes round agents that should have made way, and have not.
    bool distrusts = false;
};

template <std::floating_point T>
struct RightOfWay {
    /// From 0, making good speed, to 1, at a standstill.
    T held_up = 0;
    /// Seconds that it has been held up lately. They make its rank.
    T delay = 0;
    /// The greatest rank that pushes it, less its own priority, and the seconds that this holds.
    T inherited = 0;
    T inherited_for = 0;
    /// From 0 to 1: how much of its speed it gives up, and how hard it backs off.
    T yielding = 0;
    T backing = 0;
    /// The stuck detector's reading when it last began to push, and how often it has given up.
    T attempt_began = 0;
    std::uint32_t attempts = 0;
    /// Seconds for which it will stand aside at the mouth of a corridor.
    T courteous_for = 0;
};

/// All that an agent in a crowd carries from one step to the next.
template <Vector V>
struct CrowdState {
    using T = Scalar<V>;

    AgentMode mode = AgentMode::travelling;
    /// Seconds since the mode was last entered. A rule that confirms its mode enters it again.
    T mode_time = 0;
    /// What it chose at its last decision, and shows to the others.
    Intent<V> intent{};
    Decision<V> decision{};
    GoalMemory<V> goal{};
    Progress<V> progress{};
    Bypass<T> bypass{};
    RightOfWay<T> right_of_way{};
    /// What it has sensed: no route in sight; walls that do not let it slide out of them; no body
    /// near that is outside its heap.
    bool route_lost = false;
    bool trapped_in_walls = false;
    bool deep_in_heap = false;
    Manoeuvring<V> manoeuvring{};

    void enter(AgentMode next) {
        mode = next;
        mode_time = 0;
    }

    /// Goes back to travelling if it is in the mode `ending`.
    void leave(AgentMode ending) {
        if (mode == ending) {
            enter(AgentMode::travelling);
        }
    }

    [[nodiscard]] bool waiting() const {
        return mode == AgentMode::queuing || mode == AgentMode::parked;
    }

    [[nodiscard]] bool escaping() const {
        return mode == AgentMode::herded || mode == AgentMode::leaving_heap;
    }

    [[nodiscard]] bool needs_route() const {
        return (route_lost && mode != AgentMode::parked) || bypass.shut_for > tuning<T>.shut_time ||
               progress.blocked();
    }
};

} // namespace veer::detail
