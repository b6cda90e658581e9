#pragma once

#include <veer/group/detail/crowd/plan.hpp>

namespace veer::detail {

/// A wall that advances cannot be stopped. An agent that waited to be pushed would leave those
/// behind it no room. So each keeps ahead of the wall, or of an escaping agent that is behind it.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE Herding<V> find_herding(const CrowdAgent<V>& agent,
                                                       const Sensed<V>& sensed) {
    using T = Scalar<V>;
    Herding<V> most;
    const auto keep_ahead = [&](const V& direction, const V& velocity, T gap) {
        const T advance = detail::dot(velocity, direction);
        const T speed = advance - (gap - agent.size) / tuning<T>.herding_time;
        most = advance > 0 && speed > most.speed ? Herding<V>{direction, speed} : most;
    };
    for (const WallPiece<V>& piece : agent.walls.pieces()) {
        keep_ahead(piece.surface.normal, piece.velocity,
                   piece.surface.distance - agent.vehicle.radius);
    }
    if (sensed.escaping_near) {
        agent.for_each_near(V(0), [&](const OtherBody<V>& body) {
            const V& heading = body.intent.heading;
            if (body.intent.remaining >= Intent<V>::herded &&
                detail::dot(body.offset, heading) < 0 &&
                detail::length(reject(body.offset, heading)) < body.spacing) {
                keep_ahead(heading, body.intent.velocity,
                           detail::length(body.offset) - body.spacing);
            }
        });
    }
    most.speed = lesser(most.speed, agent.vehicle.max_speed);
    return most;
}

} // namespace veer::detail
