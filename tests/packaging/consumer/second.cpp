// A second translation unit: a missing `inline` in a header fails the link.
#include <veer/debug/draw.hpp>
#include <veer/veer.hpp>

float distance_fled() {
    veer::Vehicle<glm::vec3> vehicle;
    vehicle.apply(veer::Flee{glm::vec3(1)}(vehicle, 1), 1);
    return glm::length(vehicle.position);
}
