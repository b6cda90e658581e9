#include "check.hpp"

#include <veer/behaviors/flee.hpp>
#include <veer/behaviors/seek.hpp>
#include <veer/combine/any_behavior.hpp>
#include <veer/combine/blend.hpp>
#include <veer/combine/budget.hpp>
#include <veer/combine/dynamic_blend.hpp>
#include <veer/combine/priority.hpp>
#include <veer/combine/weighted.hpp>

#include <utility>
#include <vector>

namespace released {
namespace {

template <class V>
void combine_weights() {
    using Seek = veer::Seek<V>;
    using Precise = veer::Weighted<Seek, double>;
    const veer::Vehicle<V> still;
    const Seek north{xy<V>(0, 9)};
    CHECK_FIELDS(veer::Weighted<Seek>, (float, weight, 2), (Seek, behavior, north, .target));
    CHECK_FIELDS(Precise, (double, weight, 2), (Seek, behavior, north, .target));
    CHECK(is<veer::Weighted<Seek>>(veer::weight(0.5F, north)));
    CHECK(is<Precise>(veer::weight(0.5, north)));

    veer::Weighted<Seek> twice = veer::weight(2, north);
    CHECK(twice(still, dt).weight == 2 && heads(std::as_const(twice), still, north.target));
    twice.weight = 0;
    CHECK(silent(twice, still));
}

/// What Blend, Priority and Budget have in common.
template <template <class...> class Combiner, class V>
void combine_members() {
    const veer::Vehicle<V> still;
    Combiner<veer::Flee<V>, veer::Seek<V>> both;
    both.template get<0>() = {xy<V>(9, 0), 1};
    both.template get<1>().target = xy<V>(0, 9);
    CHECK(std::as_const(both).template get<0>().panic_radius == 1);
    CHECK(heads(both, still, xy<V>(0, 1)) && heads(std::as_const(both), still, xy<V>(0, 1)));
    CHECK(silent(Combiner<>{}, still));
}

template <class V>
void combine_fixed() {
    using Seek = veer::Seek<V>;
    const veer::Vehicle<V> still;
    const Seek east{xy<V>(9, 0)};
    const Seek north{xy<V>(0, 9)};
    combine_members<veer::Blend, V>();
    combine_members<veer::Priority, V>();
    combine_members<veer::Budget, V>();

    const veer::Blend blend{east, veer::weight(3, north)};
    CHECK(is<veer::Blend<Seek, veer::Weighted<Seek>>>(blend) && about(blend(still, dt).weight, 4));
    CHECK(about(blend(still, dt).linear, (east(still, dt) + north(still, dt) * 3).linear));

    const veer::Priority first{east, north};
    CHECK(is<veer::Priority<Seek, Seek>>(first));
    CHECK(about(first(still, dt).linear, east(still, dt).linear));

    const veer::Budget budget{east, north};
    CHECK(is<veer::Budget<Seek, Seek>>(budget));
    CHECK(budget(veer::Vehicle<V>{.max_speed = 100, .max_force = 1}, dt).linear.y == 0);
    CHECK(budget(veer::Vehicle<V>{.max_speed = 1, .max_force = 1000}, dt).linear.y > 0);

    // A member may have state of its own, and combiners nest.
    int calls = 0;
    const auto counted = [&calls, own = 0](const veer::Vehicle<V>&, veer::Scalar<V>) mutable {
        calls = ++own;
        return veer::Steering<V>{};
    };
    veer::Blend nested{veer::Priority{veer::weight(1, counted), north, counted}, east};
    CHECK(about(nested(still, dt).weight, 2) && calls == 1);
}

template <class V, class T = veer::Scalar<V>>
void combine_at_run_time() {
    using Any = veer::AnyBehavior<V>;
    using Seek = veer::Seek<V>;
    const veer::Vehicle<V> still;
    const V north = xy<V>(0, 9);
    Any any;
    CHECK(!any && silent(any, still) && any.template get_if<Seek>() == nullptr);
    any = Seek{north};
    CHECK(any && heads(any, still, north) && any.template get_if<veer::Flee<V>>() == nullptr);

    const Any copy = any;
    any.template get_if<Seek>()->target = -north;
    CHECK(copy.template get_if<Seek>()->target == north && heads(any, still, -north));
    Any moved = std::move(any);
    any = copy;
    CHECK(heads(any, still, north));
    any = std::move(moved);
    CHECK(heads(any, still, -north));

    using Members = std::vector<veer::Weighted<Any, T>>;
    veer::DynamicBlend<V> blend;
    CHECK(silent(blend, still));
    const std::size_t chase = blend.add(2, Seek{north});
    const std::size_t fear = blend.add(1, any);
    CHECK(chase == 0 && fear == 1 && heads(blend, still, north));
    blend.members[fear].weight = 5;
    CHECK(heads(blend, still, -north) && heads(blend.members[chase].behavior, still, north));
    CHECK_FIELDS(veer::DynamicBlend<V>, (Members, members, blend.members, .size()));
}

template <class V>
void combine_in() {
    combine_weights<V>();
    combine_fixed<V>();
    combine_at_run_time<V>();
}

} // namespace

void combine() {
    combine_in<glm::vec2>();
    combine_in<glm::dvec3>();
}

} // namespace released
