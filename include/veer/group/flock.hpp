#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/consult.hpp>
#include <veer/core/ref.hpp>
#include <veer/group/detail/flock_pass.hpp>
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
            const T radius = rule.radius ? detail::within_range(*rule.radius, range) : usual;
            return rule.weight > 0 ? radius : T(0);
        };
        constexpr T least_apart = 3;               // In radii.
        constexpr T separation_share = T(5.0 / 9); // Of the range, as is the next.
        const T apart =
            detail::clamp(least_apart * vehicle.radius, range * separation_share, range);
        constexpr T alignment_share = T(5.0 / 6);
        const std::array radii{radius_of(separation, apart),
                               radius_of(alignment, range * alignment_share),
                               radius_of(cohesion, range)};
        const auto& snapshot = neighbors->snapshot(detail::Internal{});
        const detail::FlockPass<V> pass{
            {separation.weight, alignment.weight, cohesion.weight},
            radii,
            {T(separation.view.cos()), T(alignment.view.cos()), T(cohesion.view.cos())}};
        return pass.run(snapshot, vehicle, detail::own_slot(snapshot, vehicle, range), layers);
    }
};

template <Vector V>
Flock(const Neighbors<V>&) -> Flock<V>;

/// Only for a short error: it reads the vehicles through a Neighbors.
template <Vector V>
Flock(const std::vector<Vehicle<V>>&) -> Flock<V>;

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
