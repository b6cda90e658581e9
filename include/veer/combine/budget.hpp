#pragma once

#include <veer/combine/detail/rules.hpp>

namespace veer {

/// Adds its members in order until the vehicle's force is spent. The member that exhausts it is
/// scaled down to fit, and later ones are not called.
///
///     veer::Budget pilot{dodge, veer::weight(0.5f, keep_formation), cruise};
template <detail::Member... Bs>
struct Budget : detail::Combiner<detail::InOrder<detail::SpendRule>, Bs...> {
    Budget()
        requires(sizeof...(Bs) > 0)
    = default;
    explicit Budget(Bs... behaviors)
        : detail::Combiner<detail::InOrder<detail::SpendRule>, Bs...>(std::move(behaviors)...) {}
};

} // namespace veer
