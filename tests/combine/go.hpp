#pragma once

#include "support/check.hpp"

using veer::weight;

/// Asks for a fixed velocity, and counts how often it is asked.
struct Go {
    V velocity;
    int calls = 0;

    veer::Steering<V> operator()(const Vehicle& vehicle, float /*dt*/) {
        ++calls;
        return veer::steer_to_velocity(vehicle, velocity);
    }
};
