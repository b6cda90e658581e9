#include "check.hpp"

#include <veer/behaviors/arrive.hpp>
#include <veer/behaviors/avoid_obstacles.hpp>
#include <veer/behaviors/evade.hpp>
#include <veer/behaviors/face.hpp>
#include <veer/behaviors/face_velocity.hpp>
#include <veer/behaviors/flee.hpp>
#include <veer/behaviors/follow_flow.hpp>
#include <veer/behaviors/follow_leader.hpp>
#include <veer/behaviors/follow_path.hpp>
#include <veer/behaviors/follow_wall.hpp>
#include <veer/behaviors/hide.hpp>
#include <veer/behaviors/interpose.hpp>
#include <veer/behaviors/keep_distance.hpp>
#include <veer/behaviors/match_orientation.hpp>
#include <veer/behaviors/match_velocity.hpp>
#include <veer/behaviors/offset_pursuit.hpp>
#include <veer/behaviors/orbit.hpp>
#include <veer/behaviors/pursue.hpp>
#include <veer/behaviors/roam.hpp>
#include <veer/behaviors/seek.hpp>
#include <veer/behaviors/stay_on_path.hpp>
#include <veer/behaviors/stay_within.hpp>
#include <veer/behaviors/wander.hpp>

#include <cstdint>
#include <optional>

namespace released {
namespace {

template <class V, class T = veer::Scalar<V>>
void behaviors_fields() {
    using Maybe = std::optional<T>;
    const veer::Vehicle<V> boss{.position = V(7)};
    CHECK_FIELDS(veer::Seek<V>, (V, target, V(1)));
    CHECK_FIELDS(veer::Flee<V>, (V, threat, V(1)), (T, panic_radius, 2));
    CHECK_FIELDS(veer::Arrive<V>, (V, target, V(1)), (T, stop_radius, 2), (T, slowing_radius, 3));
    CHECK_FIELDS(veer::Pursue<V>, (V, position, V(1)), (V, velocity, V(2)), (T, max_prediction, 3),
                 (Maybe, look_ahead, 4));
    CHECK_FIELDS(veer::Evade<V>, (V, position, V(1)), (V, velocity, V(2)), (T, panic_radius, 3),
                 (T, max_prediction, 4));
    CHECK_FIELDS(veer::Interpose<V>, (V, a, V(1)), (V, b, V(2)), (V, a_velocity, V(3)),
                 (V, b_velocity, V(4)), (T, share, 1));
    CHECK_FIELDS(veer::KeepDistance<V>, (V, target, V(1)), (T, distance, 2), (T, tolerance, 3),
                 (V, target_velocity, V(4)));
    CHECK_FIELDS(veer::Orbit<V>, (V, target, V(1)), (T, radius, 2), (T, pace, -1),
                 (V, target_velocity, V(3)));
    CHECK_FIELDS(veer::OffsetPursuit<V>, (veer::Vehicle<V>, leader, boss, .position),
                 (V, offset, V(1)));
    CHECK_FIELDS(veer::FollowLeader<V>, (veer::Vehicle<V>, leader, boss, .position),
                 (Maybe, distance, 2));
    CHECK_FIELDS(veer::MatchVelocity<V>, (V, velocity, V(1)));
    CHECK_FIELDS(veer::MatchOrientation<V>, (V, forward, V(1)));
    CHECK_FIELDS(veer::Face<V>, (V, target, V(1)));
    if constexpr (veer::Vector3<V>) {
        CHECK_FIELDS(veer::Orbit<V>, (V, target, V(1)), (T, radius, 2), (T, pace, -1),
                     (V, target_velocity, V(3)), (V, axis, V(4)));
        CHECK_FIELDS(veer::MatchOrientation<V>, (V, forward, V(1)), (V, up, V(2)));
    }
    static_assert(std::same_as<typename veer::Orbit<V>::T, T>);
    static_assert(std::same_as<typename veer::FollowLeader<V>::T, T>);
}

template <class V, class T = veer::Scalar<V>>
void behaviors_with_targets() {
    const V x = xy<V>(1, 0);
    const V y = xy<V>(0, 1);
    const V north = xy<V>(0, 10);
    const veer::Vehicle<V> still{.max_speed = 2};
    const auto ends_at = [&](const auto& behavior, const V& place) {
        veer::Vehicle<V> vehicle = still;
        run(behavior, vehicle, 20);
        return 2 * glm::distance(vehicle.position, place) < 1;
    };

    CHECK(heads(veer::Seek{north}, still, y));
    CHECK(about(veer::Seek{north}(still, dt).goal_distance, 10));
    CHECK(heads(veer::Flee{north}, still, -y) && silent(veer::Flee{north, 5}, still));
    CHECK(ends_at(veer::Arrive{north}, north) && ends_at(veer::Arrive{north, 2, 4}, xy<V>(0, 8)));
    CHECK(veer::Arrive{V(0)}.arrived(still) && !veer::Arrive{north}.arrived(still));

    const std::optional<T> time = veer::intercept_time(north, y, 3);
    CHECK(time && about(*time, 5) && !veer::intercept_time(north, xy<V>(0, 4), 3));
    CHECK(veer::Pursue{north, x}.aim(still).x > 0 && heads(veer::Pursue{north, y}, still, y));
    CHECK(about(veer::Pursue{north, x, 9, 2}.aim(still), xy<V>(2, 10)));
    CHECK(heads(veer::Evade{north, y}, still, -y) && silent(veer::Evade{north, y, 5, 1}, still));

    CHECK(ends_at(veer::Interpose{north, xy<V>(4, 0)}, xy<V>(2, 5)));
    CHECK(ends_at(veer::Interpose{north, x, V(0), V(0), 0}, north));
    CHECK(ends_at(veer::KeepDistance{north, 4}, xy<V>(0, 6)));
    CHECK(ends_at(veer::KeepDistance{north, 8, 3, V(0)}, V(0)));
    CHECK(heads(veer::MatchVelocity{y}, still, y));

    const veer::Vehicle<V> boss{.position = north};
    CHECK(ends_at(veer::OffsetPursuit{boss, xy<V>(2, 3)}, xy<V>(2, 10) + boss.left() * T(3)));
    CHECK(ends_at(veer::FollowLeader{boss, 3}, xy<V>(-3, 10)));
    CHECK(is<veer::FollowLeader<V>>(veer::FollowLeader{boss}));

    if constexpr (veer::Vector2<V>) {
        CHECK(heads(veer::Orbit{north, 10}, still, x));
        CHECK(heads(veer::Orbit{north, 10, -1, V(0)}, still, -x));
    } else {
        CHECK(heads(veer::Orbit{north, 10, 1, V(0), V(0, 0, 1)}, still, x));
    }
}

template <class V>
void behaviors_that_turn() {
    const V way = xy<V>(0.6, 0.8);
    const auto ends_facing_way = [&](const auto& behavior) {
        veer::Vehicle<V> vehicle{.velocity = way, .auto_face = false};
        run(behavior, vehicle, 5);
        return silent(behavior, vehicle) && about(vehicle.forward, way);
    };
    CHECK(ends_facing_way(veer::Face{xy<V>(60, 80)}));
    CHECK(ends_facing_way(veer::FaceVelocity<V>{}));
    CHECK(ends_facing_way(veer::MatchOrientation{way}));
    if constexpr (veer::Vector3<V>) {
        CHECK(veer::MatchOrientation{way, V(0, 0, 1)}(veer::Vehicle<V>{}, dt).sets_roll);
    }
}

/// Restoring `state` replays a run.
template <class B, class V>
bool replays(B behavior, veer::Vehicle<V> vehicle) {
    static_assert(std::is_trivially_copyable_v<typename B::State>);
    run(behavior, vehicle, 1);
    const typename B::State saved = behavior.state;
    veer::Vehicle<V> again = vehicle;
    run(behavior, vehicle, 2);
    behavior.state = saved;
    run(behavior, again, 2);
    behavior.state = {};
    return about(again.position, vehicle.position) && vehicle.position != V(0);
}

template <class V, class T = veer::Scalar<V>>
void behaviors_at_random() {
    using WanderState = typename veer::Wander<V>::State;
    using RoamState = typename veer::Roam<V>::State;
    const veer::Box<V> yard{V(9), V(2)};
    CHECK_FIELDS(WanderState, (V, point, V(1)), (V, heading, V(2)), (std::uint64_t, drawn, 3));
    CHECK_FIELDS(veer::Wander<V>, (std::uint64_t, seed, 1), (T, strength, 2), (T, jitter, 3),
                 (T, smoothing, 4), (T, pace, 5),
                 (WanderState, state, WanderState{.drawn = 6}, .drawn));
    CHECK_FIELDS(RoamState, (V, target, V(1)), (T, time_left, 2), (std::uint64_t, drawn, 3));
    CHECK_FIELDS(veer::Roam<V>, (veer::Shape<V>, region, yard, .index()), (T, interval, 1),
                 (std::uint64_t, seed, 2), (RoamState, state, RoamState{.drawn = 3}, .drawn));

    const veer::Vehicle<V> still;
    CHECK(replays(veer::Wander<V>{.seed = 1}, still) && replays(veer::Roam{yard, 1, 7U}, still));
    veer::Roam graze{yard};
    CHECK(heads(graze, still, V(1)) && graze.state.time_left > 0);
    CHECK(veer::nearest_surface(yard, graze.state.target).distance < 1);

    CHECK_FIELDS(veer::StayWithin<V>, (veer::Shape<V>, region, yard, .index()), (T, look_ahead, 1));
    CHECK(heads(veer::StayWithin{yard}, still, V(1)));
    CHECK(silent(veer::StayWithin{veer::Sphere{V(0), 50}, 1}, still));
}

template <class V, class T = veer::Scalar<V>>
void behaviors_among_obstacles() {
    using Level = veer::Ref<veer::Obstacles<V>>;
    using Maybe = std::optional<T>;
    static_assert(std::same_as<typename veer::FollowWall<V>::T, T>);
    static_assert(std::same_as<typename veer::Hide<V>::T, T>);
    veer::Obstacles<V> level;
    level.add(veer::Sphere{xy<V>(0, 3), 2});
    CHECK_FIELDS(veer::AvoidObstacles<V>, (Level, obstacles, level), (T, look_ahead, 1),
                 (Maybe, gap, 2));
    CHECK_FIELDS(veer::FollowWall<V>, (Level, obstacles, level), (Maybe, gap, 1), (T, range, 2),
                 (bool, wall_on_left, false));
    CHECK_FIELDS(veer::Hide<V>, (Level, obstacles, level), (V, threat, V(1)), (Maybe, gap, 2),
                 (Maybe, range, 3));

    const V x = xy<V>(1, 0);
    const veer::Vehicle<V> bound_for_it{.velocity = xy<V>(0, 2)};
    const veer::Vehicle<V> far_off{.position = xy<V>(0, -50)};
    CHECK(!silent(veer::AvoidObstacles{level, 2, 1}, bound_for_it));
    CHECK(silent(veer::AvoidObstacles{level}, far_off));

    const veer::Vehicle<V> beside{.position = xy<V>(0, -1), .radius = 1};
    CHECK(heads(veer::FollowWall{level, 1}, beside, x));
    CHECK(silent(veer::FollowWall{level, 1, 5}, far_off));
    if constexpr (veer::Vector2<V>) {
        CHECK(heads(veer::FollowWall{level, 1, 5, false}, beside, -x));
    }

    const veer::Hide hide{level, xy<V>(20, 3)};
    const std::optional<V> spot = hide.spot(beside);
    CHECK(spot && spot->x < -2 && !silent(hide, beside));
    CHECK(!veer::Hide{level, x, 1, 5}.spot(far_off));
}

template <class V, class T = veer::Scalar<V>>
void behaviors_on_paths() {
    using Route = veer::Ref<veer::Path<V>>;
    using State = typename veer::FollowPath<V>::State;
    static_assert(std::same_as<typename veer::FollowPath<V>::T, T>);
    const veer::Obstacles<V> level;
    const veer::Path<V> path({V(0), xy<V>(0, 10), xy<V>(10, 10)}, {.width = 4});
    CHECK_FIELDS(State, (double, distance, 1), (V, target, V(2)), (std::uint64_t, joined, 3),
                 (bool, bypassing, true));
    CHECK_FIELDS(veer::FollowPath<V>, (Route, path, path), (T, look_ahead, 2), (T, pace, 3),
                 (veer::Ref<veer::Obstacles<V>>, obstacles, level),
                 (State, state, State{.distance = 4}, .distance));
    CHECK_FIELDS(veer::StayOnPath<V>, (Route, path, path), (T, look_ahead, 2));

    veer::Vehicle<V> vehicle{.max_speed = 2};
    CHECK(silent(veer::FollowPath<V>{}, vehicle) && replays(veer::FollowPath{path, 1, 1}, vehicle));
    veer::FollowPath follow{path};
    CHECK(follow.progress() == 0 && heads(follow, vehicle, xy<V>(0, 1)));
    CHECK(!follow.arrived(vehicle) && follow.state.target.y > 0 && !follow.state.bypassing);

    // A saved game holds only the fields that the release had.
    run(follow, vehicle, 7);
    const State saved = follow.state;
    follow.state = {saved.distance, saved.target, saved.joined, saved.bypassing};
    CHECK(!silent(follow, vehicle) && std::abs(follow.state.distance - saved.distance) < 1);
    run(follow, vehicle, 30);
    CHECK(follow.arrived(vehicle) && 10 * follow.progress() > 9 && follow.state.distance > 18);

    CHECK(silent(veer::StayOnPath{path}, veer::Vehicle<V>{.position = xy<V>(0, 5)}));
    CHECK(heads(veer::StayOnPath{path, 1}, veer::Vehicle<V>{xy<V>(-9, 5)}, xy<V>(1, 0)));
}

template <class V>
void behaviors_in_flows() {
    using Field = veer::FlowField<V>;
    const veer::Vehicle<V> still;
    Field river{V(-1), 2, typename Field::Node(2)};
    CHECK_FIELDS(veer::FollowFlow<Field>, (veer::Ref<Field>, field, river), (float, look_ahead, 2));
    const veer::FollowFlow down{river};
    CHECK(is<veer::FollowFlow<Field>>(down) && silent(down, still));
    const auto northward = [](V /*at*/) { return xy<V>(0, 1); };
    river.fill(northward);
    CHECK(heads(down, still, xy<V>(0, 1)));

    const veer::FollowFlow drift{northward, 1};
    CHECK(is<veer::FollowFlow<std::remove_const_t<decltype(northward)>>>(drift));
    CHECK(heads(drift, still, drift.field(V(0))));
}

template <class V>
void behaviors_of_points() {
    behaviors_fields<V>();
    behaviors_with_targets<V>();
    behaviors_that_turn<V>();
}

template <class V>
void behaviors_of_worlds() {
    behaviors_at_random<V>();
    behaviors_among_obstacles<V>();
    behaviors_on_paths<V>();
}

} // namespace

void behaviors() {
    behaviors_of_points<glm::vec2>();
    behaviors_of_points<glm::vec3>();
    behaviors_of_points<glm::dvec2>();
    behaviors_of_worlds<glm::vec2>();
    behaviors_of_worlds<glm::vec3>();
    behaviors_in_flows<glm::vec2>();
    behaviors_in_flows<glm::dvec3>();
}

} // namespace released
