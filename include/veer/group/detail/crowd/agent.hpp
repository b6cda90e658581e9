#pragma once

#include <veer/group/detail/crowd/rules.hpp>
#include <veer/group/detail/crowd/safety/safe_velocities.hpp>
#include <veer/group/detail/crowd/state.hpp>
#include <veer/world/neighbors.hpp>

namespace veer::detail {

/// Another body, as an agent sees it.
template <Vector V>
struct OtherBody {
    using T = Scalar<V>;

    /// From the agent.
    V offset;
    V velocity;
    T radius;
    T braking;
    T priority;
    /// The distance between centres at which both have their personal space.
    T spacing;
    bool standing;
    /// Whether it comes before the agent in the crowd. That settles ties.
    bool has_lower_index;
    Intent<V> intent;
    /// From it to where it means to stand.
    V to_place;

    /// A body that does not avoid is called passive.
    [[nodiscard]] bool avoids() const { return intent.shown(); }
    [[nodiscard]] bool waiting() const { return avoids() && intent.rank < priority; }
};

/// One agent in one step: all that a phase may read or change.
template <Vector V>
struct CrowdAgent {
    using T = Scalar<V>;
    using Slot = typename Snapshot<V>::Slot;

    const Vehicle<V>& vehicle;
    CrowdState<V>& state;
    const Snapshot<V>& snapshot;
    /// Its place in the snapshot. The caller knows this; no phase looks for it.
    Slot slot;
    /// How far it sees other bodies, and on which layers.
    T range;
    std::uint32_t layers = all_layers;
    Ref<Obstacles<V>> level;
    T look_ahead;
    T dt;
    /// Lists that last for one step: the walls that are near, and the hard limits on its velocity.
    Surroundings<V>& walls;
    SafeVelocities<V>& safe;

    T size = body_size(vehicle);
    T standing_speed = vehicle.max_speed * tuning<T>.standing_speed;
    T goal_range = size * tuning<T>.goal_range;
    std::size_t index = slot < snapshot.size() ? snapshot.index(slot) : snapshot.size();

    /// From 0, within a radius of the goal, to 1, once it is no longer near that.
    [[nodiscard]] T remoteness(T remaining) const {
        return clamp(remaining - size, T(0), goal_range) / goal_range;
    }

    /// From 0 to 1. It differs widely from one agent to the next, and from one `draw` to the next.
    [[nodiscard]] T tie_break(std::size_t draw = 0) const { return tie_break_of<T>(index + draw); }

    /// Visits the bodies that are within range of the point at `offset`.
    void for_each_near(const V& offset, std::invocable<const OtherBody<V>&> auto visit) const {
        const V point = vehicle.position + offset;
        snapshot.search_by_call(point, range, slot, layers, [&](const auto& batch, const V& image) {
            for (const Slot other : batch) {
                const V place = snapshot.position(other) - (vehicle.position + (image - point));
                if (length_squared(place - offset) < range * range) {
                    visit(body_in(other, place));
                }
            }
        });
    }

    [[nodiscard]] bool any_near(std::predicate<const OtherBody<V>&> auto test) const {
        bool found = false;
        for_each_near(V(0), [&](const OtherBody<V>& body) { found = found || test(body); });
        return found;
    }

private:
    [[nodiscard]] VEER_DETAIL_INLINE OtherBody<V> body_in(Slot other, const V& offset) const {
        const auto& traits = snapshot.traits(other);
        const T space = lesser(traits.radius(), vehicle.radius) * tuning<T>.personal_space;
        const Intent<V> intent = snapshot.intent(other);
        return {.offset = offset,
                .velocity = snapshot.velocity(other),
                .radius = traits.radius(),
                .braking = traits.braking(),
                .priority = traits.priority(),
                .spacing = vehicle.radius + traits.radius() + space,
                .standing = length_squared(snapshot.velocity(other)) < square(standing_speed),
                .has_lower_index = snapshot.index(other) < index,
                .intent = intent,
                .to_place = intent.place - snapshot.position(other)};
    }
};

} // namespace veer::detail
