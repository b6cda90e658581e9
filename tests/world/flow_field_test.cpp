#include "support/check.hpp"

TEST_CASE("A flow field interpolates, and is zero off the grid unless extended") {
    veer::FlowField<V> field{V(10, 0), 2, {3, 2}};
    field.set({1, 1}, V(8, -4));
    CHECK(field(V(12, 2)) == Near(V(8, -4)));
    CHECK(field(V(13, 0.5)) == Near(V(1, -0.5)));
    CHECK(field(V(12, 3)) == V(0));
    CHECK(veer::FollowFlow{field}(Vehicle{}, tick).weight == 0);
    field.extend_edges = true;
    CHECK(field(V(12, 30)) == Near(V(8, -4)));

    veer::FlowField<V3> air{V3(-1), 1, {3, 4, 5}};
    air.fill([](V3 at) { return V3(at.z, at.x * 2, 1 - at.y); });
    CHECK(air(V3(0.3, 1.6, 2.2)) == Near(V3(2.2, 0.6, -0.6)));
}
