#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/neighbors.hpp>

namespace veer {

/// A cone about a vehicle's forward. The default sees all round.
class FieldOfView {
public:
    FieldOfView() = default;

    /// From the whole angle, side to side.
    [[nodiscard]] static FieldOfView radians(float angle) {
        return angle < 2 * detail::pi<float> ? from_cos(detail::cos_sin(angle / 2).cos)
                                             : FieldOfView{};
    }

    /// From the cosine of half the angle: a neighbour is seen if its own cosine is above this.
    [[nodiscard]] static FieldOfView from_cos(float least) {
        FieldOfView view;
        view.cos_ = least;
        return view;
    }

    [[nodiscard]] float cos() const { return cos_; }

private:
    float cos_ = -2;
};

/// One of a Flock's three rules.
template <Vector V>
struct FlockRule {
    /// 0 turns the rule off.
    Scalar<V> weight = 1;
    /// Between centres; at most the Neighbors' range. Unset, it follows from the range.
    std::optional<Scalar<V>> radius = std::nullopt;
    FieldOfView view{};
};

namespace detail {
inline namespace VEER_DETAIL_LANES {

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

    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> run(const Snapshot<V>& snapshot,
                                                     const Vehicle<V>& vehicle,
                                                     typename Snapshot<V>::Slot self,
                                                     std::uint32_t layers) const {
        LaneVectorSum<V> push;
        LaneVectorSum<V> velocity;
        LaneVectorSum<V> offset;
        LaneSum<L> gathered;
        L least = T(1);

        const LV forward = LV::all(vehicle.forward);
        const T touching = square(lesser(2 * vehicle.radius, radii[0] * T(0.7)));
        const T reach = greater(radii[0], greater(radii[1], radii[2]));
        snapshot.search_blocks(
            vehicle.position, reach, self, layers,
            [&](const auto& block) VEER_DETAIL_INLINE_LAMBDA {
                const L squared = greater(L(tiny<T>), dot(block.offset, block.offset));
                const L distance = root(squared);
                const L ahead = dot(block.offset, forward);
                const auto seen = [&](std::size_t rule) VEER_DETAIL_INLINE_LAMBDA {
                    return (distance < radii[rule]) & (distance * cosines[rule] < ahead);
                };
                // Each pushes by radius / distance - 1, and up to 8 times that as the bodies meet.
                const L strength = greater(distance - radii[0], distance * -hardest_push);
                const L closeness = L(T(1)) / greater(squared - touching, squared * T(0.125));
                push.add(block.offset * (where(seen(0), strength) * closeness));
                velocity.add(where(seen(1), block.velocity));
                offset.add(where(seen(2), block.offset));
                gathered.add(where(seen(2), L(T(1))));
                least = lesser(least, squared);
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

} // namespace VEER_DETAIL_LANES
} // namespace detail

/// Separation, alignment and cohesion in one pass. It keeps no state, so one serves every vehicle.
/// With nobody in sight it has no opinion.
///
///     auto flock = veer::Flock{neighbors};
///     flock.separation.weight = 2;
template <Vector V>
struct Flock {
    Ref<Neighbors<V>> neighbors{};
    /// Keeps a distance. Its radius defaults to 5/9 of the range, or three body radii if more.
    FlockRule<V> separation{};
    /// Heads the way that the others do. Its radius defaults to 5/6 of the range.
    FlockRule<V> alignment{};
    /// Heads for their centre. Its radius defaults to the range.
    FlockRule<V> cohesion{};
    /// It heeds only agents on one of these layers.
    std::uint32_t layers = all_layers;

    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> /*dt*/) const {

        using T = Scalar<V>;
        if (!neighbors) {
            return {};
        }
        const T range = neighbors->range();
        const auto radius_of = [&](const FlockRule<V>& rule, T usual) {
            VEER_ASSERT(rule.weight >= 0, "FlockRule::weight must be 0 or more");
            const T radius = rule.radius
                                 ? detail::NeighborAccess::within_range(*neighbors, *rule.radius)
                                 : usual;
            return rule.weight > 0 ? radius : T(0);
        };
        const T apart = detail::clamp(3 * vehicle.radius, range * T(5.0 / 9), range);
        const std::array radii{radius_of(separation, apart),
                               radius_of(alignment, range * T(5.0 / 6)),
                               radius_of(cohesion, range)};
        const auto& snapshot = detail::NeighborAccess::snapshot(*neighbors);
        const detail::FlockPass<V> pass{
            {separation.weight, alignment.weight, cohesion.weight},
            radii,
            {T(separation.view.cos()), T(alignment.view.cos()), T(cohesion.view.cos())}};
        return pass.run(snapshot, vehicle, snapshot.slot_of(vehicle, range), layers);
    }
};

template <Vector V>
Flock(const Neighbors<V>&) -> Flock<V>;

namespace detail {

/// A Flock with only `rule`, as `settings` has it.
template <Vector V>
[[nodiscard]] Flock<V> one_rule(const Member auto& settings, FlockRule<V> Flock<V>::* rule) {
    const FlockRule<V> off{.weight = 0};
    Flock<V> flock{settings.neighbors, off, off, off, settings.layers};
    flock.*rule = {1, settings.radius, settings.view};
    return flock;
}

} // namespace detail
} // namespace veer
