#pragma once

#include <veer/behaviors/stay_within.hpp>
#include <veer/core/ref.hpp>
#include <veer/world/path.hpp>

namespace veer {

/// Keeps the vehicle in a path's corridor, whichever way it is going. It only corrects: inside
/// the corridor, or with an empty path, it has no opinion.
template <Vector V>
struct StayOnPath {
    Ref<Path<V>> path{};
    /// Seconds that it foresees, beyond its braking. Raise it for earlier, wider turns.
    Scalar<V> look_ahead = Scalar<V>(0.2);

    [[nodiscard]] Steering<V> operator()(const Vehicle<V>& vehicle, Scalar<V> dt) const {
        using T = Scalar<V>;
        VEER_ASSERT(look_ahead >= 0, "StayOnPath::look_ahead must be 0 or more");
        if (!path || path->empty()) {
            return {};
        }
        const T size = detail::body_size(vehicle);
        const auto edge_at = [&](const V& point) {
            const PathPoint<V> place = path->nearest(point);
            constexpr T play_share = T(1) / 4; // Of a radius, at least.
            // How far its centre may stray. A corridor too narrow for it still leaves some play.
            const T play = detail::greater(size * play_share, path->width_at(place.distance) / 2 -
                                                                  vehicle.radius - size / 2);
            const auto [outward, distance] = to_polar(point - place.position);
            if (!detail::track_of(*path).tapers() || !(size > 0)) {
                return Surface<V>{outward, distance - play};
            }
            // Where the corridor narrows, its edge faces back along it.
            const T widening = (path->width_at(place.distance + static_cast<double>(size)) -
                                path->width_at(place.distance)) /
                               (2 * size);
            const auto [normal, slant] = to_polar(outward - place.direction * widening, outward);
            return Surface<V>{normal, (distance - play) / detail::greater(T(1), slant)};
        };
        return detail::keep_inside(vehicle, edge_at, T(0), false, look_ahead, dt);
    }
};

template <Vector V, detail::Number... Settings>
StayOnPath(const Path<V>&, Settings...) -> StayOnPath<V>;

} // namespace veer
