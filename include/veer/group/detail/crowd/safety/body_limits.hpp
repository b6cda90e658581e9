#pragma once

#include <veer/group/detail/crowd/sense/neighbor_blocks.hpp>
#include <veer/world/detail/geometry/nearest_parts.hpp>

#include <bit>

namespace veer::detail {

/// In radii. Between bodies that are nearer than this there is no direction.
template <std::floating_point T>
inline constexpr T same_spot = T(1e-4);

inline namespace VEER_DETAIL_SIMD {

/// How far a vehicle may advance toward each of its neighbours, so that no two ever touch.
template <Vector V>
struct BodyLimits {
    using T = Scalar<V>;
    using L = Simd<T>;
    using LV = SimdVector<L, int{dimensions<V>}>;

    const CrowdAgent<V>& agent;

    SafeVelocities<V>& safe = agent.safe;
    T dt = agent.dt;
    const Vehicle<V>& vehicle = agent.vehicle;
    T horizon = safe.horizon();
    T skin = vehicle.radius * tuning<T>.skin;
    /// A neighbour whose stop ends further than this from its body sets no limit.
    T widest_gap = 2 * horizon + skin;

    /// No neighbour that is further than this sets a limit.
    [[nodiscard]] VEER_DETAIL_INLINE T reach() const {
        return lesser(vehicle.radius + widest_gap + agent.snapshot.longest_stop(), agent.range);
    }

    /// Searches for the neighbours that are near enough to set a limit, and adds those.
    VEER_DETAIL_KERNEL(VEER_DETAIL_INLINE) void run() const {
        agent.snapshot.search_blocks(vehicle.position, reach(), agent.slot, agent.layers,
                                     [&](const auto& block) VEER_DETAIL_INLINE_LAMBDA {
                                         add(BodyBlock<V>(agent, block), block.velocity);
                                     });
    }

    /// For a caller with its own search: a bit for each neighbour that may set a limit.
    [[nodiscard]] VEER_DETAIL_INLINE unsigned may_limit(const BodyBlock<V>& others,
                                                        const LV& velocity) const {
        const L divisor = Snapshot<V>::stop_divisor(others.braking);
        return ((others.gap - widest_gap) * divisor < dot(velocity, velocity)).bits();
    }

    /// Adds the limits that a block sets.
    VEER_DETAIL_INLINE void add(const BodyBlock<V>& others, const LV& velocity) const {
        const LV& toward = others.toward;
        const Share share = share_of(velocity, others.braking, toward, others.gap - skin);
        // One step never takes more than the gap, as the game may stop the other dead.
        const L advance = lesser(share.advance, positive(others.gap) * (safe.stop_time() / dt));
        const L binding = others.in_range & (L(agent.size * same_spot<T>) < others.distance) &
                          (advance < horizon);
        if (!binding.any()) {
            return;
        }
        const auto towards = unpacked_vectors(toward);
        const auto advances = unpacked<T>(advance);
        const L reserve =
            lesser(positive(advance), lesser(others.radius, L(vehicle.radius)) *
                                          (uses(Rule::aim_short) ? tuning<T>.reserve : 0));
        const auto reserves = unpacked<T>(reserve * (1 / safe.stop_time()));
        const auto touching = unpacked<T>(room_in_step(others, velocity) * (1 / dt));
        const unsigned overruns =
            uses(Rule::keep_stops_apart) ? (L(2 * skin) < share.overrun).bits() : 0;
        // One neighbour at a time, so that the order of the limits does not depend on the SIMD
        // width.
        for (unsigned rest = binding.bits(); rest != 0; rest &= rest - 1) {
            const auto k = static_cast<std::size_t>(std::countr_zero(rest));
            safe.add(towards[k], advances[k], reserves[k], touching[k]);
            if (((overruns >> k) & 1U) != 0) [[unlikely]] {
                keep_stops_apart(towards[k] * unpacked<T>(others.distance)[k],
                                 unpacked_vectors(velocity * share.other_time)[k],
                                 unpacked<T>(others.radius)[k]);
            }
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

        [[nodiscard]] VEER_DETAIL_INLINE V operator[](std::size_t k) const {
            return V(glm::vec<3, T>(x[k], y[k], z[k]));
        }
    };

    [[nodiscard]] VEER_DETAIL_INLINE static Vectors unpacked_vectors(const LV& all) {
        return {unpacked<T>(all.x), unpacked<T>(all.y), unpacked<T>(all.z)};
    }

    [[nodiscard]] VEER_DETAIL_INLINE T own_braking_time() const {
        return brake_delay(vehicle) + braking_time(vehicle.speed(), emergency_braking(vehicle), dt);
    }

    /// Of the gap that would be left once both had braked, each may take half, or all that the
    /// other cannot reach in this step. A neighbour that approaches may brake as poorly as it
    /// plans to. A neighbour that recedes may brake as hard as it can.
    [[nodiscard]] VEER_DETAIL_INLINE Share share_of(const LV& velocity, const L& braking,
                                                    const LV& toward, const L& gap) const {
        constexpr T least = T(1e-9);
        const L receding = dot(velocity, toward);
        const L own_stop = positive(dot(LV::all(vehicle.velocity), toward)) * own_braking_time();
        const L per_speed = L(T(1)) / Snapshot<V>::stop_divisor(braking);
        const L other_time = root(dot(velocity, velocity)) * per_speed;
        const L stop_time = positive(other_time - braking_head_start(dt));
        const L other_stop = positive(L(T(0)) - receding) * stop_time;
        // A body that cannot brake at all, such as a scripted one, is left to the velocity cost.
        const L approach = lesser(other_stop, positive(gap) + own_stop);
        const L hardest = greater(braking, L(full_braking(vehicle) + least));
        const L retreat = positive(receding) * positive(receding / (hardest * T(2)) - dt / 2);
        const L most_approach =
            positive(hardest * dt - receding) * (other_time + dt * tuning<T>.neighbor_lag);
        // Its share is never more than the whole gap. That matters in a long frame.
        const L half = lesser((gap + own_stop + retreat - approach) * T(0.5), gap + retreat);
        return {greater(half, gap + retreat - most_approach),
                where(L(least) < braking, own_stop + other_stop - gap), stop_time};
    }

    /// As two pass, the line between their centres turns, and may no longer part their ways to a
    /// stop. Each then keeps to its side of the plane that does.
    VEER_DETAIL_RARE void keep_stops_apart(const V& offset, const V& other_stop, T radius) const {
        const V own_stop = truncate(vehicle.velocity * own_braking_time(), agent.range);
        const V end = offset + truncate(other_stop, agent.range);
        const auto [toward, apart] = to_polar(between_lines(own_stop, offset, end));
        const T touch = vehicle.radius + radius;
        // Ways that cross are those of a follower and its leader, or have no plane to keep to.
        if (apart > touch / 2) {
            safe.add(toward,
                     greater(T(0), detail::dot(own_stop, toward)) + (apart - touch - skin) / 2);
        }
    }

    /// The gap, less what the other cannot help taking of it in this step, up to half.
    [[nodiscard]] VEER_DETAIL_INLINE L room_in_step(const BodyBlock<V>& others,
                                                    const LV& velocity) const {
        const L room = positive(others.gap + lesser(others.radius, L(vehicle.radius)) *
                                                 tuning<T>.contact_tolerance);
        const L approach = positive(L{} - dot(velocity, others.toward) - others.braking * dt);
        return room - lesser(approach * dt, room * T(0.5));
    }
};

} // namespace VEER_DETAIL_SIMD
} // namespace veer::detail
