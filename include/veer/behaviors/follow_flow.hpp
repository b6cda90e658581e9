#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/consult.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/flow_field.hpp>

namespace veer {

/// Goes at full speed the way that a flow points. Where the flow is zero it has no opinion.
///
///     veer::FollowFlow down{river};                       // a FlowField, by reference
///     veer::FollowFlow swirl{[](V at) { return V(-at.y, at.x); }};  // a function, by value
template <detail::Member Field>
struct FollowFlow {
    detail::Held<Field> field{};
    /// Seconds ahead that it reads the flow, on top of its own response time.
    float look_ahead = 0;

    template <Vector V>
    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        VEER_ASSERT(look_ahead >= 0, "FollowFlow::look_ahead must be 0 or more");
        const Scalar<V> lag = static_cast<Scalar<V>>(look_ahead) +
                              detail::greater(dt / 2, vehicle.response_time - dt / 2);
        const V point = vehicle.position + vehicle.velocity * lag;
        V flow(0);
        if constexpr (!detail::is_world<Field>) {
            flow = field(point);
        } else if (field) {
            flow = (*field)(point);
        }
        const auto [direction, strength] = to_polar(flow);
        return strength > 0 ? steer_to_velocity(vehicle, direction * vehicle.max_speed)
                            : Steering<V>{};
    }
};

template <detail::Member Field, detail::Number... Settings>
FollowFlow(Field, Settings...) -> FollowFlow<Field>;

} // namespace veer
