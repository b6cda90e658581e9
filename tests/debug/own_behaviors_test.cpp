#include "support/check.hpp"

#include <veer/debug/draw.hpp>

#include <array>
#include <string>
#include <tuple>

namespace {

using Stroke = std::tuple<veer::Ink, float, float, float, float>;

/// Every line that `explain` draws, but for the behaviour's own desired velocity.
std::vector<Stroke> strokes_of(const auto& behavior) {
    std::vector<Stroke> strokes;
    auto pen = veer::pen<V>([&](V from, V to, veer::Ink ink) {
        if (ink != veer::Ink::desired) {
            strokes.emplace_back(ink, from.x, from.y, to.x, to.y);
        }
    });
    veer::explain(pen, Vehicle{}, behavior, tick);
    std::sort(strokes.begin(), strokes.end());
    return strokes;
}

void check_drawn_alike(const auto& own, const auto& veers) {
    const std::vector<Stroke> wanted = strokes_of(veers);
    CHECK_FALSE(wanted.empty());
    CHECK((strokes_of(own) == wanted));
}

struct NoOpinion {
    veer::Steering<V> operator()(const Vehicle& /*vehicle*/, float /*dt*/) const { return {}; }
};

struct OwnSeek {
    V target;

    veer::Steering<V> operator()(const Vehicle& vehicle, float dt) const {
        return veer::Seek{target}(vehicle, dt);
    }
};

template <veer::Behavior<V> B>
struct OwnWrapper : NoOpinion {
    B behavior;
};

template <std::copyable Members>
struct OwnCombiner : NoOpinion {
    Members members;
};

} // namespace

TEST_CASE("A game's behaviour is drawn by the points and ranges that it names as Veer does") {
    struct Arrival : NoOpinion {
        V target{7, 3};
        float stop_radius = 1;
        float slowing_radius = 4;
    };
    struct Flight : NoOpinion {
        V threat{7, 3};
        float panic_radius = 9;
    };
    struct Grazing : NoOpinion {
        veer::Sphere<V> region{V(1, 2), 5};
        veer::Roam<V>::State state;
    };
    check_drawn_alike(OwnSeek{V(7, 3)}, veer::Seek{V(7, 3)});
    check_drawn_alike(Arrival{}, veer::Arrive{V(7, 3), 1, 4});
    check_drawn_alike(Flight{}, veer::Flee{V(7, 3), 9});
    check_drawn_alike(Grazing{}, veer::Roam{Grazing{}.region});
}

TEST_CASE("A game's behaviour is drawn by its path, its neighbours and its maps") {
    struct Route : NoOpinion {
        const veer::Path<V>* path = nullptr;
    };
    const veer::Path<V> path{V(0), V(9, 0)};
    check_drawn_alike(Route{{}, &path}, veer::StayOnPath{path});
    CHECK(strokes_of(Route{}).empty());

    struct Herd : NoOpinion {
        veer::Ref<veer::Neighbors<V>> neighbors;
        std::uint32_t layers = 2;
    };
    veer::Neighbors<V> neighbors{5};
    neighbors.rebuild(std::vector<Vehicle>{{.position = V(1, 1)}, {.position = V(2), .layers = 2}});
    check_drawn_alike(Herd{{}, neighbors}, veer::Flock<V>{.neighbors = neighbors, .layers = 2});

    struct Feelers : NoOpinion {
        veer::ContextMap<V> map;
        veer::Zone<V> dangers;
        veer::Seek<V> behavior;
    };
    veer::ContextSteering walk{veer::Zone{veer::Sphere{V(2, 0), 1}}, veer::Seek{V(7, 0)}};
    static_cast<void>(walk(Vehicle{}, tick));
    check_drawn_alike(Feelers{{}, walk.map, walk.dangers, walk.behavior}, walk);
}

TEST_CASE("A game's wrapper, combiner or subclass shows what is inside it") {
    const veer::Seek east{V(7, 0)};
    const veer::Seek north{V(0, 7)};
    check_drawn_alike(OwnWrapper<veer::Seek<V>>{{}, east}, east);
    check_drawn_alike(veer::weight(2, OwnWrapper<OwnSeek>{{}, {east.target}}), east);
    check_drawn_alike(OwnWrapper<veer::Wander<V>>{}, veer::Wander<V>{});

    const veer::Blend both{east, north};
    check_drawn_alike(OwnCombiner<std::vector<veer::Seek<V>>>{{}, {east, north}}, both);
    check_drawn_alike(OwnCombiner<std::tuple<veer::Seek<V>, OwnSeek>>{{}, {east, {north.target}}},
                      both);

    struct Wary : veer::Seek<V> {
        V threat{0, 7};
    };
    struct Both : OwnWrapper<veer::Flee<V>> {
        V target{7, 0};
    };
    check_drawn_alike(Wary{east}, Both{{{}, {north.target}}});
    CHECK(strokes_of(Wary{east}).size() == 2 * strokes_of(east).size());
}

TEST_CASE("A field that has one of Veer's names and another meaning is not drawn") {
    struct Other : NoOpinion {
        int target = 3;
        float threat = 1;
        float slowing_radius = 2;
        std::string region;
        std::string path;
        std::array<int, 2> members{};
        std::vector<int> neighbors;
        const char* map = "";
        int behavior = 0;
    };
    CHECK(strokes_of(Other{}).empty());
}

TEST_CASE("StayWithin shows its regions instead of its region") {
    const veer::Box yard{V(0), V(3)};
    veer::Obstacles<V> yards;
    yards.add(yard);
    check_drawn_alike(veer::StayWithin<V>{.regions = yards}, veer::StayWithin{yard});
}
