#pragma once

#include <veer/group/detail/crowd/agent.hpp>
#include <veer/group/detail/crowd/velocity/velocity_cost.hpp>

// What the phases of a decision hand on to each other.
namespace veer::detail {

/// What an agent has sensed for a decision.
template <Vector V>
struct Sensed {
    using T = Scalar<V>;

    /// Seconds since its last decision.
    T elapsed;
    /// How far its preferred direction holds.
    T holds_for;
    bool near_wall = false;
    /// Between the nearest two walls that face each other across it; else `unlimited`.
    T passage_width;

    /// What its neighbours add to the cost of a velocity.
    VelocityCost<V> cost{};
    /// The greatest rank among the agents that push it, less its own priority; 0 if nobody does.
    T pusher_rank = 0;
    /// Whether there may be, close by: a standing body that will not make way; a passive body that
    /// is faster than the agent; an agent that is herded or leaves a heap.
    bool standing_near = false;
    bool fast_near = false;
    bool escaping_near = false;
    /// Whether it is in a heap, and the velocity that leads out. Then nothing else is measured.
    bool in_heap = false;
    V out_of_heap = V(0);
};

/// A least speed along a unit vector, at which an agent keeps ahead of what cannot be stopped.
template <Vector V>
struct Herding {
    using T = Scalar<V>;

    /// Zero if nothing advances on the agent.
    V direction = V(0);
    T speed = -T(unlimited);

    [[nodiscard]] V allow(const V& velocity, T max_speed) const {
        const T onward = greater(speed, detail::dot(velocity, direction));
        return direction * onward +
               truncate(reject(velocity, direction), root(square(max_speed) - square(onward)));
    }
};

/// What an agent would do if the other agents all made way.
template <Vector V>
struct Plan {
    Goal<V> goal;
    /// The velocity that its behaviour asks for.
    V asked;
    /// That velocity, as the rules of the goal have changed it.
    Polar<V> preferred{V(0), 0};
    Herding<V> herding{};
};

} // namespace veer::detail
