#pragma once

#include <veer/core/vector.hpp>

namespace veer::detail {

/// Measures how long a body has made no progress.
template <Vector V>
struct StuckDetector {
    using T = Scalar<V>;

    /// Where the body was at the last restart, and its remaining distance there.
    V anchor = V(0);
    T least_remaining = unlimited;
    /// The furthest that it has been from the anchor.
    T furthest = 0;
    T seconds = 0;

    void restart(const V& position, T remaining = unlimited) { *this = {position, remaining}; }

    struct Step {
        V position;
        /// A shorter move is no progress.
        T margin;
        T dt;
        /// The distance to its goal. If that is not known, a move in any direction is progress.
        T remaining = unlimited;
    };

    /// Returns whether it made progress. New ground only clears the clock: a way round an obstacle
    /// may lead away from the goal at first.
    VEER_DETAIL_INLINE bool update(const Step& step) {
        const T away = detail::distance(step.position, anchor);
        if (step.remaining < T(unlimited) ? step.remaining < least_remaining - step.margin
                                          : away > step.margin) {
            restart(step.position, step.remaining);
            return true;
        }
        const bool new_ground = away > furthest + step.margin;
        furthest = new_ground ? away : furthest;
        seconds = new_ground ? 0 : seconds + step.dt;
        return false;
    }
};

} // namespace veer::detail
