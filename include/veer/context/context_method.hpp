#pragma once

#include <cstdint>

namespace veer {

/// How the interest and danger maps become one direction.
enum class ContextMethod : std::uint8_t {
    /// Masks all but the least dangerous slots, takes the best of the rest, and commits to a side.
    best_slot,
    /// Sums the interest of the slots whose rays are clear. Simple, but it can stall.
    sum_of_slots,
    /// One ray a slot, lengthened by interest and shortened by danger; sums them. Soft, can stall.
    weight_map,
};

} // namespace veer
