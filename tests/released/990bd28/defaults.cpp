// What each field is when a game does not set it. Numbers that only tune the motion, such as a
// `look_ahead` or a `jitter`, are left out, because a release may retune them.

#include "check.hpp"

#include <veer/debug/pen.hpp>
#include <veer/veer.hpp>

#include <variant>

namespace released {
namespace {

using veer::unlimited;

template <class V>
void defaults_of_core() {
    const veer::Vehicle<V> body;
    CHECK(body.position == V(0) && body.velocity == V(0) && body.forward == xy<V>(1, 0));
    CHECK(body.mass == 1 && body.max_speed == 2 && body.max_force == 8 && 2 * body.radius == 1);
    CHECK(about(body.response_time, 0.1) && body.angular_velocity == veer::Rotation<V>(0));
    CHECK(body.max_turn_rate == 12 && body.max_turn_acceleration == 120);
    CHECK(body.auto_face && !body.forward_only && !body.thrust_only);
    CHECK(body.layers == 1 && body.priority == 0 && body.owner == nullptr);
    CHECK(body.goal_distance == unlimited && body.min_turn_radius == 0);
    CHECK(body.max_reverse_speed == 0 && body.min_speed == 0);
    if constexpr (veer::Vector3<V>) {
        CHECK(body.up == V(0, 1, 0) && body.world_up == V(0, 1, 0) && body.banking == 0);
        const veer::GroundPlane<V> ground;
        CHECK(ground.origin == V(0) && ground.x_axis == V(1, 0, 0));
        CHECK(ground.y_axis == V(0, 0, 1) && ground.up == V(0, 1, 0));
    }

    const veer::Steering<V> none;
    CHECK(none.turn == veer::Rotation<V>(0) && none.other_weight == 0);
    CHECK(none.outside_acceleration == V(0) && none.goal.journey == unlimited);
    const veer::Goal<V> goal;
    CHECK(goal.journey == unlimited && goal.offset == V(0));
    CHECK(goal.radius == 0 && goal.velocity == V(0));
    CHECK(veer::Controls<V>{}.throttle == 0 && veer::Controls<V>{}.steering_angle == 0);
    CHECK(veer::Random{}.state == 0);
}

template <class V>
void defaults_of_world() {
    const V zero(0);
    const veer::Capsule<V> capsule;
    const veer::Box<V> box;
    const veer::Ray<V> ray;
    CHECK(veer::Sphere<V>{}.center == zero && veer::Sphere<V>{}.radius == 0);
    CHECK(veer::Segment<V>{}.a == zero && veer::Segment<V>{}.b == zero);
    CHECK(capsule.a == zero && capsule.b == zero && capsule.radius == 0);
    CHECK(box.center == zero && box.half_size == zero && box.x_axis == xy<V>(1, 0));
    CHECK(veer::Plane<V>{}.point == zero && veer::Plane<V>{}.normal == xy<V>(0, 1));
    CHECK(veer::Surface<V>{}.normal == zero && veer::Surface<V>{}.distance == unlimited);
    CHECK(ray.origin == zero && ray.direction == xy<V>(1, 0));
    CHECK(ray.length == unlimited && ray.radius == 0);
    CHECK(veer::Obstacle<V>{}.velocity == zero && veer::Zone<V>{}.velocity == zero);
    CHECK(!veer::NeighborQuery<V>{}.radius && veer::NeighborQuery<V>{}.layers == veer::all_layers);
    CHECK(!veer::FlowField<V>{}.extend_edges);

    const veer::PathSettings<V> path;
    CHECK(path.mode == veer::PathMode::open && !path.smooth && path.width == 0);
    if constexpr (veer::Vector2<V>) {
        const veer::TileGrid<V> grid;
        CHECK(grid.columns == 0 && grid.rows == 0 && grid.tile_size == 1 && grid.origin == zero);
    } else {
        CHECK(box.y_axis == V(0, 1, 0));
    }
}

template <class V>
void defaults_of_targets() {
    const V zero(0);
    const veer::Arrive<V> arrive;
    CHECK(arrive.target == zero && arrive.stop_radius == 0);
    CHECK(arrive.slowing_radius == 0 && arrive.target_velocity == zero);
    CHECK(veer::Seek<V>{}.target == zero && veer::MatchVelocity<V>{}.velocity == zero);
    CHECK(veer::Face<V>{}.target == zero && !veer::Face<V>{}.target_velocity);
    CHECK(veer::Flee<V>{}.threat == zero && veer::Flee<V>{}.panic_radius == unlimited);
    CHECK(veer::Evade<V>{}.velocity == zero && veer::Evade<V>{}.panic_radius == unlimited);
    CHECK(veer::Pursue<V>{}.velocity == zero && !veer::Pursue<V>{}.look_ahead);
    CHECK(veer::OffsetPursuit<V>{}.offset == zero && !veer::FollowLeader<V>{}.distance);
    CHECK(veer::MatchOrientation<V>{}.forward == xy<V>(1, 0));

    const veer::Interpose<V> between;
    CHECK(between.a_velocity == zero && between.b_velocity == zero && 2 * between.share == 1);
    const veer::KeepDistance<V> keep;
    CHECK(keep.distance == 1 && keep.tolerance == 0 && keep.target_velocity == zero);
    const veer::Orbit<V> orbit;
    CHECK(orbit.radius == 1 && orbit.pace == 1 && orbit.target_velocity == zero);
    if constexpr (veer::Vector3<V>) {
        CHECK(orbit.axis == V(0, 1, 0) && veer::MatchOrientation<V>{}.up == zero);
    }
    const veer::Jump<V> jump;
    CHECK(jump.take_off == zero && jump.landing == zero && jump.launch_speed == 5);
    CHECK(about(jump.gravity, 9.8) && jump.rise == 0);
    const veer::Park<V> park;
    CHECK(park.position == zero && park.forward == xy<V>(1, 0) && !park.obstacles);
}

template <class V>
void defaults_of_places() {
    const veer::FollowPath<V> follow;
    CHECK(!follow.path && follow.pace == 1 && !follow.obstacles);
    CHECK(follow.state.distance == 0 && follow.state.setback == 0 && !follow.state.bypassing);
    const veer::FollowWall<V> wall;
    CHECK(!wall.obstacles && !wall.gap && wall.range == unlimited && wall.wall_on_left);
    CHECK(!veer::Hide<V>{}.gap && !veer::Hide<V>{}.range && !veer::AvoidObstacles<V>{}.gap);
    CHECK(veer::Wander<V>{}.seed == 0 && veer::Wander<V>{}.pace == 1);

    const veer::Roam<V> roam;
    const veer::StayWithin<V> stay;
    CHECK(roam.seed == 0 && roam.interval == 3 && !stay.regions);
    for (const veer::Shape<V>& region : {roam.region, stay.region}) {
        const auto* ball = std::get_if<veer::Sphere<V>>(&region);
        CHECK(ball != nullptr && ball->center == V(0) && ball->radius == 10);
    }
}

template <class V>
void defaults_of_layers() {
    using Seek = veer::Seek<V>;
    const veer::Limited limited{Seek{}};
    CHECK(limited.max_speed == unlimited && limited.max_force == unlimited);
    CHECK(veer::Weighted<Seek>{.behavior = {}}.weight == 1);

    const veer::Navigate<V, Seek> walk;
    CHECK(!walk.neighbors && !walk.obstacles && walk.layers == veer::all_layers);
    CHECK(!walk.behavior.dangers && !walk.behavior.gap && !walk.behavior.weight_map.follow_speed);
    CHECK(walk.behavior.method == veer::ContextMethod::best_slot);

    const veer::Flock<V> flock;
    for (const veer::FlockRule<V>& rule : {flock.separation, flock.alignment, flock.cohesion}) {
        CHECK(rule.weight == 1 && !rule.radius && rule.view.cos() <= -1);
    }
    const auto heeds_all = [](const auto& rule) {
        return !rule.radius && rule.view.cos() <= -1 && rule.layers == veer::all_layers;
    };
    CHECK(heeds_all(veer::Separation<V>{}) && heeds_all(veer::Alignment<V>{}));
    CHECK(heeds_all(veer::Cohesion<V>{}) && flock.layers == veer::all_layers);
    CHECK(!veer::AvoidCollisions<V>{}.gap && veer::AvoidCollisions<V>{}.layers == veer::all_layers);

    const veer::Formation<V> squad;
    const typename veer::Formation<V>::Member member;
    CHECK(!squad.half_speed_lag && squad.close_ranks && squad.roles.empty());
    CHECK(member.id == 0 && member.slot == veer::Formation<V>::no_slot && member.role == 0);
    CHECK(about(veer::Queue<V>{}.spacing, 1.4));
    CHECK(veer::WaitInLine<V>{}.id == 0 && veer::KeepFormation<V>{}.id == 0);

    const auto pen = veer::pen<V>([](V /*from*/, V /*to*/, veer::Ink /*ink*/) {});
    CHECK(2 * pen.velocity_scale == 1 && pen.plane_extent == 100);
}

template <class V>
void defaults_in() {
    defaults_of_core<V>();
    defaults_of_world<V>();
    defaults_of_targets<V>();
    defaults_of_places<V>();
    defaults_of_layers<V>();
}

} // namespace

void defaults() {
    defaults_in<glm::vec2>();
    defaults_in<glm::dvec3>();
}

} // namespace released
