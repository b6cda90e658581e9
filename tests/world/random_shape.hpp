#pragma once

#include "support/check.hpp"

template <class W>
veer::Shape<W> random_shape(veer::Random& random) {
    const W at = random.between(W(-20), W(20));
    const W arm = random.between(W(-3), W(3));
    switch (random.next() % (veer::Vector2<W> ? 5 : 4)) {
    case 0:
        return veer::Sphere{at, random.between(0.0F, 2.0F)};
    case 1:
        return veer::Segment{at, at + arm};
    case 2:
        return veer::Capsule{at, at + arm, random.between(0.0F, 1.0F)};
    case 3:
        return veer::Box{at, glm::abs(arm), random.direction<W>()};
    default:
        if constexpr (veer::Vector2<W>) {
            return veer::Polygon<V>{
                {at, at + arm, at + arm * 0.3F + V(0.5), at + V(-arm.y, arm.x)}};
        }
        return {};
    }
}
