#pragma once

#include <veer/core/behavior.hpp>
#include <veer/group/detail/crowd_constants.hpp>
#include <veer/world/neighbors.hpp>

namespace veer::detail {

/// A rank is a priority plus a delay. This many seconds of delay would be worth a priority of 1.
template <std::floating_point T>
inline constexpr T seconds_per_priority = 256;

/// The crowd as one agent sees it in one step.
template <Vector V>
struct CrowdView {
    using T = Scalar<V>;
    using Slot = typename Snapshot<V>::Slot;

    /// Another body, placed by its offset from the vehicle.
    struct Body {
        V offset;
        V velocity;
        T radius;
        T acceleration;
        /// The distance between centres at which both have their personal space.
        T spacing;
        T priority;
        bool standing;
        /// Whether it comes before the vehicle among the agents, which settles ties.
        bool has_lower_index;
        Intent<V> intent;
        /// From it to where it means to stand.
        V to_place;

        [[nodiscard]] bool waiting() const { return intent.shown() && intent.rank < priority; }
    };

    const Vehicle<V>& vehicle;
    const Snapshot<V>& snapshot;
    T range;
    std::uint32_t layers = all_layers;
    /// What it showed at its last step.
    const Intent<V>& own;
    Slot self = CellGrid<V>::no_slot;
    T size = body_size(vehicle);
    T near_range = size * CrowdConstants<T>::near_range;
    T per_near_range = 1 / near_range;
    T standing_speed = vehicle.max_speed * CrowdConstants<T>::speed_tolerance;
    std::size_t index = self < snapshot.size() ? snapshot.index(self) : snapshot.size();

    /// From 0, within a radius of the goal, to 1, at the near range beyond that.
    [[nodiscard]] T remoteness(T journey) const {
        return clamp(lesser(journey - size, near_range) * per_near_range, T(0), T(1));
    }

    /// From 0 to 1. It differs widely from one agent to the next, and from one `draw` to the next.
    [[nodiscard]] T tie_break(std::size_t draw = 0) const { return tie_break_of<T>(index + draw); }

    /// Visits the bodies within `radius`, or the range if less, of the point at `offset`.
    void for_each_near(const V& offset, T radius, std::invocable<const Body&> auto visit) const {
        using Constants = CrowdConstants<T>;
        radius = lesser(radius, range);
        const V point = vehicle.position + offset;
        snapshot.search_by_call(
            point, radius, self, layers, [&](const auto& batch, const V& image) {
                for (const Slot slot : batch) {
                    const V place = snapshot.position(slot) - (vehicle.position + (image - point));
                    if (length_squared(place - offset) < radius * radius) {
                        const T other_radius = snapshot.traits(slot).radius();
                        const T priority = snapshot.traits(slot).priority();
                        const T space =
                            lesser(other_radius, vehicle.radius) * Constants::personal_space;
                        const bool standing =
                            detail::length(snapshot.velocity(slot)) < standing_speed;
                        const Intent<V> intent = snapshot.intent(slot);
                        visit(Body{place, snapshot.velocity(slot), other_radius,
                                   snapshot.traits(slot).braking(),
                                   vehicle.radius + other_radius + space, priority, standing,
                                   snapshot.index(slot) < index, intent,
                                   intent.place - snapshot.position(slot)});
                    }
                }
            });
    }

    /// Whether `test` holds for any body within `radius` of the vehicle.
    [[nodiscard]] bool any_near(T radius, std::predicate<const Body&> auto test) const {
        bool found = false;
        for_each_near(V(0), radius, [&](const Body& body) { found = found || test(body); });
        return found;
    }
};

} // namespace veer::detail
