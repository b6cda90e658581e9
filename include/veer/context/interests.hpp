#pragma once

#include <veer/combine/detail/members.hpp>
#include <veer/context/context_map.hpp>

// What context steering is drawn to: any behaviour, and the kinds in this file.
namespace veer {

/// Rival interests. Unlike a Blend, which would head between them, it commits to one.
///
///     veer::Interests{veer::weight(1.0f, veer::Seek{food}), veer::weight(0.6f, veer::Seek{home})}
template <detail::Member... Bs>
struct Interests : detail::Members<Bs...> {
    Interests()
        requires(sizeof...(Bs) > 0)
    = default;
    explicit Interests(Bs... behaviors) : detail::Members<Bs...>(std::move(behaviors)...) {}
};

/// See `veer::interest`.
template <detail::Member F>
struct CustomInterest {
    F function;
};

/// An interest of your own: `function(vehicle, direction)` returns how much it wants to go that
/// way, 0 or more, on the same scale as weights. It is asked about many directions each step.
template <detail::Member F>
[[nodiscard]] CustomInterest<F> interest(F function) {
    return {std::move(function)};
}

} // namespace veer
