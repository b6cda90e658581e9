#pragma once

#include <veer/group/detail/agent_lanes.hpp>
#include <veer/group/detail/safe_velocity.hpp>
#include <veer/world/detail/geometry/nearest_parts.hpp>

#include <bit>

namespace veer::detail {

/// In radii. Between bodies that are nearer than this there is no direction.
template <std::floating_point T>
inline constexpr T same_spot = T(1e-4);

inline namespace VEER_DETAIL_SIMD {

/// How far a vehicle may advance toward each of its neighbours, so that no two ever touch.
template <Vector V>
struct SafeAdvance {
    using T = Scalar<V>;
    using L = Simd<T>;
    using LV = SimdVector<L, int{dimensions<V>}>;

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

    /// No neighbour that is further than this sets a limit.
    [[nodiscard]] VEER_DETAIL_INLINE T reach() const {
        return lesser(vehicle.radius + widest_gap + view.snapshot.longest_stop(), view.range);
    }

    /// Searches for the neighbours that are near enough to set a limit, and adds those.
    VEER_DETAIL_KERNEL(VEER_DETAIL_INLINE) void run() const {
        view.snapshot.search_blocks(vehicle.position, reach(), view.self, view.layers,
                                    [&](const auto& block) VEER_DETAIL_INLINE_LAMBDA {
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
        const LV& toward = others.toward;
        const Share share = share_of(velocity, others.acceleration, toward, others.gap - skin);
        // One step never takes more than the gap, as the game may stop the other dead.
        const L advance = lesser(share.advance, positive(others.gap) * (safe.stop_time() / dt));
        const L binding =
            others.in_range & (L(view.size * same_spot<T>) < others.distance) & (advance < horizon);
        if (!binding.any()) {
            return;
        }
        const auto towards = unpacked_vectors(toward);
        const auto advances = unpacked<T>(advance);
        constexpr T reserve_share = T(1) / 8; // Of its personal space.
        // It aims short of the limit, or every waver would call for a hard correction.
        const L reserve =
            lesser(positive(advance), lesser(others.radius, L(vehicle.radius)) *
                                          (CrowdConstants<T>::personal_space * reserve_share));
        const auto reserves = unpacked<T>(reserve * (1 / safe.stop_time()));
        const auto touching = unpacked<T>(room_in_step(others, velocity) * (1 / dt));
        for (unsigned rest = binding.bits(); rest != 0; rest &= rest - 1) {
            const auto lane = static_cast<std::size_t>(std::countr_zero(rest));
            safe.add(towards[lane], advances[lane], reserves[lane], touching[lane]);
        }
        const L overrun = binding & (L(2 * skin) < share.overrun);
        if (overrun.any()) [[unlikely]] {
            keep_stops_apart(others, velocity * share.other_time, overrun.bits());
        }
    }

private:
    /// How the gap to a neighbour is shared, along the line between their centres.
    struct Share {
        L advance;
        /// How far the two would go beyond the gap if both braked now.
        L overrun;
        /// The other's velocity times this is its way to a stop.
        L other_time;
    };

    struct Vectors {
        std::array<T, L::width> x;
        std::array<T, L::width> y;
        std::array<T, L::width> z;

        [[nodiscard]] VEER_DETAIL_INLINE V operator[](std::size_t lane) const {
            return V(glm::vec<3, T>(x[lane], y[lane], z[lane]));
        }
    };

    [[nodiscard]] VEER_DETAIL_INLINE static Vectors unpacked_vectors(const LV& lanes) {
        return {unpacked<T>(lanes.x), unpacked<T>(lanes.y), unpacked<T>(lanes.z)};
    }

    [[nodiscard]] VEER_DETAIL_INLINE T own_braking_time() const {
        return brake_delay(vehicle) + braking_time(vehicle.speed(), emergency_braking(vehicle), dt);
    }

    /// Of the gap that would be left once both had braked, each may take half, or all that the
    /// other cannot reach in this step. One that is coming may brake as poorly as it plans to; one
    /// that is going is trusted no further than it must go.
    [[nodiscard]] VEER_DETAIL_INLINE Share share_of(const LV& velocity, const L& acceleration,
                                                    const LV& toward, const L& gap) const {
        constexpr T least = T(1e-9);
        const L receding = dot(velocity, toward);
        const L own_stop = positive(dot(LV::all(vehicle.velocity), toward)) * own_braking_time();
        const L per_speed = L(T(1)) / Snapshot<V>::stop_divisor(acceleration);
        const L other_time = root(dot(velocity, velocity)) * per_speed;
        const L stop_time = positive(other_time - braking_head_start(dt));
        const L other_stop = positive(L(T(0)) - receding) * stop_time;
        // One that cannot brake at all, such as a scripted body, is left to the soft layer.
        const L comes = lesser(other_stop, positive(gap) + own_stop);
        const L hardest = greater(acceleration, L(vehicle.max_acceleration() + least));
        const L goes = positive(receding) * positive(receding / (hardest * T(2)) - dt / 2);
        constexpr T steps = T(1.6); // One, and what a step's gain of speed adds to the braking.
        const L can_come = positive(hardest * dt - receding) * (other_time + dt * steps);
        // In a hitch both can stop at once, so its own braking earns it no more than the whole gap.
        const L half = lesser((gap + own_stop + goes - comes) * T(0.5), gap + goes);
        return {greater(half, gap + goes - can_come),
                where(L(least) < acceleration, own_stop + other_stop - gap), stop_time};
    }

    /// As two pass, the line between their centres turns, and may no longer part their ways to a
    /// stop. Each then keeps to its side of the plane that does. `lanes` has a bit for each such.
    VEER_DETAIL_RARE void keep_stops_apart(const BodyLanes<V>& others, const LV& other_stop,
                                           unsigned lanes) const {
        const Vectors starts = unpacked_vectors(others.toward * others.distance);
        const Vectors stops = unpacked_vectors(other_stop);
        const auto radii = unpacked<T>(others.radius);
        const V own_stop = truncate(vehicle.velocity * own_braking_time(), view.range);
        for (; lanes != 0; lanes &= lanes - 1) {
            const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
            const V end = starts[lane] + truncate(stops[lane], view.range);
            const auto [toward, apart] = to_polar(between_lines(own_stop, starts[lane], end));
            const T touch = vehicle.radius + radii[lane];
            // Ways that cross are those of a follower and its leader, or have no plane to keep to.
            if (apart > touch / 2) {
                safe.add(toward,
                         greater(T(0), detail::dot(own_stop, toward)) + (apart - touch - skin) / 2,
                         0);
            }
        }
    }

    /// The gap, less what the other cannot help taking of it in this step, up to half.
    [[nodiscard]] VEER_DETAIL_INLINE L room_in_step(const BodyLanes<V>& others,
                                                    const LV& velocity) const {
        const L room =
            positive(others.gap + lesser(others.radius, L(vehicle.radius)) * contact_tolerance<T>);
        const L approach = positive(L{} - dot(velocity, others.toward) - others.acceleration * dt);
        return room - lesser(approach * dt, room * T(0.5));
    }
};

} // namespace VEER_DETAIL_SIMD
} // namespace veer::detail
