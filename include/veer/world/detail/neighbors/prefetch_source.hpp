#pragma once

#include <cstddef>
#include <cstdint>

namespace veer::detail {

/// How many places ahead an UpdateOrder fetches. Its indices must be readable that far past their
/// end.
inline constexpr std::size_t order_look_ahead = 6;

/// An array that is read by agent index. It is only ever prefetched, so it may be stale.
struct PrefetchSource {
    std::uintptr_t base = 0;
    std::size_t stride = 0;

    [[nodiscard]] const void* at(std::size_t index, std::size_t offset = 0) const {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): pointer arithmetic could be out of bounds
        return reinterpret_cast<const void*>(base + index * stride + offset);
    }
};

} // namespace veer::detail
