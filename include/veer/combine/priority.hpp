#pragma once

#include <veer/combine/members.hpp>

namespace veer {
namespace detail {

struct FirstOpinionRule {
    template <Vector V>
    static bool add(Steering<V>& total, const Steering<V>& steering, const Vehicle<V>& /*vehicle*/,
                    Scalar<V> /*dt*/) {
        if (total.turn_weight == 0) {
            total += turn_only(steering);
        }
        if (!(steering.weight > 0)) {
            return true;
        }
        total += without_turn(steering);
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
