#include "check.hpp"

#include <veer/behaviors/arrive.hpp>
#include <veer/behaviors/face.hpp>
#include <veer/behaviors/follow_path.hpp>
#include <veer/behaviors/jump.hpp>
#include <veer/behaviors/park.hpp>
#include <veer/behaviors/pursue.hpp>
#include <veer/behaviors/stay_within.hpp>

#include <cstdint>
#include <optional>

namespace released {
namespace {

template <class V, class T = veer::Scalar<V>>
void behaviors_of_moving_targets() {
    const V x = xy<V>(1, 0);
    const V north = xy<V>(0, 10);
    CHECK_FIELDS(veer::Arrive<V>, (V, target, V(1)), (T, stop_radius, 2), (T, slowing_radius, 3),
                 (V, target_velocity, V(4)));
    const veer::Arrive escort{V(0), 0, 0, x};
    CHECK(is<veer::Arrive<V>>(escort) && heads(escort, veer::Vehicle<V>{}, x));
    CHECK(escort.arrived({.velocity = x}) && !escort.arrived({}));

    CHECK_FIELDS(veer::Face<V>, (V, target, V(1)), (std::optional<V>, target_velocity, V(2)));
    const veer::Face track{xy<V>(10, 0), xy<V>(0, 5)};
    veer::Vehicle<V> turret;
    turret.apply(track(turret, dt), dt);
    CHECK(is<veer::Face<V>>(track) && turret.forward.y > 0);

    const std::optional<V> aim = veer::aim_point(V(0), north, xy<V>(3, 0), 5);
    CHECK(aim && about(*aim, xy<V>(7.5, 10)) && !veer::aim_point(V(0), north, north, 5));
}

template <class V, class T = veer::Scalar<V>>
void behaviors_jump() {
    static_assert(std::same_as<typename veer::Jump<V>::T, T>);
    CHECK_FIELDS(veer::Jump<V>, (V, take_off, V(1)), (V, landing, V(2)), (T, launch_speed, 3),
                 (T, gravity, 4), (T, rise, 5));
    const veer::Jump jump{xy<V>(10, 0), xy<V>(13, 0)};
    veer::Vehicle<V> runner{.max_speed = 5};
    CHECK(is<veer::Jump<V>>(jump) && jump.possible(runner) && !jump.launch(runner, dt));
    CHECK(!veer::Jump{jump.take_off, jump.landing, 5, 10, 2}.possible(runner));

    std::optional<T> upward;
    for (int step = 0; step < 32 * 20 && !upward; ++step) {
        runner.apply(jump(runner, dt), dt);
        upward = jump.launch(runner, dt);
    }
    CHECK(upward && *upward > 0 && glm::distance(runner.position, jump.take_off) < 1);
}

template <class V, class T = veer::Scalar<V>>
void behaviors_park() {
    using Park = veer::Park<V>;
    static_assert(std::same_as<typename Park::T, T>);
    static_assert(std::is_trivially_copyable_v<typename Park::State>);
    const V x = xy<V>(1, 0);
    veer::Obstacles<V> level;
    level.add(veer::Sphere{xy<V>(-20, 0), 1});
    CHECK_FIELDS(Park, (V, position, V(1)), (V, forward, -x),
                 (veer::Ref<veer::Obstacles<V>>, obstacles, level));

    veer::Park park{xy<V>(10, 0), -x, level};
    CHECK(is<Park>(park) && is<Park>(veer::Park{x, x}));
    veer::Vehicle<V> car{.forward_only = true, .min_turn_radius = 3, .max_reverse_speed = 1};
    run(park, car, 1);
    CHECK(!park.arrived(car));

    const typename Park::State saved = park.state;
    const Park named{.position = park.position, .forward = -x, .obstacles = level, .state = saved};
    for (Park restored : {named, Park{park.position, -x, level, saved}}) {
        veer::Vehicle<V> again = car;
        run(restored, again, 60);
        CHECK(restored.arrived(again));
    }
}

template <class V, class T = veer::Scalar<V>>
void behaviors_in_places() {
    using State = typename veer::FollowPath<V>::State;
    CHECK_FIELDS(State, (double, distance, 1), (V, target, V(2)), (std::uint64_t, joined, 3),
                 (bool, bypassing, true), (double, setback, 4), (V, position, V(5)));

    // A saved game holds only the fields that the release had.
    const veer::Path<V> path{V(0), xy<V>(10, 0), xy<V>(10, 10)};
    veer::FollowPath follow{path};
    veer::Vehicle<V> walker;
    CHECK(about(follow(walker, dt).goal.journey, 20));
    run(follow, walker, 7);
    const State saved = follow.state;
    follow = {.path = path,
              .state = {saved.distance, saved.target, saved.joined, saved.bypassing, saved.setback,
                        saved.position}};
    run(follow, walker, 20);
    CHECK(follow.arrived(walker));

    const veer::Box<V> yard{V(9), V(2)};
    veer::Obstacles<V> yards;
    yards.add(yard);
    CHECK_FIELDS(veer::StayWithin<V>, (veer::Shape<V>, region, yard, .index()), (T, look_ahead, 1),
                 (veer::Ref<veer::Obstacles<V>>, regions, yards));
    const veer::StayWithin<V> stay{.regions = yards};
    CHECK(heads(stay, veer::Vehicle<V>{}, V(1)) && silent(stay, veer::Vehicle<V>{V(9)}));
}

template <class V>
void behaviors_in() {
    behaviors_of_moving_targets<V>();
    behaviors_jump<V>();
    behaviors_park<V>();
    behaviors_in_places<V>();
}

} // namespace

void behaviors() {
    behaviors_in<glm::vec2>();
    behaviors_in<glm::dvec3>();
}

} // namespace released
