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

/// Holds members, and answers with what `Rule::combine` makes of them.
template <std::semiregular Rule, Member... Bs>
struct Combiner : Members<Bs...> {
    using Members<Bs...>::Members;

    template <Vector V>
    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> dt) {
        return Rule::combine(this->members, vehicle, dt, std::index_sequence_for<Bs...>{});
    }

    template <Vector V>
    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> dt) const {
        return Rule::combine(this->members, vehicle, dt, std::index_sequence_for<Bs...>{});
    }
};

} // namespace veer::detail
