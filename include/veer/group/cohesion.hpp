#pragma once

#include <veer/group/flock.hpp>

namespace veer {

/// Heads for the centre of its neighbours, the harder the further that is. At half the radius it
/// has weight 1.
template <Vector V>
struct Cohesion {
    Ref<Neighbors<V>> neighbors{};
    /// Between centres. Unset, it is the range.
    std::optional<Scalar<V>> radius = std::nullopt;
    FieldOfView view{};
    std::uint32_t layers = all_layers;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        return detail::one_rule(*this, &Flock<V>::cohesion)(vehicle, dt);
    }
};

template <Vector V, std::copyable... Settings>
Cohesion(const Neighbors<V>&, Settings...) -> Cohesion<V>;

} // namespace veer
