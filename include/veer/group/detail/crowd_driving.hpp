#pragma once

#include <veer/behaviors/detail/turning/manoeuvring.hpp>
#include <veer/group/detail/crowd_view.hpp>
#include <veer/group/detail/safe_velocity.hpp>

namespace veer::detail {

/// A car or a ship brakes over many times its width, so it keeps out of the whole way that each
/// other needs to stop in, and of the half of its range beyond which it cannot see who is coming.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE Scalar<V> room_to_stop(const CrowdView<V>& view, const V& course,
                                                      Scalar<V> dt) {
    using T = Scalar<V>;
    const Vehicle<V>& vehicle = view.vehicle;
    const T seen = view.range > 0 ? view.range / 2 - vehicle.radius : T(unlimited);
    Ray<V> ray{V(0), course, greater(seen, view.size), vehicle.radius};
    view.for_each_near(V(0), view.range, [&](const auto& body) {
        if (!body.standing && body.intent.shown()) {
            const T time = dt + braking_time(detail::length(body.velocity),
                                             body.acceleration * braking_share<T>, dt);
            ray.length = free_distance(
                Capsule<V>{body.offset, body.offset + body.velocity * time, body.radius}, ray);
        }
    });
    return ray.length;
}

/// A car or a flyer in a crowd. It cannot sidestep, so it takes only its preferred velocity from
/// the soft layer, and sweeps its turns among the others as they move.
template <Vector V>
struct CrowdDriving {
    using T = Scalar<V>;
    using Constants = CrowdConstants<T>;

    const CrowdView<V>& view;
    Ref<Obstacles<V>> level;
    SafeVelocities<V>& safe;
    T dt;

    /// `nearby` is scratch.
    VEER_DETAIL_RARE void steer(Manoeuvring<V>& manoeuvring, Surroundings<V>& nearby,
                                const V& preferred, Steering<V>& steering) const {
        const Vehicle<V>& vehicle = view.vehicle;
        // With the walls in view it needs no help from an inner layer that knows only those.
        if (level && !steering.manoeuvre.planned) {
            steering.manoeuvre = {};
        }
        steering.linear = preferred - vehicle.velocity;
        steering.weight = 1;
        steering.other_weight = 0;
        gather(nearby, manoeuvring.shunting());
        const TurnSweep<V> sweep{
            .vehicle = vehicle, .nearby = nearby, .dt = dt, .heeds_movers = true};
        manoeuvring.steer(sweep, steering, has_right_of_way() ? Constants::patience : T(0));

        if (!can_stop(vehicle)) {
            return;
        }
        // It slows before the hard layer would make it, which takes the wheel away.
        constexpr T share_of_safe_speed = T(0.7);
        Manoeuvre<V>& manoeuvre = steering.manoeuvre;
        const V travel = vehicle.forward * (manoeuvre.speed < 0 ? T(-1) : T(1));
        const V course = normalize_or(vehicle.next_velocity(steering, dt), travel);
        safe.add(course, room_to_stop(view, course, dt), 0);
        const T most = safe.most_along(travel) * share_of_safe_speed;
        if (most < std::abs(manoeuvre.speed)) {
            manoeuvre.speed = limited(manoeuvre.speed, most);
            manoeuvre.chosen = true;
        }
    }

private:
    void gather(Surroundings<V>& nearby, bool shunting) const {
        const Vehicle<V>& vehicle = view.vehicle;
        nearby.begin(vehicle, turning_horizon(vehicle) + vehicle.radius, Constants::patience);
        nearby.expect(Surroundings<V>::usual_bodies);
        if (level) {
            nearby.add(*level);
        }
        constexpr T flyer_margin = T(3); // In radii.
        constexpr T car_margin = T(0.5);
        // A car keeps a little room, which it may use to shunt in. The margin is at most half the
        // gap.
        const T margin = view.size * (!can_stop(vehicle) ? flyer_margin
                                      : shunting         ? T(0)
                                                         : car_margin);
        view.for_each_near(V(0), view.range, [&](const auto& body) {
            const T gap = detail::length(body.offset) - body.radius - vehicle.radius;
            const T radius = body.radius + clamp(gap / 2, T(0), margin);
            nearby.add_body({vehicle.position + body.offset, radius},
                            body.standing ? V(0) : body.velocity);
        });
    }

    /// Whether it is held up only by those who should back off first, or by its own queue.
    [[nodiscard]] bool has_right_of_way() const {
        const Vehicle<V>& vehicle = view.vehicle;
        bool any = false;
        bool first = true;
        view.for_each_near(V(0), view.range, [&](const auto& body) {
            if (detail::length(body.offset) < body.spacing + 2 * view.size &&
                detail::dot(body.offset, view.own.heading) > 0) {
                const bool travels = body.intent.journey > view.size && !body.waiting();
                const bool outranks = body.priority != vehicle.priority
                                          ? body.priority > vehicle.priority
                                          : body.has_lower_index;
                constexpr T same_way = T(0.7); // The cosine of 45 degrees.
                const bool leads = detail::dot(body.intent.heading, view.own.heading) > same_way;
                any = true;
                first = first && travels && (leads || !outranks);
            }
        });
        return any && first;
    }
};

} // namespace veer::detail
