#pragma once

#include <veer/group/detail/crowd_view.hpp>

// A block of neighbours as one agent sees them, one in each SIMD lane.
namespace veer::detail {
inline namespace VEER_DETAIL_SIMD {

/// Where they are.
template <Vector V>
struct BodyLanes {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;

    L in_range; ///< A mask.
    LV toward;  ///< The unit vector from the vehicle.
    L distance;
    L per_distance;
    L radius;
    L gap;
    /// Their priority, less the vehicle's.
    L extra_priority;
    L acceleration;

    VEER_DETAIL_INLINE BodyLanes(const CrowdView<V>& view,
                                 const typename Snapshot<V>::Block& block) {
        const auto traits = view.snapshot.trait_columns(block);
        const L length = root(dot(block.offset, block.offset));
        in_range = length < view.range;
        distance = lesser(length, L(view.range)) + view.size * T(1e-6);
        per_distance = L(T(1)) / distance;
        toward = where(in_range, block.offset) * per_distance;
        radius = traits[0];
        gap = distance - (radius + view.vehicle.radius);
        extra_priority = traits[1] - view.vehicle.priority;
        acceleration = traits[2];
    }
};

/// The same, and what they mean to do.
template <Vector V>
struct AgentLanes : BodyLanes<V> {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;

    LV velocity;
    L speed;
    /// The part of the velocity that each intends which it does not have yet.
    LV unmet;
    LV heading;
    L rank;
    L journey;
    /// A mask of those that do not avoid. At its first step there is no telling.
    L passive;
    /// The distance at which both have their personal space.
    L spacing;

    VEER_DETAIL_INLINE AgentLanes(const CrowdView<V>& view,
                                  const typename Snapshot<V>::Block& block, T dt)
        : BodyLanes<V>(view, block), velocity(block.velocity),
          speed(root(dot(velocity, velocity))) {
        using Constants = CrowdConstants<T>;
        const Vehicle<V>& vehicle = view.vehicle;
        const auto front = view.snapshot.template intent_columns<0>(block);
        const auto back = view.snapshot.template intent_columns<1>(block);
        heading = {back[0], back[1], back[2]};
        rank = front[3];
        journey = back[3];
        unmet = where(L(T(-0.5)) < journey, LV{front[0], front[1], front[2]} - velocity);
        passive = journey < (view.own.shown() ? T(0) : -T(unlimited));
        // One that will not brake is given more room: a reaction time of its travel to its side.
        constexpr T times_ahead = 3; // And this many ahead of it.
        const L run_up =
            greater(dot(velocity, this->toward) * -times_ahead, speed) * Constants::reaction_time;
        // Those who both move keep a step apart, or the hard layer would keep braking them.
        const L headway = lesser(speed, L(vehicle.speed())) * dt;
        spacing = this->radius + vehicle.radius + where(passive, run_up) + headway +
                  lesser(this->radius, L(vehicle.radius)) * Constants::personal_space;
    }
};

template <std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE L within_unit(const L& lanes) {
    return lesser(L(1.0F), positive(lanes));
}

template <std::semiregular L>
[[nodiscard]] VEER_DETAIL_INLINE L absolute(const L& lanes) {
    return greater(lanes, L{} - lanes);
}

} // namespace VEER_DETAIL_SIMD
} // namespace veer::detail
