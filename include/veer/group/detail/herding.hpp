#pragma once

#include <veer/behaviors/detail/walls/surroundings.hpp>
#include <veer/group/detail/crowd_view.hpp>

namespace veer::detail {

/// A wall that advances cannot be stopped, and an agent that waited to be pushed would leave those
/// behind it no room. So each keeps ahead of the wall, or of the herded agent that is behind it.
/// A heap that spreads is made way for likewise.
template <Vector V>
struct Herding {
    using T = Scalar<V>;

    /// A unit vector, or zero, and the least speed along it. It is herded if that is above 0.
    V direction = V(0);
    T speed = -T(unlimited);

    [[nodiscard]] VEER_DETAIL_RARE static Herding
    of(const CrowdView<V>& view, const Surroundings<V>& walls, bool herded_near) {
        Herding most;
        const auto keep_ahead = [&](const V& direction, const V& velocity, T gap) {
            const T advance = detail::dot(velocity, direction);
            const T speed = advance - gap / CrowdConstants<T>::claim_time;
            most = advance > 0 && speed > most.speed ? Herding{direction, speed} : most;
        };
        for (const auto& piece : walls.pieces()) {
            keep_ahead(piece.surface.normal, piece.velocity,
                       piece.surface.distance - view.vehicle.radius - view.size);
        }
        if (herded_near) {
            view.for_each_near(V(0), view.range, [&](const auto& body) {
                const V& heading = body.intent.heading;
                if (body.intent.journey >= Intent<V>::herded &&
                    detail::dot(body.offset, heading) < 0 &&
                    detail::length(reject(body.offset, heading)) < body.spacing) {
                    keep_ahead(heading, body.intent.velocity,
                               detail::length(body.offset) - body.spacing - view.size);
                }
            });
        }
        most.speed = lesser(most.speed, view.vehicle.max_speed);
        return most;
    }

    /// What is left of `preferred`.
    [[nodiscard]] V allow(const V& preferred, T max_speed) const {
        const T onward = greater(speed, detail::dot(preferred, direction));
        return direction * onward +
               truncate(reject(preferred, direction), root(square(max_speed) - square(onward)));
    }
};

} // namespace veer::detail
