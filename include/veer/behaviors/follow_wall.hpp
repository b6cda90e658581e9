#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/stopping.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/obstacles.hpp>

namespace veer {

/// Goes along the nearest wall at a steady gap, round inner and outer corners. In 3D it skims the
/// surface the way that it is already going. With no wall in range it has no opinion.
template <Vector V>
struct FollowWall {
    using T = Scalar<V>;

    Ref<Obstacles<V>> obstacles{};
    /// Between its body and the wall. Unset, it is the vehicle's radius.
    std::optional<T> gap = std::nullopt;
    /// How far off a wall draws it.
    T range = unlimited;
    /// 2D only: which hand it keeps on the wall.
    bool wall_on_left = true;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, T dt) const {
        VEER_ASSERT(gap.value_or(0) >= 0, "FollowWall::gap must be 0 or more");
        VEER_ASSERT(range >= 0, "FollowWall::range must be 0 or more");
        const auto wall = obstacles ? obstacles->nearest(vehicle.position, range) : std::nullopt;
        if (!wall) {
            return {};
        }
        const T standoff = vehicle.radius + gap.value_or(detail::body_size(vehicle));
        const auto agility = detail::braking_agility(vehicle);
        const V closing =
            agility.close(wall->normal * (standoff - wall->distance),
                          wall->normal * detail::dot(vehicle.velocity, wall->normal), dt);
        V onward = along(wall->normal, vehicle.course());
        T speed = detail::root(detail::square(vehicle.max_speed) - length_squared(closing));

        // The wall may end at any time, and rounding its end takes a turn of this radius.
        const T braking = detail::sure_braking(vehicle);
        const T lag = detail::response_lag(vehicle, dt);
        constexpr T cornering = T(0.7); // The share of its braking that it turns with.
        const T turn_speed = detail::root(braking * standoff * cornering);
        const T reach = standoff + detail::stopping_distance(vehicle.speed(), braking, 2 * lag);
        // Of the standoff: a wall that falls away by more has ended.
        constexpr T ending_share = T(1) / 8;
        if (!obstacles->nearest(vehicle.position + onward * reach,
                                wall->distance + standoff * ending_share)) {
            speed = detail::lesser(speed, turn_speed);
        }
        constexpr T probe_radius = T(0.9); // In standoffs: just thin enough to miss its own wall.
        if (const auto ahead =
                obstacles->cast({vehicle.position, onward, reach, standoff * probe_radius})) {
            const T turned = detail::greater(T(0), 1 - 2 * ahead->distance / standoff);
            onward = normalize_or(onward + (along(ahead->normal, wall->normal) - onward) * turned,
                                  onward);
            speed = detail::lesser(
                speed, detail::greater(turn_speed / 2,
                                       detail::stopping_speed(ahead->distance, braking, 2 * lag)));
        }
        return steer_to_velocity(vehicle, truncate(onward * speed + closing, vehicle.max_speed));
    }

private:
    [[nodiscard]] V along(const V& normal, [[maybe_unused]] const V& hint) const {
        if constexpr (Vector2<V>) {
            return wall_on_left ? perpendicular(normal) : -perpendicular(normal);
        } else {
            return detail::side_of(hint, normal, perpendicular(normal));
        }
    }
};

template <Vector V, detail::Number... Settings>
FollowWall(const Obstacles<V>&, Settings...) -> FollowWall<V>;

} // namespace veer
