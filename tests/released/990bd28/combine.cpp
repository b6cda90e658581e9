#include "check.hpp"

#include <veer/behaviors/arrive.hpp>
#include <veer/behaviors/seek.hpp>
#include <veer/combine/compensate.hpp>
#include <veer/combine/limited.hpp>

#include <utility>

namespace released {
namespace {

template <class V>
void combine_limited() {
    using Seek = veer::Seek<V>;
    using Precise = veer::Limited<Seek, double>;
    const Seek north{xy<V>(0, 100)};
    CHECK_FIELDS(veer::Limited<Seek>, (Seek, behavior, north, .target), (float, max_speed, 1),
                 (float, max_force, 2));
    CHECK_FIELDS(Precise, (Seek, behavior, north, .target), (double, max_speed, 1),
                 (double, max_force, 2));
    CHECK(is<veer::Limited<Seek>>(veer::Limited{north}));
    CHECK(is<veer::Limited<Seek>>(veer::Limited{north, 1, 2}));
    CHECK(is<Precise>(veer::Limited{north, 1.0}) && is<Precise>(veer::Limited{north, 1.0, 2.0}));

    veer::Limited stroll{north, 1.0F, 2.0F};
    veer::Vehicle<V> deer{.max_speed = 9, .max_force = 50};
    CHECK(glm::length(deer.force(std::as_const(stroll)(deer, dt), dt)) < 3);
    run(stroll, deer, 5);
    CHECK(about(deer.velocity, xy<V>(0, 1)));
}

template <class V>
void combine_compensate() {
    using Hover = veer::Compensate<veer::Arrive<V>>;
    static_assert(std::is_trivially_copyable_v<typename Hover::State>);
    veer::Compensate hover{veer::Arrive{xy<V>(3, 0)}};
    CHECK(is<Hover>(hover) && hover.behavior.target == xy<V>(3, 0));

    const V gravity = xy<V>(0, -3);
    veer::Vehicle<V> drone;
    for (int step = 0; step < 32 * 10; ++step) {
        drone.apply(hover(drone, dt), dt, gravity);
    }
    CHECK(10 * glm::distance(drone.position, hover.behavior.target) < 1);

    const typename Hover::State saved = hover.state;
    for (Hover restored :
         {Hover{hover.behavior, saved}, Hover{.behavior = hover.behavior, .state = saved}}) {
        CHECK(glm::distance(restored(drone, dt).outside_acceleration, gravity) < 1);
    }
    hover.state = {};
    CHECK(hover(drone, dt).outside_acceleration == V(0));
}

} // namespace

void combine() {
    combine_limited<glm::vec2>();
    combine_limited<glm::dvec3>();
    combine_compensate<glm::vec2>();
    combine_compensate<glm::dvec3>();
}

} // namespace released
