// A program written against release f89040e, which every later release must build and pass.
// Add to it, but never edit it: if it breaks, so does someone's game.

#include "check.hpp"

#include <veer/veer.hpp>

int main() {
    veer::Vehicle<glm::vec2> ship{.max_speed = 5, .max_force = 20};
    veer::Arrive dock{glm::vec2(10, 4)};
    released::run(dock, ship, 20);
    CHECK(dock.arrived(ship));

    released::core();
    released::world();
    released::behaviors();
    released::combine();
    released::context();
    released::group();
    released::debug();
    return released::failures == 0 ? 0 : 1;
}
