#pragma once

#include <veer/detail/platform.hpp>
#include <veer/world/detail/prefetch_source.hpp>

#include <concepts>

namespace veer::detail {

/// Where in memory a follower last read its path. It is only ever prefetched, so it may be stale.
struct RouteAddress {
    std::uintptr_t path = 0;
    std::uintptr_t segment = 0;

    /// Asks at once for what a follower would read piece by piece.
    VEER_DETAIL_INLINE void prefetch_all() const {
        const PrefetchSource head{path, cache_line};
        const PrefetchSource segments{segment, cache_line};
        prefetch(head.at(0));
        prefetch(head.at(1));
        prefetch(segments.at(0));
        prefetch(segments.at(1));
        prefetch(segments.at(2));
        prefetch(segments.at(3));
    }
};

/// That of a FollowPath, or of one that layers hold as their `behavior`. Else null.
template <std::destructible B>
[[nodiscard]] VEER_DETAIL_INLINE const RouteAddress*
route_address_in([[maybe_unused]] const B& held) {
    if constexpr (requires {
                      { held.cursor.address } -> std::same_as<const RouteAddress&>;
                  }) {
        return &held.cursor.address;
    } else if constexpr (requires { requires std::is_class_v<decltype(held.behavior)>; }) {
        return route_address_in(held.behavior);
    } else {
        return nullptr;
    }
}

} // namespace veer::detail
