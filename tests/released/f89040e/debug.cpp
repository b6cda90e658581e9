#include "check.hpp"

#include <veer/debug/draw.hpp>
#include <veer/debug/draw_world.hpp>
#include <veer/debug/pen.hpp>

#include <vector>

namespace released {
namespace {

/// A game may index its colours by Ink.
void debug_inks() {
    using veer::Ink;
    int index = 0;
    for (const Ink ink :
         {Ink::vehicle, Ink::velocity, Ink::desired, Ink::member, Ink::target, Ink::threat,
          Ink::obstacle, Ink::interest, Ink::danger, Ink::path, Ink::neighbor, Ink::guide}) {
        CHECK(static_cast<int>(ink) == index++);
    }
}

/// Notes the inks that are drawn with.
template <class V>
struct Blotter {
    std::vector<veer::Ink> inks{};

    void operator()(V /*from*/, V /*to*/, veer::Ink ink) { inks.push_back(ink); }

    /// Whether each of `wanted` has been used since the last call.
    template <class... Inks>
    bool took(Inks... wanted) {
        const bool all = ((std::erase(inks, wanted) > 0) && ...);
        inks.clear();
        return all;
    }
};

template <class V, class T = veer::Scalar<V>>
void debug_pen() {
    using veer::Ink;
    using Line = void (*)(V, V, Ink);
    using Pen = veer::Pen<V, Line>;
    const Line line = [](V /*from*/, V /*to*/, Ink /*ink*/) {};
    CHECK_FIELDS(Pen, (Line, line, line), (T, velocity_scale, 2), (T, plane_extent, 3));
    CHECK(is<Pen>(veer::pen<V>(line)));

    auto pen = veer::pen<V>(Blotter<V>{});
    pen.line(V(0), V(1), Ink::path);
    pen.arrow(V(0), V(1), Ink::velocity);
    pen.cross(V(0), 1, Ink::target);
    pen.ring(V(0), xy<V>(1, 0), xy<V>(0, 1), Ink::guide);
    pen.ball(V(0), 1, Ink::threat);
    CHECK(pen.line.took(Ink::path, Ink::velocity, Ink::target, Ink::guide, Ink::threat));
}

template <class V>
void debug_world() {
    using veer::Ink;
    auto pen = veer::pen<V>(Blotter<V>{});
    const auto takes_any_ink = [&](const auto& thing, Ink usual) {
        veer::draw(pen, thing);
        veer::draw(pen, thing, Ink::threat);
        return pen.line.took(usual, Ink::threat);
    };
    const std::vector<veer::Vehicle<V>> pair{{.velocity = xy<V>(1, 0)}, {.position = V(1)}};
    const veer::Vehicle<V>& me = pair[0];
    const veer::Sphere<V> rock{xy<V>(2, 0), 1};
    veer::Obstacles<V> level;
    level.add(rock);
    CHECK(takes_any_ink(me, Ink::vehicle));
    CHECK(takes_any_ink(rock, Ink::obstacle));
    CHECK(takes_any_ink(veer::Segment{V(0), V(1)}, Ink::obstacle));
    CHECK(takes_any_ink(veer::Capsule{V(0), V(1), 1}, Ink::obstacle));
    CHECK(takes_any_ink(veer::Box{V(0), V(1)}, Ink::obstacle));
    CHECK(takes_any_ink(veer::Plane<V>{}, Ink::obstacle));
    CHECK(takes_any_ink(veer::Shape<V>(rock), Ink::obstacle));
    CHECK(takes_any_ink(level, Ink::obstacle));
    if constexpr (veer::Vector2<V>) {
        CHECK(takes_any_ink(veer::Polygon<V>{{V(0), V(1), V(1, 0)}}, Ink::obstacle));
    }

    veer::draw(pen, me, veer::Seek{V(9)}(me, dt));
    CHECK(pen.line.took(Ink::velocity, Ink::desired));
    const veer::Path<V> path{V(0), V(9)};
    veer::draw(pen, path);
    CHECK(pen.line.took(Ink::path));
    veer::FlowField<V> field{V(0), 1, typename veer::FlowField<V>::Node(2)};
    field.set(field.counts() - 1, V(1));
    veer::draw(pen, field);
    CHECK(pen.line.took(Ink::guide));

    veer::Neighbors<V> neighbors{5};
    neighbors.rebuild(pair);
    veer::draw(pen, me, neighbors);
    CHECK(pen.line.took(Ink::neighbor));
    veer::draw(pen, me, neighbors, {.radius = 1});
    CHECK(!pen.line.took(Ink::neighbor));
    veer::draw(pen, veer::Formation<V>{.offsets = {V(1)}});
    CHECK(pen.line.took(Ink::guide, Ink::path));
    veer::draw(pen, veer::Queue<V>{.line = path});
    CHECK(pen.line.took(Ink::target));

    veer::ContextSteering walk{level, veer::Arrive{xy<V>(0, 9)}};
    CHECK(!silent(walk, me));
    veer::draw(pen, me, walk.map);
    CHECK(pen.line.took(Ink::interest, Ink::danger));

    const auto explains = [&](const auto& behavior, Ink ink) {
        veer::explain(pen, me, behavior, dt);
        return pen.line.took(Ink::velocity, ink);
    };
    CHECK(explains(walk, Ink::danger));
    CHECK(explains(veer::Wander<V>{}, Ink::guide));
    CHECK(explains(veer::Pursue{V(9), V(0)}, Ink::target));
    if constexpr (veer::Vector2<V>) {
        CHECK(explains(veer::Flee{V(9)}, Ink::threat));
        CHECK(explains(veer::Evade{V(1), V(0), 5}, Ink::guide));
        CHECK(explains(veer::Roam{rock}, Ink::guide));
        CHECK(explains(veer::FollowPath{path}, Ink::path));
        CHECK(explains(veer::Flock{neighbors}, Ink::neighbor));
        CHECK(explains(veer::AvoidAgents{neighbors, veer::Arrive{V(9)}}, Ink::target));
        CHECK(explains(veer::Blend{veer::weight(2, veer::Seek{V(9)})}, Ink::member));
        veer::DynamicBlend<V> loaded;
        loaded.add(1, veer::Seek{V(9)});
        CHECK(explains(loaded, Ink::member));
    } else {
        CHECK(explains(veer::OnGround{veer::GroundPlane<V>{}, veer::Seek{glm::vec2(9)}},
                       Ink::target));
    }
}

} // namespace

void debug() {
    debug_inks();
    debug_pen<glm::vec2>();
    debug_pen<glm::dvec3>();
    debug_world<glm::vec2>();
    debug_world<glm::vec3>();
}

} // namespace released
