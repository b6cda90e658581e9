#include "check.hpp"

#include <veer/debug/draw.hpp>

namespace released {
namespace {

using Flat = glm::vec2;

/// It draws itself, so its `target` is not drawn.
struct Sniper {
    Flat target{7, 3};

    veer::Steering<Flat> operator()(const veer::Vehicle<Flat>& /*vehicle*/, float /*dt*/) const {
        return {};
    }

    void explain(auto& pen, const veer::Vehicle<Flat>& vehicle, float /*dt*/) const {
        pen.line(vehicle.position, target, veer::Ink::threat);
    }
};

bool explains_with(const auto& behavior, veer::Ink wanted) {
    bool used = false;
    auto pen = veer::pen<Flat>(
        [&](Flat /*from*/, Flat /*to*/, veer::Ink ink) { used = used || ink == wanted; });
    veer::explain(pen, veer::Vehicle<Flat>{}, behavior, dt);
    return used;
}

} // namespace

void debug() {
    using veer::Ink;
    CHECK(explains_with(Sniper{}, Ink::threat) && !explains_with(Sniper{}, Ink::target));
    CHECK(explains_with(veer::Blend{veer::weight(2, veer::Limited{Sniper{}})}, Ink::threat));
    CHECK(explains_with(veer::Compensate{veer::Seek{Flat(9)}}, Ink::target));
    CHECK(explains_with(veer::Park{Flat(9), Flat(0, 1)}, Ink::target));

    veer::Obstacles<Flat> level;
    level.add(veer::Sphere{Flat(9), 2});
    CHECK(explains_with(veer::StayWithin<Flat>{.regions = level}, Ink::guide));
    const veer::Neighbors<Flat> nobody{5};
    CHECK(explains_with(veer::Navigate{nobody, level, Sniper{}}, Ink::threat));
}

} // namespace released
