#pragma once

#include <veer/core/detail/math/vector_helpers.hpp>
#include <veer/core/vector.hpp>
#include <veer/group/detail/crowd_constants.hpp>

#include <array>

namespace veer::detail {

/// What is added to the cost of a velocity, as a quadratic round the present one.
template <Vector V>
struct VelocityCost {
    using T = Scalar<V>;

    /// Minus the gradient: the change of velocity that they ask for.
    V force = V(0);
    /// The rows of the Hessian, without the preferred velocity's share, which is the identity.
    std::array<V, dimensions<V>> stiffness{};

    /// Adds the cost of going against the unit vector `direction`, if `velocity` does. `share`
    /// is from 0 to 1: how much it minds.
    VEER_DETAIL_INLINE void add_backing(const V& velocity, const V& direction, T share) {
        if (const T backward = -detail::dot(velocity, direction); backward > 0) {
            const V weighted = direction * (CrowdConstants<T>::backward_weight * share);
            force += weighted * backward;
            for (std::size_t axis = 0; axis < stiffness.size(); ++axis) {
                stiffness[axis] += weighted * direction[static_cast<glm::length_t>(axis)];
            }
        }
    }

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

/// The pull back up to the preferred speed, for a velocity that has been turned aside but not back.
template <Vector V>
[[nodiscard]] VEER_DETAIL_INLINE V speed_pull(const V& velocity, const Polar<V>& preferred) {
    using T = Scalar<V>;
    const T onward = detail::dot(velocity, preferred.direction);
    const T speed = detail::length(velocity);
    if (!(onward > 0 && speed > 0 && speed < preferred.length)) {
        return V(0);
    }
    return velocity *
           (CrowdConstants<T>::speed_weight * onward * (1 / speed - 1 / preferred.length));
}

/// The few planes that a velocity must stay in front of: walls, and the ring round a goal.
template <Vector V>
class VelocityBounds { // NOLINT(*-member-init): only the first `count_` bounds are read
public:
    using T = Scalar<V>;

    /// Requires a speed of at least `least` along `normal`. When full it drops the laxest bound.
    void add(const V& normal, T least) {
        std::size_t place = count_;
        if (count_ == bounds_.size()) {
            place = 0;
            for (std::size_t index = 1; index < count_; ++index) {
                place = bounds_[index].least < bounds_[place].least ? index : place;
            }
            if (least < bounds_[place].least) {
                return;
            }
        }
        count_ = greater(count_, place + 1);
        bounds_[place] = {normal, least, 0};
    }

    /// The cheapest velocity within the bounds, from the cheapest of all, by Hildreth's method.
    [[nodiscard]] V confine(V velocity, const VelocityCost<V>& cost) {
        constexpr int passes = 3;
        for (int pass = 0; pass < passes && count_ > 0; ++pass) {
            for (std::size_t index = 0; index < count_; ++index) {
                Bound& bound = bounds_[index];
                const T shortfall = bound.least - detail::dot(bound.normal, velocity);
                if (shortfall > 0 || bound.given > 0) {
                    const V way = cost.response_to(bound.normal);
                    const T give = greater(
                        -bound.given, shortfall / greater(T(1e-6), detail::dot(bound.normal, way)));
                    velocity += way * give;
                    bound.given += give;
                }
            }
        }
        return velocity;
    }

private:
    struct Bound {
        V normal;
        T least;
        T given; ///< How hard this bound has pushed so far.
    };

    std::array<Bound, 8> bounds_;
    std::size_t count_ = 0;
};

} // namespace veer::detail
