#define IS_LIBRARY
#include "both_sides.hpp"

Stored store_in_library(const Vehicle& prey) {
    return store(prey);
}

void step_in_library(World& world, int frame) {
    step(world, frame);
}
