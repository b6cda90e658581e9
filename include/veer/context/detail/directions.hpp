#pragma once

#include <veer/core/detail/math/frame.hpp>
#include <veer/core/detail/math/spread_direction.hpp>
#include <veer/core/vehicle.hpp>

namespace veer::detail {

template <Vector V>
[[nodiscard]] Frame<V> frame_of(const Vehicle<V>& vehicle) {
    return Frame<V>::along_unit(normalize_or(vehicle.forward, unit_axis<V>(0)), vehicle.up);
}

} // namespace veer::detail
