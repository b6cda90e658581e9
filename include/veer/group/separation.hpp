#pragma once

#include <veer/group/flock.hpp>

namespace veer {

/// Keeps away from neighbours, the harder the nearer they are. One at half the radius gives it
/// weight 1. Vehicles on one spot come apart.
template <Vector V>
struct Separation {
    Ref<Neighbors<V>> neighbors{};
    /// Between centres. Unset, it is 5/9 of the range, or three body radii if more.
    std::optional<Scalar<V>> radius = std::nullopt;
    FieldOfView view{};
    std::uint32_t layers = all_layers;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        return detail::one_rule(*this, &Flock<V>::separation)(vehicle, dt);
    }
};

template <Vector V, std::copyable... Settings>
Separation(const Neighbors<V>&, Settings...) -> Separation<V>;

} // namespace veer
