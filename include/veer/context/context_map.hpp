#pragma once

#include <veer/context/detail/slot_table.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/convex_shapes.hpp>

namespace veer {

/// One direction of the context maps.
template <Vector V>
struct ContextSlot {
    V direction = V(0);     ///< A unit vector in the world. Slot 0 is forward, when it looks round.
    Scalar<V> interest = 0; ///< The strongest interest this way, with its weight.
    Scalar<V> danger = 0;   ///< From 0, clear as far as matters, to 1, touching.
    Scalar<V> clearance = 0; ///< How far the vehicle could go this way, among still things.
    Scalar<V> score = 0;     ///< What the method made of it; 0 if still things mask it.
};

/// The interest and danger maps as of the last step: a ring of slots in 2D, a sphere in 3D.
///
///     for (const veer::ContextSlot<V>& slot : walk.map) plot(slot.direction, slot.danger);
template <Vector V>
class ContextMap {
public:
    /// How far it sensed.
    Scalar<V> reach = 0;
    /// The unit vector that it chose, which may lie between slots; zero if it chose none.
    V heading = V(0);

    [[nodiscard]] std::size_t size() const { return table_.size(); }
    [[nodiscard]] const ContextSlot<V>& operator[](std::size_t index) const {
        return begin()[index];
    }
    [[nodiscard]] const ContextSlot<V>* begin() const { return table_.data(); }
    [[nodiscard]] const ContextSlot<V>* end() const { return begin() + size(); }
    [[nodiscard]] ContextSlot<V>* begin() { return table_.data(); }
    [[nodiscard]] ContextSlot<V>* end() { return begin() + size(); }

    /// Roughly the angle between neighbouring slots, in radians.
    [[nodiscard]] Scalar<V> spacing() const {
        using T = Scalar<V>;
        const T count = detail::greater(T(4), static_cast<T>(size()));
        return Vector2<V> ? 2 * detail::pi<T> / count
                          : detail::square_root(4 * detail::pi<T> / count);
    }

    [[nodiscard]] detail::SlotTable<V>& table(detail::Internal /*key*/) { return table_; }

private:
    detail::SlotTable<V> table_;
};

} // namespace veer
