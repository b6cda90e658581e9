#pragma once

#include <veer/group/detail/crowd/agent.hpp>

namespace veer::detail {

/// A body that does not avoid, and is faster than the agent, cannot be outrun. So the agent treats
/// the strip that it will sweep as a road: it waits beside that unless it can cross in good time,
/// and leaves it by the nearer side. Returns what becomes of `preferred`.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE V mind_fast_bodies(const CrowdAgent<V>& agent, const V& preferred) {
    using T = Scalar<V>;
    const T reaction_time = tuning<T>.reaction_time;
    const T look_ahead = agent.look_ahead + brake_delay(agent.vehicle);
    const Vehicle<V>& vehicle = agent.vehicle;
    T share = 1;
    T soonest = unlimited;
    V escape(0);
    agent.for_each_near(V(0), [&](const OtherBody<V>& body) {
        const auto [road, speed] = to_polar(body.velocity);
        const T half_width = body.spacing + vehicle.max_speed * reaction_time;
        const T ahead = -detail::dot(body.offset, road);
        if (body.avoids() || speed <= vehicle.max_speed + agent.standing_speed ||
            ahead < -body.spacing) {
            return;
        }
        const T closing = speed - detail::dot(preferred, road);
        const T arrives_in = (ahead - half_width) / closing;
        const V aside = reject(-body.offset, road);
        const T to_kerb = detail::length(aside) - half_width;
        if (to_kerb > 0) {
            const T inward = -detail::dot(preferred, normalize_or(aside));
            const T passed_in = (ahead + half_width) / closing;
            const bool crosses_first =
                inward * (arrives_in - 2 * reaction_time) > to_kerb + 2 * half_width;
            if (!crosses_first && inward * passed_in > to_kerb) {
                share = lesser(share, to_kerb / (inward * passed_in));
            }
        } else if (arrives_in < lesser(soonest, look_ahead - to_kerb / vehicle.max_speed) &&
                   detail::length(aside + reject(preferred, road) *
                                              greater(T(0), arrives_in - reaction_time)) <
                       half_width) {
            soonest = arrives_in;
            const V side =
                side_of(aside + vehicle.velocity * reaction_time, road, -left_of(vehicle, road));
            escape =
                side * lesser(vehicle.max_speed, -to_kerb / reaction_time + agent.standing_speed);
        }
    });
    return soonest < T(unlimited) ? escape : preferred * share;
}

} // namespace veer::detail
