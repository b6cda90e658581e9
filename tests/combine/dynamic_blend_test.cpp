#include "go.hpp"

TEST_CASE("DynamicBlend moves exactly as Blend does") {
    veer::DynamicBlend<V> dynamic;
    CHECK(dynamic(Vehicle{}, tick).weight == 0);
    dynamic.add(0.8F, veer::Seek{V(9, 0)});
    dynamic.members[dynamic.add(1, veer::Wander<V>{.seed = 2})].weight = 0.2F;
    veer::Blend fixed{weight(0.8F, veer::Seek{V(9, 0)}), weight(0.2F, veer::Wander<V>{.seed = 2})};
    CHECK(simulate(Vehicle{}, dynamic, 2).back().position ==
          Near(simulate(Vehicle{}, fixed, 2).back().position, 1e-5));
}
