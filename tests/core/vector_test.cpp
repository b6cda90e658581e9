#include "support/check.hpp"

TEST_CASE("Vectors with no direction take the fallback", "[non-finite]") {
    const Traps traps(false);
    for (const V& bad : {V(0), V(1e-25F), V(NAN, 0), V(INFINITY, 1), V(3e38F)}) {
        CHECK(veer::normalize_or(bad, V(0, 1)) == V(0, 1));
    }
    CHECK(veer::normalize_or(V(3, 4)) == Near(V(0.6, 0.8)));
    CHECK(veer::truncate(V(6, 8), 5) == Near(V(3, 4)));
    CHECK(veer::truncate(V(3, 0), 5) == V(3, 0));
}
