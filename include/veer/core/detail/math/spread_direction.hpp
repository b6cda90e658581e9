#pragma once

#include <veer/core/vector.hpp>
#include <veer/detail/trigonometry.hpp>

namespace veer::detail {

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

} // namespace veer::detail
