#pragma once

#include <veer/core/behavior.hpp>
#include <veer/world/detail/neighbors/snapshot.hpp>

namespace veer::detail {

inline namespace VEER_DETAIL_SIMD {

/// One vehicle's pass over its neighbours. Each array holds separation, alignment, cohesion.
template <Vector V>
struct FlockPass {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using LV = typename Snapshot<V>::LV;

    /// The cap on radius / distance - 1.
    static constexpr T hardest_push = 32;

    std::array<T, 3> weights;
    std::array<T, 3> radii; ///< 0 for a rule that is off.
    std::array<T, 3> cosines;

    [[nodiscard]] VEER_DETAIL_KERNEL(VEER_DETAIL_INLINE) Steering<V> run(
        const Snapshot<V>& snapshot, const Vehicle<V>& vehicle, typename Snapshot<V>::Slot self,
        std::uint32_t layers) const {
        SimdVectorSum<V> push;
        SimdVectorSum<V> velocity;
        SimdVectorSum<V> offset;
        L gathered; // Whole numbers add up alike in any order.
        L least = T(1);

        const LV forward = LV::all(vehicle.forward);
        constexpr T most_touching = T(0.7); // Of the separation radius.
        const T touching = square(lesser(2 * vehicle.radius, radii[0] * most_touching));
        const T reach = greater(radii[0], greater(radii[1], radii[2]));
        snapshot.search_blocks(
            vehicle.position, reach, self, layers,
            [&](const auto& block) VEER_DETAIL_INLINE_LAMBDA {
                const L squared = greater(dot(block.offset, block.offset), L(tiny<T>));
                const L distance = root(squared);
                least = lesser(squared, least);
                const L ahead = dot(block.offset, forward);
                const auto seen = [&](std::size_t rule) VEER_DETAIL_INLINE_LAMBDA {
                    return (distance * cosines[rule] < ahead) & (distance < radii[rule]);
                };
                velocity.add(where(seen(1), block.velocity));
                offset.add(where(seen(2), block.offset));
                gathered = gathered + where(seen(2), L(T(1)));
                // Each pushes by radius / distance - 1, and up to 8 times that as the bodies meet.
                const L strength = greater(distance - radii[0], distance * -hardest_push);
                constexpr T least_share = T(0.125); // Of the squared distance.
                const L closeness = L(T(1)) / greater(squared - touching, squared * least_share);
                push.add(block.offset * (where(seen(0), strength) * closeness));
            });

        V apart = push.total();
        if ((least < 2 * tiny<T>).any() && radii[0] > 0) [[unlikely]] {
            apart += snapshot.way_off_spot(vehicle.position, self, layers) * hardest_push;
        }
        // Push and pull are netted first. Weighed apart, they would drag on a flock in balance.
        const T pull = 2 * weights[2] / (gathered.total() * radii[2] + 1 / T(unlimited));
        const V spacing = apart * weights[0] + offset.total() * pull;
        const V along = velocity.total();
        const T along_squared = length_squared(along);
        const T aligning =
            detail::square_root(along_squared) * (weights[1] / (along_squared + tiny<T>));
        const T weight = detail::length(spacing) + aligning * detail::square_root(along_squared);
        return {.linear =
                    (spacing + along * aligning) * vehicle.max_speed - vehicle.velocity * weight,
                .weight = weight};
    }
};

} // namespace VEER_DETAIL_SIMD

} // namespace veer::detail
