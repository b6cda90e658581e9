#pragma once

#include <veer/group/detail/agent_lanes.hpp>
#include <veer/group/detail/safe_velocity.hpp>

#include <bit>

namespace veer::detail {
inline namespace VEER_DETAIL_LANES {

/// How far a vehicle may advance toward each of its neighbours, so that no two ever touch.
template <Vector V>
struct SafeAdvance {
    using T = Scalar<V>;
    using L = Lanes<T>;
    using LV = LaneVector<L, int{dimensions<V>}>;

    // A radius over this is the skin.
    static constexpr T skin_divisor = 500;

    const CrowdView<V>& view;
    SafeVelocities<V>& safe;
    T dt;

    const Vehicle<V>& vehicle = view.vehicle;
    T horizon = safe.horizon(vehicle);
    /// Kept free, so that rounding cannot close a gap.
    T skin = vehicle.radius / skin_divisor;
    /// One whose stop ends further than this from its body sets no limit.
    T widest_gap = 2 * horizon + skin;

    /// Searches for the neighbours that are near enough to set a limit, and adds those.
    VEER_DETAIL_KERNEL(VEER_DETAIL_INLINE) void run() const {
        const T reach = vehicle.radius + widest_gap + view.snapshot.longest_stop();
        view.snapshot.search_blocks(vehicle.position, lesser(reach, view.range), view.self,
                                    view.layers, [&](const auto& block) VEER_DETAIL_INLINE_LAMBDA {
                                        add(BodyLanes<V>(view, block), block.velocity);
                                    });
    }

    /// For one who makes its own search: a bit for each that is within that reach, by its own stop.
    [[nodiscard]] VEER_DETAIL_INLINE unsigned may_limit(const BodyLanes<V>& others,
                                                        const LV& velocity) const {
        const L divisor = Snapshot<V>::stop_divisor(others.acceleration);
        return ((others.gap - widest_gap) * divisor < dot(velocity, velocity)).bits();
    }

    /// Adds the limits that a block sets.
    VEER_DETAIL_INLINE void add(const BodyLanes<V>& others, const LV& velocity) const {
        constexpr T same_spot = T(1e-4); // In radii. Nearer than this there is no direction.
        const LV& toward = others.toward;
        const L advance = allowed(velocity, others.acceleration, toward, others.gap - skin);
        const L binding =
            others.in_range & (L(view.size * same_spot) < others.distance) & (advance < horizon);
        if (!binding.any()) {
            return;
        }
        const auto x = unpacked<T>(toward.x);
        const auto y = unpacked<T>(toward.y);
        const auto z = unpacked<T>(toward.z);
        const auto advances = unpacked<T>(advance);
        constexpr T reserve_share = T(1) / 8; // Of its personal space.
        // It aims short of the limit, or every waver would call for a hard correction.
        const L reserve =
            lesser(positive(advance), lesser(others.radius, L(vehicle.radius)) *
                                          (CrowdConstants<T>::personal_space * reserve_share));
        const auto reserves = unpacked<T>(reserve * (1 / safe.stop_time()));
        for (unsigned rest = binding.bits(); rest != 0; rest &= rest - 1) {
            const auto lane = static_cast<std::size_t>(std::countr_zero(rest));
            safe.add(V(glm::vec<3, T>(x[lane], y[lane], z[lane])), advances[lane], reserves[lane]);
        }
    }

private:
    /// Of the gap that would be left once both had braked, each may take half, or all that the
    /// other cannot reach in this step. One that is coming may brake as poorly as it plans to; one
    /// that is going is trusted no further than it must go.
    [[nodiscard]] VEER_DETAIL_INLINE L allowed(const LV& velocity, const L& acceleration,
                                               const LV& toward, const L& gap) const {
        constexpr T least = T(1e-9);
        const T own_braking_time =
            flip_time(vehicle) + braking_time(vehicle.speed(), emergency_braking(vehicle), dt);
        const L receding = dot(velocity, toward);
        const L own_stop = positive(dot(LV::all(vehicle.velocity), toward)) * own_braking_time;
        const L per_speed = L(T(1)) / Snapshot<V>::stop_divisor(acceleration);
        const L other_time = root(dot(velocity, velocity)) * per_speed;
        // One that cannot brake at all, such as a scripted body, is left to the soft layer.
        const L comes =
            lesser(positive(L(T(0)) - receding) * positive(other_time - braking_head_start(dt)),
                   positive(gap) + own_stop);
        const L hardest = greater(acceleration, L(vehicle.max_acceleration() + least));
        const L goes = positive(receding) * positive(receding / (hardest * T(2)) - dt / 2);
        constexpr T steps = T(1.6); // One, and what a step's gain of speed adds to the braking.
        const L can_come = positive(hardest * dt - receding) * (other_time + dt * steps);
        // In a hitch both can stop at once, so its own braking earns it no more than the whole gap.
        const L half = lesser((gap + own_stop + goes - comes) * T(0.5), gap + goes);
        return greater(half, gap + goes - can_come);
    }
};

} // namespace VEER_DETAIL_LANES
} // namespace veer::detail
