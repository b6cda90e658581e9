#pragma once

#include <veer/world/detail/geometry/nearest_parts.hpp>
#include <veer/world/detail/neighbors/snapshot.hpp>
#include <veer/world/wrap.hpp>

// Which agent of a Snapshot a Vehicle is, so that it is not its own neighbour.
namespace veer::detail {

/// Whether the vehicle can be the one in `slot`, after a step or after being put elsewhere.
template <Vector V>
[[nodiscard]] bool came_from(const Snapshot<V>& snapshot, const Vehicle<V>& vehicle,
                             std::uint32_t slot) {
    const V moved = vehicle.position -
                    nearest_image(snapshot.position(slot), vehicle.position, snapshot.world_size());
    const V course = normalize_or(vehicle.velocity);
    const V aside = moved - course * greater(Scalar<V>(0), detail::dot(moved, course));
    return !(detail::length(aside) > 2 * body_size(vehicle)) ||
           (snapshot.velocity(slot) == vehicle.velocity &&
            snapshot.traits(slot).numbers == Snapshot<V>::Traits::of(vehicle).numbers);
}

/// Whether the vehicle, which has no address that the snapshot knows, is a copy of the one in
/// `slot`. The game may have nudged the copy, or moved it on by a step.
template <Vector V>
[[nodiscard]] bool is_copy_of(const Snapshot<V>& snapshot, const Vehicle<V>& vehicle,
                              std::uint32_t slot, const V& moved) {
    using T = Scalar<V>;
    const T size = body_size(vehicle);
    const T nudge = snapshot.velocity(slot) == vehicle.velocity ? size : size / 4;
    constexpr T longest_step = T(0.07); // Seconds.
    const V stepped = nearest_on_line(V(0), vehicle.velocity * longest_step, moved);
    return snapshot.traits(slot).radius() == vehicle.radius &&
           (detail::length(moved) < nudge ||
            detail::distance(moved, stepped) < negligible_length(vehicle));
}

/// By its position, failing that by its address, and failing that by its likeness.
template <Vector V>
[[nodiscard]] VEER_DETAIL_RARE std::uint32_t
search_for_slot(const Snapshot<V>& snapshot, const Vehicle<V>& vehicle, Scalar<V> range) {
    std::uint32_t best = CellGrid<V>::no_slot;
    if (snapshot.size() == 0 || !is_in_bounds(vehicle.position)) {
        return best;
    }
    int best_likeness = 0;
    const auto [first, end] = snapshot.grid().cell_of(vehicle.position);
    for (std::uint32_t slot = first; slot < end; ++slot) {
        if (snapshot.position(slot) == vehicle.position) {
            const int likeness = snapshot.is_same(vehicle, slot)               ? 3
                                 : snapshot.velocity(slot) == vehicle.velocity ? 2
                                                                               : 1;
            best = likeness > best_likeness ? slot : best;
            best_likeness = greater(best_likeness, likeness);
        }
    }
    if (best != CellGrid<V>::no_slot) {
        return best;
    }
    // It may have moved since the rebuild.
    best = snapshot.slot_by_address(vehicle);
    if (!snapshot.is_plain_array()) {
        snapshot.search_by_call(vehicle.position, range, best, ~std::uint32_t{0},
                                [&](const auto& batch, const V&) {
                                    for (const std::uint32_t slot : batch) {
                                        best = snapshot.is_same(vehicle, slot) ? slot : best;
                                    }
                                });
    }
    if (best != CellGrid<V>::no_slot && came_from(snapshot, vehicle, best)) {
        return best;
    }
    best = CellGrid<V>::no_slot;
    Scalar<V> least = unlimited;
    snapshot.search_by_call(
        vehicle.position, range, best, ~std::uint32_t{0}, [&](const auto& batch, const V& image) {
            for (const std::uint32_t slot : batch) {
                const V moved = image - snapshot.position(slot);
                if (length_squared(moved) < least && is_copy_of(snapshot, vehicle, slot, moved)) {
                    least = length_squared(moved);
                    best = slot;
                }
            }
        });
    return best;
}

/// The vehicle's own slot, or `no_slot`. An address may have changed hands since the rebuild,
/// so it is trusted only as far as the position bears it out.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE std::uint32_t
own_slot(const Snapshot<V>& snapshot, const Vehicle<V>& vehicle, Scalar<V> range) {
    const std::uint32_t slot = snapshot.slot_by_address(vehicle);
    return slot != CellGrid<V>::no_slot && snapshot.position(slot) == vehicle.position
               ? slot
               : search_for_slot(snapshot, vehicle, range);
}

} // namespace veer::detail
