#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/goal_seeking.hpp>
#include <veer/core/random.hpp>
#include <veer/world/detail/geometry/bounds.hpp>
#include <veer/world/detail/geometry/shape_bounds.hpp>
#include <veer/world/shape.hpp>

namespace veer {

/// The simple wander: goes to a random point in a region, and picks a new one at intervals.
///
///     veer::Roam<V> graze{.region = veer::Sphere<V>{home, 6}, .seed = id};
template <Vector V>
struct Roam {
    /// Any shape with an inside and a bound. Without one, it goes to the shape's nearest point.
    Shape<V> region = Sphere<V>{V(0), 10};
    /// Seconds between picks.
    Scalar<V> interval = 3;
    /// Any value. The same seed and a fresh `state` give the same run.
    std::uint64_t seed = 0;

    /// Plain data, which a game may save and restore.
    struct State {
        /// The point that it is going to.
        V target = V(0);
        /// Seconds until the next pick.
        Scalar<V> time_left = 0;
        /// How far the random sequence has moved on from `seed`.
        std::uint64_t drawn = 0;
    };
    State state{};

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) {
        VEER_ASSERT(interval > 0, "Roam::interval must be above 0");
        Scalar<V>& time_left = state.time_left;
        if (time_left <= 0 && dt > 0) {
            pick(vehicle.position);
            time_left = detail::greater(Scalar<V>(0), time_left + interval);
        }
        time_left -= detail::greater(Scalar<V>(0), dt);
        return detail::arrive(vehicle, state.target - vehicle.position, dt);
    }

private:
    void pick(const V& from) {
        constexpr int tries = 32;
        V& target = state.target;
        if (!detail::is_computable(region)) {
            target = from;
            return;
        }
        Random random{seed + state.drawn};
        const std::optional<detail::Bounds<V>> box = detail::bounds(region);
        for (int attempt = 0; attempt < tries; ++attempt) {
            target = box ? random.between(box->low, box->high) : from;
            const Surface<V> surface = nearest_surface(region, target);
            if (surface.distance <= 0) {
                break;
            }
            target -= surface.normal * surface.distance;
        }
        state.drawn = random.state - seed;
    }
};

template <template <class> class Kind, Vector V, detail::Number... Settings>
Roam(Kind<V>, Settings...) -> Roam<V>;

} // namespace veer
