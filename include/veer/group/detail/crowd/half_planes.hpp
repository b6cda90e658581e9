#pragma once

#include <veer/core/vector.hpp>
#include <veer/group/detail/crowd/tuning.hpp>

#include <span>

namespace veer::detail {

/// The velocities whose speed along the unit vector `toward` is no more than `most`.
template <Vector V>
struct HalfPlane {
    V toward;
    Scalar<V> most;
    /// How hard the solver has pushed back from it so far.
    Scalar<V> pushed = 0;
};

/// One pass of Hildreth's method, which moves `velocity` toward the cheapest one that is in all the
/// planes. `response(push)` is the change of velocity that a unit push gives. It returns the
/// greatest push. Where planes conflict, the last one wins.
template <Vector V, std::derived_from<HalfPlane<V>> Plane>
VEER_DETAIL_INLINE Scalar<V> project_once(V& velocity, std::span<Plane> planes,
                                          std::invocable<const V&> auto response) {
    using T = Scalar<V>;
    T greatest_push = 0;
    for (Plane& plane : planes) {
        const T excess = detail::dot(velocity, plane.toward) - plane.most;
        if (excess > 0 || plane.pushed > 0) {
            const V way = response(plane.toward);
            const T push =
                greater(-plane.pushed, excess / greater(T(1e-6), detail::dot(plane.toward, way)));
            velocity -= way * push;
            plane.pushed += push;
            greatest_push = greater(greatest_push, std::abs(push));
        }
    }
    return greatest_push;
}

} // namespace veer::detail
