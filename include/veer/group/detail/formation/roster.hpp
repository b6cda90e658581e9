#pragma once

#include <veer/core/vehicle.hpp>

#include <optional>
#include <vector>

namespace veer::detail {

/// Tells where a member is: a container of Vehicles or of Formations, indexed by id, or a function
/// from id to V.
template <class R, class V>
concept Roster = std::is_invocable_r_v<V, const R&, std::size_t> || requires(const R& all) {
    { all[std::size(all)] } -> std::convertible_to<const Vehicle<V>&>;
} || requires(const R& all) {
    { all[std::size(all)].anchor } -> std::convertible_to<const Vehicle<V>&>;
};

/// Where a member is, if the roster has it.
template <Vector V, Roster<V> R>
[[nodiscard]] std::optional<V> position_of(const R& roster, std::size_t id) {
    if constexpr (std::invocable<const R&, std::size_t>) {
        return roster(id);
    } else {
        VEER_ASSERT(id < std::size(roster),
                    "a Formation's ids must be indices of the vehicles given");
        if (id >= std::size(roster)) {
            return std::nullopt;
        }
        if constexpr (std::convertible_to<decltype(roster[id]), const Vehicle<V>&>) {
            return roster[id].position;
        } else {
            return roster[id].anchor.position;
        }
    }
}

} // namespace veer::detail
