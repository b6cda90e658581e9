#pragma once

#include <veer/combine/detail/members.hpp>

namespace veer {
namespace detail {

struct FirstOpinionRule {
    bool has_turn = false;

    template <Vector V>
    bool add(const std::invocable<Steering<V>> auto& take, const Steering<V>& steering,
             const Vehicle<V>& /*vehicle*/, Scalar<V> /*dt*/) {
        if (!has_turn) {
            has_turn = steering.turn_weight != 0;
            take(turn_only(steering));
        }
        if (!(steering.weight > 0)) {
            return true;
        }
        take(without_turn(steering));
        return false;
    }
};

} // namespace detail

/// Follows the first member with an opinion on where to go; later ones are not called. The turn
/// is that of the first member called that has one.
///
///     veer::Priority sheep{veer::Flee{wolf, 5.0f}, veer::Wander<V>{}};
///     sheep.get<0>().threat = wolf;
template <detail::Member... Bs>
struct Priority : detail::Combiner<detail::FirstOpinionRule, Bs...> {
    Priority()
        requires(sizeof...(Bs) > 0)
    = default;
    explicit Priority(Bs... behaviors)
        : detail::Combiner<detail::FirstOpinionRule, Bs...>(std::move(behaviors)...) {}
};

} // namespace veer
