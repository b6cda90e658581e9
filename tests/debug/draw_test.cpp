#include "support/check.hpp"

#include <veer/debug/draw.hpp>

#include <map>

namespace {

/// Keeps the ends of every line, by ink.
template <class W>
struct Sheet {
    std::map<veer::Ink, std::vector<W>> ends;

    auto pen() {
        return veer::pen<W>([this](W /*from*/, W to, veer::Ink ink) { ends[ink].push_back(to); });
    }
};

} // namespace

TEMPLATE_TEST_CASE("Shapes are drawn on their surfaces", "", V, V3) {
    using W = TestType;
    for (const veer::Shape<W>& shape : std::vector<veer::Shape<W>>{
             veer::Sphere{W(1), 2.0F}, veer::Segment{W(0), W(3)}, veer::Capsule{W(0), W(3), 1.0F},
             veer::Box{W(1), W(2), W(1)}, veer::Plane{W(1), W(1)}}) {
        veer::Obstacles<W> level;
        level.add(shape);
        Sheet<W> sheet;
        auto pen = sheet.pen();
        veer::draw(pen, level);
        const auto& ends = sheet.ends[veer::Ink::obstacle];
        REQUIRE_FALSE(ends.empty());
        CHECK(peak(ends, [&](const W& at) {
                  return std::abs(veer::nearest_surface(shape, at).distance);
              }) < 1e-4F);
    }
}

TEST_CASE("explain shows the velocities and each member, and disturbs nothing") {
    const Vehicle vehicle{.velocity = V(0, 1)};
    const veer::Blend blend{veer::weight(0.5F, veer::Seek{V(9, 0)}),
                            veer::weight(1.5F, veer::Seek{V(0, -9)})};
    Sheet<V> sheet;
    auto pen = sheet.pen();
    pen.velocity_scale = 1;
    veer::explain(pen, vehicle, blend, tick);
    CHECK(sheet.ends[veer::Ink::velocity].at(0) == V(0, 1));
    CHECK(sheet.ends[veer::Ink::desired].at(0) == Near(V(0.5, -1.5)));
    CHECK(sheet.ends[veer::Ink::member].at(0) == Near(V(1, 0)));
    CHECK(sheet.ends[veer::Ink::member].at(3) == Near(V(0, -3)));

    veer::Wander<V> wander{.seed = 5};
    veer::explain(pen, vehicle, wander, tick);
    CHECK(wander.state.drawn == 0);
    CHECK(wander.state.heading == V(0));
    CHECK_FALSE(sheet.ends[veer::Ink::guide].empty());
}

TEST_CASE("explain reaches through wrappers to neighbours, maps and paths") {
    const auto level = walls({V(1.2, -3), V(1.2, 3)});
    const veer::Path<V> path{V(0), V(9, 0)};
    veer::Neighbors<V> neighbors{5};
    neighbors.rebuild(std::vector<Vehicle>{{.position = V(-3, 1)}});
    veer::OnGround walk{
        veer::GroundPlane<V3>{},
        veer::AvoidAgents{neighbors, veer::ContextSteering{level, veer::FollowPath{path}}}};
    const veer::Vehicle<V3> walker;
    static_cast<void>(walk(walker, tick));

    Sheet<V3> sheet;
    auto pen = sheet.pen();
    veer::explain(pen, walker, walk, tick);
    CHECK(sheet.ends[veer::Ink::neighbor] == std::vector{V3(-3, 0, 1)});
    CHECK(sheet.ends[veer::Ink::path] == std::vector{V3(9, 0, 0)});
    CHECK_FALSE(sheet.ends[veer::Ink::danger].empty());
    CHECK_FALSE(sheet.ends[veer::Ink::interest].empty());
}

namespace {

struct Sniper {
    V target;

    veer::Steering<V> operator()(const Vehicle& /*vehicle*/, float /*dt*/) const { return {}; }

    void explain(auto& pen, const Vehicle& vehicle, float /*dt*/) const {
        pen.line(vehicle.position, target, veer::Ink::threat);
    }
};

} // namespace

TEST_CASE("A behaviour of the game's says how it is drawn, wherever it is nested") {
    const veer::Neighbors<V> nobody{5};
    const veer::Obstacles<V> level;
    Sheet<V> sheet;
    auto pen = sheet.pen();
    const veer::Blend blend{veer::weight(2.0F, veer::Limited{Sniper{V(7, 3)}, 1.0F})};
    veer::explain(pen, Vehicle{}, veer::Navigate{nobody, level, blend}, tick);
    CHECK(sheet.ends[veer::Ink::threat] == std::vector{V(7, 3)});
    CHECK(sheet.ends[veer::Ink::target].empty());
}

TEST_CASE("explain marks each kind of target and threat") {
    const V place(7, 3);
    const auto marks = [&](const auto& behavior, veer::Ink ink) {
        Sheet<V> sheet;
        auto pen = sheet.pen();
        veer::explain(pen, Vehicle{}, behavior, tick);
        return !sheet.ends[ink].empty() && glm::distance(sheet.ends[ink][0], place) < 1;
    };
    CHECK(marks(veer::Seek{place}, veer::Ink::target));
    CHECK(marks(veer::Compensate{veer::Arrive{place}}, veer::Ink::target));
    CHECK(marks(veer::Face{place}, veer::Ink::target));
    CHECK(marks(veer::Orbit{place}, veer::Ink::target));
    CHECK(marks(veer::KeepDistance{place}, veer::Ink::target));
    CHECK(marks(veer::Park<V>{place, V(0, 1)}, veer::Ink::target));
    CHECK(marks(veer::Flee{place}, veer::Ink::threat));
    CHECK(marks(veer::Hide<V>{.threat = place}, veer::Ink::threat));
}
