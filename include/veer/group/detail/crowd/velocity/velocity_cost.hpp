#pragma once

#include <veer/core/detail/math/vector_helpers.hpp>
#include <veer/core/vector.hpp>

#include <array>

namespace veer::detail {

/// The cost of a velocity, as a quadratic round the last one chosen.
template <Vector V>
struct VelocityCost {
    using T = Scalar<V>;

    /// Minus the gradient: the change of velocity that the neighbours ask for.
    V force = V(0);
    /// The rows of the Hessian, without the preferred velocity's share, which is the identity.
    std::array<V, dimensions<V>> stiffness{};

    /// The change of velocity at which the whole cost balances `pull`: a step of Newton's method.
    [[nodiscard]] V response_to(const V& pull) const {
        const V x = stiffness[0] + unit_axis<V>(0);
        const V y = stiffness[1] + unit_axis<V>(1);
        // No eigenvalue is below 1, so neither is the determinant, but for rounding.
        if constexpr (Vector2<V>) {
            return V(y.y * pull.x - x.y * pull.y, x.x * pull.y - y.x * pull.x) *
                   (1 / greater(T(1), x.x * y.y - x.y * y.x));
        } else {
            const V z = stiffness[2] + unit_axis<V>(2);
            const V across = detail::cross(y, z);
            return (across * pull.x + detail::cross(z, x) * pull.y + detail::cross(x, y) * pull.z) /
                   greater(T(1), detail::dot(x, across));
        }
    }
};

} // namespace veer::detail
