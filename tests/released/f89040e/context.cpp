#include "check.hpp"

#include <veer/behaviors/arrive.hpp>
#include <veer/behaviors/follow_path.hpp>
#include <veer/context/context_map.hpp>
#include <veer/context/context_steering.hpp>
#include <veer/context/dangers.hpp>
#include <veer/context/interests.hpp>
#include <veer/context/summing_methods.hpp>

#include <array>
#include <optional>
#include <utility>

namespace released {
namespace {

static_assert(static_cast<int>(veer::ContextMethod::best_slot) == 0 &&
              static_cast<int>(veer::ContextMethod::sum_of_slots) == 1 &&
              static_cast<int>(veer::ContextMethod::weight_map) == 2);

template <class V, class T = veer::Scalar<V>>
void context_fields() {
    const veer::Box<V> fire{V(1), V(2)};
    CHECK_FIELDS(veer::ContextSlot<V>, (V, direction, V(1)), (T, interest, 2), (T, danger, 3),
                 (T, clearance, 4), (T, score, 5));
    CHECK_FIELDS(veer::WeightMapSettings<V>, (T, default_length, 2), (bool, follow_speed, true),
                 (T, danger_gain, 3), (T, danger_spread, 4), (T, counter_steer, 5));
    CHECK_FIELDS(veer::Zone<V>, (veer::Shape<V>, shape, fire, .index()), (V, velocity, V(3)));
    CHECK(is<veer::Zone<V>>(veer::Zone{fire}) && veer::Zone{fire, V(3)}.velocity == V(3));

    using Rate = T (*)(const veer::Vehicle<V>&, const V&);
    using Cast = T (*)(const veer::Ray<V>&);
    using Danger = veer::CustomDanger<V, Rate>;
    using RayCast = veer::RayCast<V, Cast>;
    using ShapeCast = veer::ShapeCast<V, Cast>;
    const Rate rate = [](const veer::Vehicle<V>& /*vehicle*/, const V& way) { return way.x; };
    const Cast cast = [](const veer::Ray<V>& ray) { return ray.length; };
    CHECK_FIELDS(veer::CustomInterest<Rate>, (Rate, function, rate));
    CHECK_FIELDS(Danger, (Rate, function, rate));
    CHECK_FIELDS(ShapeCast, (Cast, function, cast));
    CHECK_FIELDS(RayCast, (Cast, function, cast), (std::size_t, rays, 9));
    CHECK(is<veer::CustomInterest<Rate>>(veer::interest(rate)));
    CHECK(is<Danger>(veer::danger<V>(rate)));
    CHECK(is<ShapeCast>(veer::shape_cast<V>(cast)) && is<RayCast>(veer::ray_cast<V>(cast)));
}

template <class V, class T = veer::Scalar<V>>
void context_round_a_rock() {
    using Walk = veer::ContextSteering<veer::Obstacles<V>, veer::Arrive<V>>;
    static_assert(std::is_trivially_copyable_v<typename Walk::State>);
    veer::Obstacles<V> level;
    level.add(veer::Sphere{xy<V>(5, 0), 2});
    veer::ContextSteering walk{level, veer::Arrive{xy<V>(10, 0)}};
    CHECK(is<Walk>(walk) && &*walk.dangers == &level && !walk.blocked());
    CHECK(is<std::size_t>(walk.slot_count) && is<T>(walk.look_ahead) && is<T>(walk.hysteresis));
    CHECK(is<std::optional<T>>(walk.gap) && is<veer::WeightMapSettings<V>>(walk.weight_map));

    veer::Vehicle<V> vehicle{.max_speed = 2};
    run(walk, vehicle, 1);
    Walk twin = walk;
    const typename Walk::State saved = walk.state;
    veer::Vehicle<V> again = vehicle;
    for (int step = 0; step < 32 * 20; ++step) {
        vehicle.apply(walk(vehicle, dt), dt);
        CHECK(!level.nearest(vehicle.position, vehicle.radius / 2));
    }
    CHECK(walk.behavior.arrived(vehicle) && !walk.blocked());
    twin.state = {};
    twin.state = saved;
    run(twin, again, 20);
    CHECK(about(again.position, vehicle.position));

    for (const auto method : {veer::ContextMethod::best_slot, veer::ContextMethod::sum_of_slots,
                              veer::ContextMethod::weight_map}) {
        Walk tuned;
        tuned.dangers = level;
        tuned.behavior.target = xy<V>(-20, 0);
        tuned.slot_count = 24;
        tuned.method = method;
        tuned.look_ahead = 1;
        tuned.gap = 0.25F;
        tuned.hysteresis = 1;
        tuned.weight_map = {.follow_speed = true};
        CHECK(heads(tuned, veer::Vehicle<V>{.position = xy<V>(2, 0)}, xy<V>(-1, 0)));

        const veer::ContextMap<V>& map = tuned.map;
        CHECK(map.size() == 24 && map.end() - map.begin() == 24 && map.spacing() > 0);
        CHECK(map.reach > 0 && map.heading.x < 0);
        CHECK(about(map[0].direction, xy<V>(1, 0)) && map[0].danger > 0 && map[0].clearance < 1);
        bool wanted = false;
        for (veer::ContextSlot<V>& slot : tuned.map) {
            wanted = wanted || (slot.interest > 0 && slot.score > 0);
        }
        CHECK(wanted);
    }
    CHECK(veer::ContextMap<V>{}.size() == 0);
}

/// One type holds every kind of danger and of interest, because each type is slow to compile.
void context_of_every_kind() {
    using V = glm::vec2;
    const veer::Vehicle<V> still;
    const veer::Sphere<V> rock{V(1.75F, 0), 1};
    veer::Obstacles<V> level;
    veer::Neighbors<V> others{10};
    const veer::Path<V> path{V(0), V(20, 0)};

    enum class Active : char { none, custom, ray, shape };
    Active active = Active::none;
    const auto fear = [&](const veer::Vehicle<V>& /*vehicle*/, const V& way) {
        return active == Active::custom && way.x > 0 ? 1.0F : 0.0F;
    };
    const auto cast_if = [&](Active kind) {
        return [&, kind](const veer::Ray<V>& ray) {
            return active == kind ? veer::free_distance(rock, ray) : ray.length;
        };
    };
    const auto northward = [](const veer::Vehicle<V>& /*vehicle*/, const V& way) {
        return way.y > 0 ? 50 * way.y : 0.0F;
    };
    veer::ContextSteering walk{veer::Dangers{level, others, veer::Zone{veer::Sphere{V(99), 1}},
                                             veer::danger<V>(fear),
                                             veer::ray_cast<V>(cast_if(Active::ray)),
                                             veer::shape_cast<V>(cast_if(Active::shape))},
                               veer::Interests{veer::weight(0, veer::Arrive{V(0, -20)}),
                                               veer::FollowPath{path}, veer::interest(northward)}};
    CHECK(&*std::as_const(walk.dangers).get<0>() == &level);
    CHECK(&*std::as_const(walk.behavior).get<1>().path == &path);
    CHECK(heads(decltype(walk)(walk), still, V(0, 1)));

    walk.behavior.get<0>().weight = 500;
    CHECK(heads(decltype(walk)(walk), still, V(0, -1)));

    const auto danger_ahead = [&] {
        auto fresh = walk;
        return !silent(fresh, still) && fresh.map[0].danger > 0;
    };
    CHECK(!danger_ahead());
    for (const Active kind : {Active::custom, Active::ray, Active::shape}) {
        active = kind;
        CHECK(danger_ahead());
    }
    active = Active::none;
    level.add(rock);
    CHECK(danger_ahead());
    level.clear();
    others.rebuild(std::array{veer::Vehicle<V>{.position = rock.center, .radius = rock.radius}});
    CHECK(danger_ahead());
    walk.dangers.get<1>() = {};
    CHECK(!danger_ahead());
    walk.dangers.get<2>().shape = rock;
    CHECK(danger_ahead());

    veer::Dangers<veer::Obstacles<V>, veer::Zone<V>> dangers;
    dangers = veer::Dangers{level, veer::Zone{rock}};
    CHECK(dangers.get<0>());
    veer::Interests<veer::Arrive<V>, veer::FollowPath<V>> interests;
    interests = veer::Interests{veer::Arrive{V(1)}, veer::FollowPath{path}};
    CHECK(interests.get<0>().target == V(1));
}

} // namespace

void context() {
    context_fields<glm::vec2>();
    context_fields<glm::dvec3>();
    context_round_a_rock<glm::vec2>();
    context_round_a_rock<glm::vec3>();
    context_of_every_kind();
}

} // namespace released
