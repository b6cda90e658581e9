// What a program and a shared library both compile. Each gets its own copy of Veer's code and data.
#pragma once

#include <veer/veer.hpp>

#if defined(_WIN32) && defined(IS_LIBRARY)
#define EXPORTED __declspec(dllexport)
#elif defined(_WIN32)
#define EXPORTED __declspec(dllimport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

using V = glm::vec2;
using Vehicle = veer::Vehicle<V>;
using Steering = veer::Steering<V>;
using Any = veer::AnyBehavior<V>;

/// It cannot be assigned.
struct Chase {
    const Vehicle& prey;
    Steering operator()(const Vehicle& self, float dt) const {
        return veer::Seek{prey.position}(self, dt);
    }
};

namespace game {

struct Derived : veer::Seek<V> {};
struct Player {};

template <std::semiregular Target>
struct Watch {
    Target target;
    Steering operator()(const Vehicle& /*self*/, float /*dt*/) const { return {}; }
};

} // namespace game

/// Forty walkers that cross a level.
struct World {
    veer::Obstacles<V> level;
    veer::Neighbors<V> neighbors{5};
    std::vector<Vehicle> vehicles;
    std::vector<Any> walkers;
};

using Walker = veer::Navigate<V, veer::Arrive<V>>;

struct Stored {
    Any seek, blend, chase, derived, watch;
    /// Types that differ between the two sides, although their names are the same.
    Any anonymous, anonymous_template, local, local_derived, local_member, lambda, pointing;
};

EXPORTED Stored store_in_library(const Vehicle& prey);
EXPORTED void step_in_library(World& world, int frame);

// NOLINTBEGIN(misc-anonymous-namespace-in-header): each side must have its own
namespace {

struct Anonymous {
    Steering operator()(const Vehicle& /*self*/, float /*dt*/) const { return {}; }
};

template <veer::Vector W>
struct AnonymousTemplate : veer::Seek<W> {};

} // namespace
// NOLINTEND(misc-anonymous-namespace-in-header)

static const int own_number = 0;

template <const int* Number>
struct Pointing {
    Steering operator()(const Vehicle& /*self*/, float /*dt*/) const { return {}; }
};

static auto make_local() {
    struct Local {
        Steering operator()(const Vehicle& /*self*/, float /*dt*/) const { return {}; }
    };
    return Local{};
}

static auto make_local_derived() {
    struct Local : veer::Seek<V> {};
    return Local{};
}

static auto make_lambda() {
    return [](const Vehicle& /*self*/, float /*dt*/) { return Steering{}; };
}

static Stored store(const Vehicle& prey) {
    return {veer::Seek{V(3, 4)},
            veer::Blend{veer::weight(2, veer::Seek{V(1)}), veer::Wander<V>{}},
            Chase{prey},
            game::Derived{},
            game::Watch<game::Player>{},
            Anonymous{},
            AnonymousTemplate<V>{},
            make_local(),
            make_local_derived(),
            veer::Priority{make_local()},
            make_lambda(),
            Pointing<&own_number>{}};
}

/// One frame. The first fills the world, and each adds a rock, so that cached walls go stale.
static void step(World& world, int frame) {
    constexpr float dt = 1.0F / 30;
    veer::Random random{static_cast<std::uint64_t>(frame)};
    while (world.vehicles.size() < 40) {
        const V start = random.between(V(-8), V(8));
        world.vehicles.push_back({.position = start});
        world.walkers.emplace_back(Walker{world.neighbors, world.level, veer::Arrive{-start}});
    }
    world.level.add(veer::Sphere{random.between(V(-8), V(8)), 0.2F});
    world.neighbors.rebuild(world.vehicles);
    for (const auto i : world.neighbors.order()) {
        world.vehicles[i].apply(world.walkers[i](world.vehicles[i], dt), dt);
    }
}
