#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/consult.hpp>

#include <array>

namespace veer::detail {

/// A disturbance observer: the acceleration that steps have shown beyond what was steered for. It
/// keeps to one vector type, so that Compensate need not be told the vehicle's.
struct Disturbance {
    using D = glm::dvec3;

    D estimate = D(0);
    /// What the two steps before the last one showed.
    std::array<D, 2> samples{D(0), D(0)};
    /// The velocity that the last step should have left, and its `dt`; 0 before the first.
    D expected = D(0);
    double step = 0;
    /// The unit vector along which it pushes at something that will not give; zero if none.
    D blocked = D(0);
    /// Seconds for which it has pushed with most of its force, and got nowhere.
    double straining = 0;

    /// Learns from the step that has just been taken.
    template <Vector V>
    void observe(const Vehicle<V>& vehicle) {
        if (!(step > 0)) {
            return;
        }
        const D velocity = widened(vehicle.velocity);
        const auto resting = static_cast<double>(resting_speed(vehicle));
        if (std::abs(detail::dot(velocity, blocked)) > resting) {
            blocked = D(0);
        }
        // A collision or a teleport spoils one step or two, and shows more than it could cancel.
        const D shown = reject((velocity - expected) / step, blocked);
        const auto most = static_cast<double>(vehicle.max_acceleration());
        const D sample = detail::length(shown) > 2 * most ? samples[1] : truncate(shown, most);
        estimate += (filtered(samples[0], samples[1], sample) - estimate) *
                    decay_share(step, learning_time);
        samples = {samples[1], sample};
        // What decayed for ever would reach the denormals, which are slow.
        estimate = length_squared(estimate) > tiny<double> ? estimate : D(0);
    }

    /// The vehicle, less the force that is spent on cancelling, for plans that brake in time.
    template <Vector V>
    [[nodiscard]] Vehicle<V> what_is_left_of(const Vehicle<V>& vehicle) const {
        const Scalar<V> spent = static_cast<Scalar<V>>(detail::length(estimate)) * vehicle.mass;
        Vehicle<V> rest = stand_in_for(vehicle);
        // Of its force, which it always keeps to steer with.
        constexpr Scalar<V> kept_share = Scalar<V>(1) / 8;
        rest.max_force = greater(vehicle.max_force * kept_share, vehicle.max_force - spent);
        return rest;
    }

    /// Notes the step that is about to be taken.
    template <Vector V>
    void expect(const Vehicle<V>& vehicle, const Steering<V>& steering, Scalar<V> dt) {
        const D push = widened(vehicle.force(steering, dt) / vehicle.mass);
        step = static_cast<double>(dt);
        expected = widened(vehicle.velocity) + push * step;

        // Friction gives way to a push, and a wall does not, so it is no use pushing harder.
        const D unmet =
            widened(normalize_or(vehicle.desired_velocity(steering) - vehicle.velocity));
        const auto most = static_cast<double>(vehicle.max_acceleration());
        const bool still = std::abs(detail::dot(widened(vehicle.velocity), unmet)) <=
                           static_cast<double>(resting_speed(vehicle));
        constexpr double flat_out = 0.95; // Of its force.
        const bool strains = still && detail::length(push) > most * flat_out &&
                             detail::dot(estimate, unmet) < -most / 2;
        straining = strains ? straining + step : 0;
        if (straining > learning_time) {
            blocked = unmet;
            for (D* each : {&estimate, samples.data(), samples.data() + 1}) {
                *each = reject(*each, blocked);
            }
        }
    }

private:
    /// Seconds. It is short, because drag changes as fast as speed does.
    static constexpr double learning_time = 0.05;

    template <Vector V>
    [[nodiscard]] static D widened(const V& vector) {
        D wide(0);
        for (glm::length_t axis = 0; axis < dimensions<V>; ++axis) {
            wide[axis] = static_cast<double>(vector[axis]);
        }
        return wide;
    }

    /// The median of three samples, which drops a stray one. On a steady rise or fall the median
    /// would lag, so there it follows the latest as far as the trend bears that out.
    [[nodiscard]] static D filtered(const D& first, const D& middle, const D& last) {
        const double before = detail::distance(first, middle);
        const double after = detail::distance(middle, last);
        const double across = detail::distance(first, last);
        if (across >= greater(before, after)) {
            return middle + truncate(last - middle, before);
        }
        return before >= after ? last : first;
    }
};

} // namespace veer::detail
