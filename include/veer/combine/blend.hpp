#pragma once

#include <veer/combine/detail/rules.hpp>

namespace veer {

/// The weighted sum of its members. A member given without `weight` counts 1.
///
///     veer::Blend blend{veer::weight(0.8f, seek), veer::weight(0.2f, wander)};
///     blend.get<0>().behavior.target = player;
///     blend.get<1>().weight = 0.5f;
template <detail::Member... Bs>
struct Blend : detail::Combiner<detail::SumRule, Bs...> {
    Blend()
        requires(sizeof...(Bs) > 0)
    = default;
    explicit Blend(Bs... behaviors)
        : detail::Combiner<detail::SumRule, Bs...>(std::move(behaviors)...) {}
};

} // namespace veer
