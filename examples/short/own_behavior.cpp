// A behaviour is anything callable as (vehicle, dt) that returns a Steering.
#include <veer/veer.hpp>

#include <cstdio>

using V = glm::vec2;

/// Dashes left and right across the way ahead, while a sniper is in range.
struct Zigzag {
    V sniper = V(0);
    float clock = 0;

    veer::Steering<V> operator()(const veer::Vehicle<V>& vehicle, float dt) {
        const auto [toward, distance] = veer::to_polar(sniper - vehicle.position);
        if (distance > 12) {
            return {}; // no opinion
        }
        clock = std::fmod(clock + dt, 2.0F);
        const V sideways = veer::perpendicular(toward) * (clock < 1 ? 1.0F : -1.0F);
        return veer::steer_to_velocity(vehicle, sideways * vehicle.max_speed);
    }
};

static_assert(veer::Behavior<Zigzag, V>);

int main() {
    const float dt = 1.0F / 60;
    const V sniper(20, 0);
    veer::Vehicle<V> soldier{.max_speed = 4, .max_force = 20};

    veer::Blend charge{veer::weight(0.6F, veer::Seek{sniper}), veer::weight(0.4F, Zigzag{sniper})};
    float widest = 0;
    while (glm::distance(soldier.position, sniper) > 1) {
        soldier.apply(charge(soldier, dt), dt);
        widest = std::fmax(widest, std::abs(soldier.position.y));
    }
    std::printf("Reached the sniper, swerving up to %.1f off the line\n", widest);
    return widest > 1 ? 0 : 1;
}
