#pragma once

#include <veer/core/behavior.hpp>
#include <veer/core/detail/steering/consult.hpp>

#include <utility>

namespace veer {

/// A behaviour and its weight; make one with `veer::weight`. At weight 0 it is not called.
template <detail::Member B, std::floating_point T = float>
struct Weighted {
    T weight = 1;
    B behavior;

    template <Vector V>
    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> dt) {
        if (!counts()) {
            return {};
        }
        return detail::consult(behavior, vehicle, dt) * static_cast<Scalar<V>>(weight);
    }

    template <Vector V>
    [[nodiscard]] VEER_DETAIL_INLINE Steering<V> operator()(const Vehicle<V>& vehicle,
                                                            Scalar<V> dt) const {
        if (!counts()) {
            return {};
        }
        return detail::consult(behavior, vehicle, dt) * static_cast<Scalar<V>>(weight);
    }

private:
    [[nodiscard]] VEER_DETAIL_INLINE bool counts() const {
        VEER_ASSERT(weight >= 0, "Weighted::weight must be 0 or more");
        return weight > 0;
    }
};

/// Copies `behavior` and gives it a weight, kept as a double if it is one, else as a float.
template <detail::Number W, detail::Member B,
          std::floating_point T = std::conditional_t<std::same_as<W, double>, double, float>>
[[nodiscard]] Weighted<B, T> weight(W amount, B behavior) {
    return {static_cast<T>(amount), std::move(behavior)};
}

} // namespace veer
