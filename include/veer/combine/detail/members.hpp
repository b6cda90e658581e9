#pragma once

#include <veer/combine/weighted.hpp>

#include <cstddef>
#include <tuple>

namespace veer::detail {

/// Holds a fixed list of behaviours by value.
template <Member... Bs>
struct Members {
    std::tuple<Bs...> members;

    Members()
        requires(sizeof...(Bs) > 0)
    = default;
    explicit Members(Bs... behaviors) : members(std::move(behaviors)...) {}

    /// The member at `Index`, to read or change between frames.
    template <std::size_t Index>
    [[nodiscard]] std::tuple_element_t<Index, std::tuple<Bs...>>& get() {
        return std::get<Index>(members);
    }

    template <std::size_t Index>
    [[nodiscard]] const std::tuple_element_t<Index, std::tuple<Bs...>>& get() const {
        return std::get<Index>(members);
    }
};

/// Consults members in order. `Rule::add(take, steering, vehicle, dt)` passes what it wants of each
/// one's answer to `take`, and returns whether to go on.
template <std::semiregular Rule, Member... Bs>
struct Combiner : Members<Bs...> {
    using Members<Bs...>::Members;

    template <Vector V>
    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> dt) {
        return combine(this->members, vehicle, dt, std::index_sequence_for<Bs...>{});
    }

    template <Vector V>
    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> dt) const {
        return combine(this->members, vehicle, dt, std::index_sequence_for<Bs...>{});
    }

private:
    template <Vector V, std::size_t... Index>
    [[nodiscard]] VEER_DETAIL_INLINE static Steering<V>
    combine([[maybe_unused]] Member auto& all, [[maybe_unused]] const Vehicle<V>& vehicle,
            [[maybe_unused]] Scalar<V> dt, std::index_sequence<Index...> /*indices*/) {
        // Adding to -0 is exactly nothing, so the compiler drops it; adding to +0 it must keep.
        Steering<V> total{.linear = V(-Scalar<V>(0)), .weight = -Scalar<V>(0)};
        Sum<V> sum;
        [[maybe_unused]] const auto take = [&](const Steering<V>& part)
                                               VEER_DETAIL_INLINE_LAMBDA { sum.add(total, part); };
        [[maybe_unused]] Rule rule;
        static_cast<void>((
            rule.add(take, consult_finite(std::get<Index>(all), vehicle, dt), vehicle, dt) && ...));
        sum.finish(total);
        return total;
    }
};

} // namespace veer::detail
