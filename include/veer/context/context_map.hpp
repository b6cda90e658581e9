#pragma once

#include <veer/core/vehicle.hpp>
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

namespace detail {

/// One of `count` directions spread evenly round a ring or over a sphere, the first along +x.
template <Vector V>
[[nodiscard]] V spread_direction(std::size_t index, std::size_t count) {
    using T = Scalar<V>;
    if constexpr (Vector2<V>) {
        const auto [cos, sin] = cos_sin(2 * pi<T> * static_cast<T>(index) / static_cast<T>(count));
        return V(cos, sin);
    } else {
        // A golden-angle spiral over the front half, mirrored, so that opposite slots cancel.
        constexpr T golden_angle = T(2.39996322972865332);
        const std::size_t half = (count + 1) / 2;
        const T rank = static_cast<T>(index % half);
        const T ahead = rank > 0 ? 1 - (rank + T(0.5)) / static_cast<T>(half) : T(1);
        const T across = root(1 - ahead * ahead);
        const auto [cos, sin] = cos_sin(rank * golden_angle);
        return V(ahead, across * cos, across * sin) * (index < half ? T(1) : T(-1));
    }
}

template <Vector V>
[[nodiscard]] Frame<V> frame_of(const Vehicle<V>& vehicle) {
    return Frame<V>::along(vehicle.forward, vehicle.up);
}

struct MapAccess;

} // namespace detail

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

private:
    friend struct detail::MapAccess;

    std::vector<ContextSlot<V>> slots_;
    std::vector<V> pattern_;
};

namespace detail {

struct MapAccess {
    /// Sets the number of slots and turns them with the vehicle.
    template <Vector V>
    static void orient(ContextMap<V>& map, const Vehicle<V>& vehicle, std::size_t count) {
        if (map.size() != count) {
            map.slots_.assign(count, {});
            map.pattern_.resize(count);
            for (std::size_t index = 0; index < count; ++index) {
                map.pattern_[index] = spread_direction<V>(index, count);
            }
        }
        const Frame<V> frame = frame_of(vehicle);
        for (std::size_t index = 0; index < count; ++index) {
            map.slots_[index].direction = frame.to_world(map.pattern_[index]);
        }
    }
};

} // namespace detail
} // namespace veer
