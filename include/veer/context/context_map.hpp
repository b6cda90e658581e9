#pragma once

#include <veer/context/detail/directions.hpp>
#include <veer/core/ref.hpp>
#include <veer/core/vehicle.hpp>
#include <veer/detail/platform.hpp>
#include <veer/world/convex_shapes.hpp>

#include <cstddef>
#include <vector>

namespace veer {

/// One direction of the context maps.
template <Vector V>
struct ContextSlot {
    V direction = V(0);      ///< A unit vector in the world. Slot 0 is the vehicle's forward.
    Scalar<V> interest = 0;  ///< The strongest interest this way, with its weight.
    Scalar<V> danger = 0;    ///< From 0, clear as far as matters, to 1, touching.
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

    [[nodiscard]] std::size_t size() const { return slots_.size(); }
    [[nodiscard]] const ContextSlot<V>& operator[](std::size_t index) const {
        return slots_[index];
    }
    [[nodiscard]] const ContextSlot<V>* begin() const { return slots_.data(); }
    [[nodiscard]] const ContextSlot<V>* end() const { return begin() + size(); }
    [[nodiscard]] ContextSlot<V>* begin() { return slots_.data(); }
    [[nodiscard]] ContextSlot<V>* end() { return begin() + size(); }

    /// Roughly the angle between neighbouring slots, in radians.
    [[nodiscard]] Scalar<V> spacing() const {
        using T = Scalar<V>;
        const T count = detail::greater(T(4), static_cast<T>(size()));
        return Vector2<V> ? 2 * detail::pi<T> / count
                          : detail::square_root(4 * detail::pi<T> / count);
    }

    /// Asks for the memory that `orient` will need.
    VEER_DETAIL_INLINE void prefetch(detail::Internal /*key*/) const {
        detail::prefetch_to_write(slots_.data(), slots_.size() * sizeof(ContextSlot<V>));
        detail::prefetch_to_write(pattern_.data(), pattern_.size() * sizeof(V));
    }

    /// Sets the number of slots and turns them with the vehicle.
    void orient(detail::Internal /*key*/, const Vehicle<V>& vehicle, std::size_t count) {
        if (size() != count) {
            slots_.assign(count, {});
            pattern_.resize(count);
            for (std::size_t index = 0; index < count; ++index) {
                pattern_[index] = detail::spread_direction<V>(index, count);
            }
        }
        const detail::Frame<V> frame = detail::frame_of(vehicle);
        for (std::size_t index = 0; index < count; ++index) {
            slots_[index].direction = frame.to_world(pattern_[index]);
        }
    }

private:
    std::vector<ContextSlot<V>> slots_;
    std::vector<V> pattern_;
};

} // namespace veer
