#pragma once

#include <veer/combine/detail/rules.hpp>

namespace veer {

/// Follows the first member with an opinion on where to go; later ones are not called. The turn
/// is that of the first member called that has one.
///
///     veer::Priority sheep{veer::Flee{wolf, 5.0f}, veer::Wander<V>{}};
///     sheep.get<0>().threat = wolf;
template <detail::Member... Bs>
struct Priority : detail::Combiner<detail::InOrder<detail::FirstOpinionRule>, Bs...> {
    Priority()
        requires(sizeof...(Bs) > 0)
    = default;
    explicit Priority(Bs... behaviors)
        : detail::Combiner<detail::InOrder<detail::FirstOpinionRule>, Bs...>(
              std::move(behaviors)...) {}
};

} // namespace veer
