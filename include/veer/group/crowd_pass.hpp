#pragma once

#include <veer/group/crowd_tuning.hpp>
#include <veer/group/safe_velocity.hpp>
#include <veer/world/neighbors.hpp>

namespace veer::detail {

/// What one agent makes of its neighbours.
template <Vector V>
struct CrowdPressure {
    V swerve = V(0);         ///< The change of velocity that avoids the collisions foreseen.
    Scalar<V> stiffness = 0; ///< How fast `swerve` changes with the velocity.
    V elbow = V(0);          ///< Away from those too close, by 1 for each that touches.
    Scalar<V> contacts = 0;  ///< How many are too close.
};

/// One agent's pass over its neighbours: how to swerve from them, and what is safe among them.
template <Vector V>
struct CrowdPass {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;
    using Block = typename Snapshot<V>::Block;
    using Tuning = CrowdTuning<T>;

    const Vehicle<V>& vehicle;
    V plan;    ///< The velocity that it foresees with.
    T horizon; ///< Seconds.
    T dt;
    T size = body_size(vehicle);

    [[nodiscard]] CrowdPressure<V> run(const Neighbors<V>& neighbors,
                                       typename Snapshot<V>::Slot self, std::uint32_t layers,
                                       SafeVelocities<V>& safe) const {
        const Snapshot<V>& snapshot = NeighborAccess::snapshot(neighbors);
        const T range = neighbors.range();
        const T safe_horizon = safe.horizon(vehicle);

        LaneVectorSum<V> swerve;
        LaneVectorSum<V> elbow;
        LaneSum<L> stiffness;
        LaneSum<L> contacts;
        L nearest = size;
        snapshot.search_blocks(
            vehicle.position, range, self, layers,
            [&](const Block& block) VEER_DETAIL_INLINE_LAMBDA {
                const auto [radius, priority, acceleration, spare] = snapshot.trait_lanes(block);
                const L distance = root(dot(block.offset, block.offset));
                const L in_range = distance < range;
                const LV offset = where(in_range, block.offset);
                const LV toward = offset * (L(T(1)) / (distance + size * T(1e-6)));
                const L touch = radius + vehicle.radius;
                const L gap = distance - touch;
                const L room = positive(gap);
                const LV closing = LV::all(plan) - block.velocity;
                // Its part in avoiding each: 1 between equals, 0 with right of way, 2 without.
                const L share =
                    where(in_range, lesser(L(T(2)), positive(priority - vehicle.priority + T(1))));

                const L nearing = positive(dot(closing, toward));
                const Swerve foreseen =
                    foresee(offset, closing, nearing, touch + size * Tuning::passing_gap);
                const L damping = positive(L(size * Tuning::damping_range) - room) *
                                  Tuning::damping / (room + size * Tuning::damping_softness);
                swerve.add((foreseen.push + toward * (nearing * damping)) * share);
                stiffness.add((foreseen.stiffness + where(L(T(0)) < nearing, damping)) * share);
                const L pressing = positive(L(T(1)) - room * (1 / (size * Tuning::elbow_room)));
                elbow.add(toward * (pressing * greater(share, L(T(0.25)))));
                contacts.add(where(in_range, lesser(L(T(1)), pressing * Tuning::contact_onset)));
                nearest = lesser(nearest, distance);

                const L receding = dot(block.velocity, toward);
                const L advance =
                    allowed_advance(block.velocity, receding, acceleration, toward, gap);
                const L binding =
                    in_range & (advance < safe_horizon) & (L(size * T(1e-4)) < distance);
                if (binding.any()) {
                    add_limits(safe, binding, toward, advance, positive(L(T(0)) - receding));
                }
            });

        CrowdPressure<V> pressure{-swerve.total(), stiffness.total(), -elbow.total(),
                                  contacts.total()};
        if ((nearest < std::sqrt(tiny<T>)).any()) {
            pressure.elbow += snapshot.way_off_spot(vehicle.position, self, layers);
        }
        return pressure;
    }

private:
    struct Swerve {
        LV push; ///< Toward the other.
        L stiffness;
    };

    [[nodiscard]] VEER_DETAIL_INLINE static L positive(const L& value) {
        return greater(L(T(0)), value);
    }

    /// A quarter turn to the left: in 3D, about the vehicle's up.
    [[nodiscard]] VEER_DETAIL_INLINE LV leftward(const LV& vector) const {
        if constexpr (Vector2<V>) {
            return {L(T(0)) - vector.y, vector.x, {}};
        } else {
            const LV up = LV::all(vehicle.up);
            return {up.y * vector.z - up.z * vector.y, up.z * vector.x - up.x * vector.z,
                    up.x * vector.y - up.y * vector.x};
        }
    }

    /// How far short of `clear` the two will pass, over the time that is left to mend it.
    [[nodiscard]] VEER_DETAIL_INLINE Swerve foresee(const LV& offset, const LV& closing,
                                                    const L& nearing, const L& clear) const {
        const L time = lesser(
            L(horizon), positive(dot(offset, closing)) /
                            (dot(closing, closing) + (square(resting_speed(vehicle)) + T(1e-18))));
        const LV miss = offset - (closing - leftward(closing) * L(Tuning::keep_right)) * time;
        const L miss_distance = root(dot(miss, miss)) + size * T(0.01);
        const L depth = positive(clear - miss_distance);
        // It fades in with the approach, or two who stand close would start at the least drift.
        const L onset = lesser(L(T(1)), nearing * (1 / (vehicle.max_speed * Tuning::swerve_onset)));
        const L urgency = where(L(T(0)) < depth, onset * (L(T(1)) - time * (1 / horizon))) /
                          ((time + Tuning::least_time) * miss_distance);
        return {miss * (depth * urgency), urgency * time * clear};
    }

    /// Of the gap that would be left once both had braked, each may take half, or all that the
    /// other cannot reach in this step. One that is coming may brake as poorly as it plans to; one
    /// that is going is trusted no further than it must go.
    [[nodiscard]] VEER_DETAIL_INLINE L allowed_advance(const LV& velocity, const L& receding,
                                                       const L& acceleration, const LV& toward,
                                                       const L& gap) const {
        constexpr T least = T(1e-9);
        const L own_stop = positive(dot(LV::all(vehicle.velocity), toward)) *
                           braking_time(vehicle.speed(), sure_braking(vehicle), dt);
        const L per_speed = L(T(0.5)) / (acceleration * braking_share<T> + least);
        const L other_time = root(dot(velocity, velocity)) * per_speed;
        // One that cannot brake at all, such as a scripted body, is left to the swerve.
        const L comes = lesser(positive(L(T(0)) - receding) * positive(other_time - dt / 4),
                               positive(gap) + own_stop);
        const L hardest = greater(acceleration, L(vehicle.max_acceleration() + least));
        const L goes = positive(receding) * positive(receding / (hardest * T(2)) - dt / 2);
        const L can_come = positive(hardest * dt - receding) * (other_time + dt * T(1.6));
        return greater((gap + own_stop + goes - comes) * T(0.5), gap + goes - can_come);
    }

    VEER_DETAIL_INLINE static void add_limits(SafeVelocities<V>& safe, const L& binding,
                                              const LV& toward, const L& advance,
                                              const L& approach) {
        const auto unpack = [](const L& lanes) {
            std::array<T, L::width> numbers{};
            lanes.store(numbers.data());
            return numbers;
        };
        const auto x = unpack(toward.x);
        const auto y = unpack(toward.y);
        const auto z = unpack(toward.z);
        const auto advances = unpack(advance);
        const auto approaches = unpack(approach);
        for (unsigned rest = binding.bits(); rest != 0; rest &= rest - 1) {
            const auto lane = static_cast<std::size_t>(std::countr_zero(rest));
            safe.add(V(glm::vec<3, T>(x[lane], y[lane], z[lane])), advances[lane],
                     approaches[lane] * Tuning::recoil);
        }
    }
};

} // namespace veer::detail
