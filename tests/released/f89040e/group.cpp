#include "check.hpp"

#include <veer/behaviors/arrive.hpp>
#include <veer/group/alignment.hpp>
#include <veer/group/avoid_agents.hpp>
#include <veer/group/avoid_collisions.hpp>
#include <veer/group/cohesion.hpp>
#include <veer/group/flock.hpp>
#include <veer/group/formation.hpp>
#include <veer/group/formations.hpp>
#include <veer/group/queue.hpp>
#include <veer/group/separation.hpp>

#include <cstdint>
#include <numbers>
#include <optional>
#include <vector>

namespace released {
namespace {

template <class Rule, class V>
void group_rule_fields(const veer::Neighbors<V>& neighbors) {
    CHECK_FIELDS(Rule, (veer::Ref<veer::Neighbors<V>>, neighbors, neighbors),
                 (std::optional<veer::Scalar<V>>, radius, 2),
                 (veer::FieldOfView, view, veer::FieldOfView::from_cos(0.5F), .cos()),
                 (std::uint32_t, layers, 3));
}

template <class V, class T = veer::Scalar<V>>
void group_flock() {
    using Others = veer::Ref<veer::Neighbors<V>>;
    using Rule = veer::FlockRule<V>;
    const veer::FieldOfView ahead = veer::FieldOfView::radians(std::numbers::pi_v<float>);
    CHECK(about(ahead.cos(), 0) && veer::FieldOfView{}.cos() <= -1);

    veer::Neighbors<V> neighbors{10.0};
    CHECK_FIELDS(Rule, (T, weight, 2), (std::optional<T>, radius, 3),
                 (veer::FieldOfView, view, ahead, .cos()));
    CHECK_FIELDS(veer::Flock<V>, (Others, neighbors, neighbors),
                 (Rule, separation, Rule{2}, .weight), (Rule, alignment, Rule{3}, .weight),
                 (Rule, cohesion, Rule{4}, .weight), (std::uint32_t, layers, 5));
    CHECK_FIELDS(veer::AvoidCollisions<V>, (Others, neighbors, neighbors), (T, look_ahead, 3),
                 (std::optional<T>, gap, 4), (std::uint32_t, layers, 5));
    group_rule_fields<veer::Separation<V>>(neighbors);
    group_rule_fields<veer::Alignment<V>>(neighbors);
    group_rule_fields<veer::Cohesion<V>>(neighbors);

    const V x = xy<V>(1, 0);
    const V y = xy<V>(0, 1);
    std::vector<veer::Vehicle<V>> pair{{}, {.position = xy<V>(-3, 0), .velocity = y, .layers = 1}};
    const veer::Vehicle<V>& me = pair[0];
    neighbors.rebuild(pair);
    CHECK(heads(veer::Separation{neighbors, 6}, me, x));
    CHECK(heads(veer::Alignment{neighbors}, me, y) && heads(veer::Cohesion{neighbors}, me, -x));
    CHECK(silent(veer::Separation{neighbors, 6, ahead}, me));
    CHECK(silent(veer::Alignment{neighbors, 2}, me));
    CHECK(silent(veer::Cohesion{neighbors, 6, veer::FieldOfView{}, 2U}, me));

    veer::Flock flock{neighbors};
    flock.separation.weight = 0;
    flock.cohesion.radius = 1;
    CHECK(is<veer::Flock<V>>(flock) && heads(flock, me, y));
    flock.layers = 2;
    CHECK(silent(flock, me));

    pair[1].velocity = xy<V>(2, 0);
    neighbors.rebuild(pair);
    CHECK(!silent(veer::AvoidCollisions{neighbors, 3}, me));
    CHECK(silent(veer::AvoidCollisions{neighbors, 3, 1, 2U}, me));
}

template <class V, class T = veer::Scalar<V>>
void group_crowd() {
    using Walk = veer::AvoidAgents<V, veer::Arrive<V>>;
    static_assert(std::is_trivially_copyable_v<typename Walk::State>);
    veer::Neighbors<V> neighbors{5};
    veer::Obstacles<V> level;
    level.add(veer::Plane{xy<V>(0, -4), xy<V>(0, 1)});
    std::vector<veer::Vehicle<V>> pair{{.position = xy<V>(-5, 0)}, {.position = xy<V>(5, 0)}};

    veer::AvoidAgents east{neighbors, veer::Arrive{pair[1].position}};
    veer::AvoidAgents west{neighbors, veer::Arrive{pair[0].position}, level};
    CHECK(is<Walk>(east) && &*east.neighbors == &neighbors && !east.obstacles);
    CHECK(is<Walk>(west) && &*west.obstacles == &level && west.layers == veer::all_layers);
    CHECK(is<T>(east.look_ahead) && is<std::uint32_t>(east.layers));

    Walk by_hand;
    by_hand.neighbors = neighbors;
    by_hand.behavior = east.behavior;
    by_hand.obstacles = level;
    by_hand.look_ahead = 2;
    by_hand.layers = pair[1].layers;
    east = by_hand;
    for (int step = 0; step < 32 * 30; ++step) {
        neighbors.rebuild(pair);
        pair[0].apply(east(pair[0], dt), dt);
        pair[1].apply(west(pair[1], dt), dt);
        CHECK(glm::distance(pair[0].position, pair[1].position) > pair[0].radius);
    }
    CHECK(east.behavior.arrived(pair[0]) && west.behavior.arrived(pair[1]));

    const typename Walk::State saved = east.state;
    by_hand.state = saved;
    const Walk& restored = by_hand;
    CHECK(!restored.waiting() && restored.held_up() >= 0 && restored.held_up() <= 1);
    CHECK(restored.held_up() == east.held_up());
    east.state = {};
    CHECK(east.held_up() == 0);
}

template <class V>
void group_layouts() {
    using Slots = std::vector<V>;
    const Slots line = veer::formations::line<V>(3, 2);
    CHECK(line.size() == 3 && line[1].x == 0 && about(glm::distance(line[0], line[1]), 2));
    const Slots column = veer::formations::column<V>(3, 2);
    CHECK(column.size() == 3 && about(column[2] - column[0], xy<V>(-4, 0)));
    const Slots grid = veer::formations::grid<V>(4, 2, 3);
    CHECK(grid.size() == 4 && about(grid[2] - grid[0], xy<V>(-3, 0)));
    const Slots wedge = veer::formations::wedge<V>(3, 2);
    CHECK(wedge.size() == 3 && wedge[1].x < wedge[0].x && about(wedge[1].y, -wedge[2].y));
    const Slots circle = veer::formations::circle<V>(6, 2);
    CHECK(circle.size() == 6 && about(glm::length(circle[4]), 2));
}

template <class V, class T = veer::Scalar<V>>
void group_formation() {
    using Formation = veer::Formation<V>;
    using Member = typename Formation::Member;
    static_assert(std::same_as<typename Formation::T, T>);
    const std::vector<V> offsets{V(0), xy<V>(-3, 0)};
    const veer::Vehicle<V> anchor{.position = xy<V>(0, 5)};
    CHECK_FIELDS(Member, (std::size_t, id, 1), (std::size_t, slot, 2));
    CHECK_FIELDS(Formation, (std::vector<V>, offsets, offsets),
                 (veer::Vehicle<V>, anchor, anchor, .position),
                 (std::optional<T>, half_speed_lag, 2), (bool, close_ranks, false),
                 (std::vector<Member>, members, std::vector<Member>(3), .size()));

    Formation squad{.offsets = offsets, .anchor = anchor};
    CHECK_FIELDS(veer::KeepFormation<V>, (veer::Ref<Formation>, formation, squad),
                 (std::size_t, id, 2));
    squad.join(0);
    squad.join(1);
    squad.join(2);
    CHECK(squad.slot_of(1) == 1U && squad.station_of(1) == xy<V>(-3, 5));
    CHECK(!squad.slot_of(2) && !squad.station_of(2) && squad.members[2].slot == Formation::no_slot);

    const std::vector<veer::Vehicle<V>> troops{{xy<V>(-3, 0)}, {V(0)}, {V(50)}};
    CHECK(silent(veer::KeepFormation{squad, 2}, troops[2]));
    squad.leave(2);
    squad.assign(troops);
    CHECK(squad.slot_of(0) == 1U && heads(veer::KeepFormation{squad, 0U}, troops[0], xy<V>(0, 1)));
    const auto swapped = [&](std::size_t id) { return troops[1 - id].position; };
    squad.assign(swapped);
    CHECK(squad.slot_of(0) == 0U);

    const veer::Arrive march{xy<V>(20, 5)};
    squad.advance(march(squad.anchor, dt), troops, dt);
    const T first_step = squad.anchor.position.x;
    squad.advance(march(squad.anchor, dt), swapped, dt);
    CHECK(first_step > 0 && squad.anchor.position.x > first_step);
    squad.leave(0);
    CHECK(squad.members.size() == 1 && squad.slot_of(1) == 0U);
}

template <class V, class T = veer::Scalar<V>>
void group_queue() {
    using Ids = std::vector<std::size_t>;
    const veer::Path<V> line{V(0), xy<V>(0, 3)};
    CHECK_FIELDS(veer::Queue<V>, (veer::Path<V>, line, line, .length()), (T, spacing, 2),
                 (Ids, members, Ids(3)));
    veer::Queue<V> till{.line = line, .spacing = 2};
    CHECK_FIELDS(veer::WaitInLine<V>, (veer::Ref<veer::Queue<V>>, queue, till),
                 (std::size_t, id, 2));

    CHECK(!till.front() && about(till.spot(3), xy<V>(0, 6)));
    till.join(7);
    CHECK(!till.join_if_near(8, V(50)) && !till.place_of(8));
    CHECK(till.join_if_near(8, till.spot(1)) && till.place_of(8) == 1U && till.front() == 7U);

    const veer::WaitInLine wait{till, 8};
    const veer::Vehicle<V> at_front;
    CHECK(!wait.ready(at_front) && heads(wait, at_front, xy<V>(0, 1)));
    till.leave(7);
    CHECK(wait.ready(at_front) && till.members == Ids{8});
}

template <class V>
void group_in() {
    group_flock<V>();
    group_crowd<V>();
    group_layouts<V>();
    group_formation<V>();
    group_queue<V>();
}

} // namespace

void group() {
    group_in<glm::vec2>();
    group_in<glm::vec3>();
    group_layouts<glm::dvec3>();
}

} // namespace released
