// A program written against release 990bd28, which every later release must build and pass. It
// uses what the program for f89040e does not. Add to it, but never edit it: if it breaks, so does
// someone's game.

#include "check.hpp"

int main() {
    released::core();
    released::world();
    released::behaviors();
    released::combine();
    released::group();
    released::debug();
    released::defaults();
    return released::failures == 0 ? 0 : 1;
}
