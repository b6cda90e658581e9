#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/body/stopping.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/obstacles.hpp>

namespace veer {

/// The classic: looks ahead, and steers aside from the first obstacle. It has no opinion while the
/// way is clear, and then a weight that grows as the obstacle nears. It keeps no state, and so can
/// stall in a pocket, where ContextSteering does not.
template <Vector V>
struct AvoidObstacles {
    Ref<Obstacles<V>> obstacles{};
    /// Seconds of travel that it looks ahead, beyond its braking distance.
    Scalar<V> look_ahead = Scalar<V>(0.6);
    /// What it likes to leave between its body and an obstacle. Unset, it is half its radius.
    std::optional<Scalar<V>> gap = std::nullopt;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        using T = Scalar<V>;
        VEER_ASSERT(look_ahead >= 0, "AvoidObstacles::look_ahead must be 0 or more");
        VEER_ASSERT(gap.value_or(0) >= 0, "AvoidObstacles::gap must be 0 or more");
        const T size = detail::body_size(vehicle);
        // A radius over this is the least gap.
        constexpr T gap_divisor = 50;
        // It needs some room in which to push back.
        const T room = detail::greater(size / gap_divisor, gap.value_or(size / 2));
        if (!obstacles || !(room > 0)) {
            return {};
        }
        const T braking = detail::sure_braking(vehicle);
        const T lag = detail::response_lag(vehicle, dt);
        const T reach =
            size + detail::stopping_distance(vehicle.speed(), braking, look_ahead + lag);
        const V course = vehicle.course();

        Steering<V> steering;
        if (const auto hit =
                obstacles->cast({vehicle.position, course, reach, vehicle.radius + room})) {
            const V aside = detail::side_of(course, hit->normal, perpendicular(hit->normal));
            const T squareness = -detail::dot(course, hit->normal);
            constexpr T head_on_slowing = T(0.5); // Share of top speed given up for a square hit.
            const T speed = detail::greater(detail::stopping_speed(hit->distance, braking, lag),
                                            vehicle.max_speed * (1 - squareness * head_on_slowing));
            constexpr T softening_share = T(0.25); // Of the reach. It bounds the urgency.
            // It fades out as the hit becomes a graze, or it would chatter along every edge. A
            // car's course follows its wheel at once, so for a car it fades more gently.
            const T urgency =
                2 * (reach - hit->distance) / (hit->distance + reach * softening_share);
            const V way = normalize_or(aside + hit->normal * (squareness / 2));
            constexpr T car_fade = T(0.5); // Weight for each unit of squareness.
            constexpr T walker_fade = T(1.5);
            steering +=
                steer_to_velocity(vehicle, way * detail::lesser(speed, vehicle.max_speed)) *
                (urgency * detail::clamp(squareness * (detail::follows_nose(vehicle) ? car_fade
                                                                                     : walker_fade),
                                         T(0), T(1)));
        }
        // What is beside it is missed by the cast, but must not be leaned on.
        if (const auto beside = obstacles->nearest(vehicle.position, vehicle.radius + room / 2)) {
            const T depth =
                detail::lesser(T(1), (vehicle.radius + room / 2 - beside->distance) / room);
            const V way = normalize_or(reject(course, beside->normal) + beside->normal);
            constexpr T contact_weight = 16; // At a depth of the whole room.
            steering +=
                steer_to_velocity(vehicle, way * vehicle.max_speed) * (contact_weight * depth);
        }
        return steering;
    }
};

template <Vector V, detail::Number... Settings>
AvoidObstacles(const Obstacles<V>&, Settings...) -> AvoidObstacles<V>;

} // namespace veer
