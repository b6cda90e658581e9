#pragma once

#include <veer/core/random.hpp>
#include <veer/group/detail/safe_advance.hpp>

// A heap is many bodies that the game has put inside each other, as when it spawns them on one
// spot. The usual rules would hold its inner members still, and cost the square of their number.
namespace veer::detail {

/// An agent is in a heap if its gap to this many others is under `heap_gap` radii.
inline constexpr int least_heap = 4;
template <std::floating_point T>
inline constexpr T heap_gap = T(-0.25);

/// What an agent finds at a decision in a heap.
template <Vector V>
struct HeapSurvey {
    /// The velocity that spreads the heap evenly.
    V velocity = V(0);
    /// Whether a body that is not in the heap is near enough to run into.
    bool outsider_near = false;
    bool overlaps = false;
};

inline namespace VEER_DETAIL_SIMD {

template <Vector V>
struct Heap {
    using T = Scalar<V>;
    using L = typename Snapshot<V>::L;
    using Block = typename Snapshot<V>::Block;

    const SafeAdvance<V>& hard;
    const CrowdView<V>& view = hard.view;
    const Vehicle<V>& vehicle = view.vehicle;

    /// Each other member repels it by one over their distance, which in 2D spreads a heap evenly.
    [[nodiscard]] VEER_DETAIL_RARE HeapSurvey<V> survey() const {
        SimdVectorSum<V> push;
        SimdVectorSum<V> squeeze;
        SimdSum<L> weights;
        SimdSum<L> on_its_spot;
        L deepest;
        bool outsider_near = false;
        const T near_gap =
            hard.widest_gap + 2 * vehicle.max_speed * CrowdConstants<T>::reaction_time;
        view.snapshot.search_blocks(
            vehicle.position, view.range, view.self, view.layers, [&](const Block& block) {
                const BodyLanes<V> bodies(view, block);
                const L outside = outsiders(bodies, block);
                const L nearness = lesser(bodies.per_distance, L(1 / view.size));
                const L weight = where(bodies.in_range, nearness) - where(outside, nearness);
                push.add(bodies.toward * weight);
                weights.add(weight);
                squeeze.add(bodies.toward *
                            within_unit(bodies.gap * (1 / (view.size * heap_gap<T>))));
                on_its_spot.add(where(bodies.distance < view.size * same_spot<T>, weight));
                deepest = greater(deepest, where(bodies.in_range, L{} - bodies.gap));
                outsider_near = outsider_near || (outside & (bodies.gap < near_gap)).any();
            });
        // Geometry gives no direction between bodies on one spot, so each draws its own.
        Random random{view.index};
        const V drawn = random.direction<V>() * root(random.between(T(0), T(1)));
        constexpr T gain = 2; // Half of the neighbours' weight on one side is worth top speed.
        const V way = (drawn * on_its_spot.total() / gain - push.total()) *
                      (gain / (weights.total() + tiny<T>));
        return {truncate(way - truncate(squeeze.total(), T(1)) / gain, T(1)) * vehicle.max_speed,
                outsider_near, greatest(deepest) > view.size * contact_tolerance<T> / 2};
    }

    /// The hard limits, of outsiders alone.
    VEER_DETAIL_RARE void keep_off_outsiders() const {
        view.snapshot.search_blocks(vehicle.position, hard.reach(), view.self, view.layers,
                                    [&](const Block& block) {
                                        BodyLanes<V> bodies(view, block);
                                        bodies.in_range = outsiders(bodies, block);
                                        hard.add(bodies, block.velocity);
                                    });
    }

private:
    /// A mask of those that it does not overlap, and that do not say that they are in a heap.
    [[nodiscard]] VEER_DETAIL_INLINE L outsiders(const BodyLanes<V>& bodies,
                                                 const Block& block) const {
        const L journey = view.snapshot.template intent_columns<1>(block)[3];
        return bodies.in_range & (journey < Intent<V>::leaving_heap) &
               (L(view.size * heap_gap<T>) < bodies.gap);
    }
};

} // namespace VEER_DETAIL_SIMD
} // namespace veer::detail
