#include "support/check.hpp"

TEST_CASE("Random is SplitMix64, and its directions are even") {
    veer::Random random{0};
    CHECK(random.next() == 0xE220A8397B1DCDAFU);
    V3 sum(0);
    V3 squares(0);
    for (int draw = 0; draw < 20000; ++draw) {
        const V3 direction = random.direction<V3>();
        sum += direction;
        squares += direction * direction;
    }
    CHECK(sum / 20000.0F == Near(V3(0), 0.02));
    CHECK(squares / 20000.0F == Near(V3(1.0F / 3), 0.01));
}
