#pragma once

#include <veer/group/flock.hpp>

namespace veer {

/// Heads the way that its neighbours are going, at full speed.
template <Vector V>
struct Alignment {
    Ref<Neighbors<V>> neighbors{};
    /// Between centres. Unset, it is 5/6 of the range.
    std::optional<Scalar<V>> radius = std::nullopt;
    FieldOfView view{};
    std::uint32_t layers = all_layers;

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        return detail::one_rule(*this, &Flock<V>::alignment)(vehicle, dt);
    }
};

template <Vector V, std::copyable... Settings>
Alignment(const Neighbors<V>&, Settings...) -> Alignment<V>;

} // namespace veer
