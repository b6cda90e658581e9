#include "check.hpp"

#include <veer/behaviors/follow_path.hpp>
#include <veer/group/formation.hpp>
#include <veer/group/navigate.hpp>
#include <veer/group/queue.hpp>

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

namespace released {
namespace {

/// One type serves for every layer, because each is slow to compile.
void group_navigate() {
    using V = glm::vec2;
    using Follow = veer::FollowPath<V>;
    using Context = veer::ContextSteering<veer::Obstacles<V>, Follow>;
    using Walk = veer::Navigate<V, Follow>;
    static_assert(std::derived_from<Walk, veer::AvoidAgents<V, Context>>);
    static_assert(std::is_trivially_copyable_v<Walk::State>);
    static_assert(
        veer::Behavior<veer::Navigate<glm::dvec3, veer::FollowPath<glm::dvec3>>, glm::dvec3>);

    veer::Neighbors<V> neighbors{5};
    veer::Obstacles<V> level;
    level.add(veer::Box{V(0, 0), V(1, 1)});
    const veer::Path<V> east{V(-6, 0), V(0, 3), V(6, 0)};
    const veer::Path<V> west{V(6, 0), V(0, 3), V(-6, 0)};
    std::array<veer::Vehicle<V>, 2> pair{{{.position = V(-6, 0)}, {.position = V(6, 0)}}};

    veer::Navigate walk{neighbors, level, veer::FollowPath{east}};
    CHECK(is<Walk>(walk) && is<Context>(walk.behavior) && is<Follow>(walk.inner()));
    CHECK(&*walk.neighbors == &neighbors && &*walk.obstacles == &level);
    CHECK(&*walk.behavior.dangers == &level &&
          &std::as_const(walk).inner() == &walk.behavior.behavior);

    Walk other;
    other = Walk{{}, {}, Follow{}};
    other.neighbors = neighbors;
    other.obstacles = other.behavior.dangers = level;
    other.inner().path = west;
    other.look_ahead = 2;
    other.layers = 1;
    other.state = walk.state;
    other.behavior.state = walk.behavior.state;
    for (int step = 0; step < 32 * 30; ++step) {
        neighbors.rebuild(pair);
        pair[0].apply(walk(pair[0], dt), dt);

        // A game that moves the body itself passes the intent on.
        const veer::Steering<V> steering = other(pair[1], dt);
        pair[1].velocity = pair[1].next_velocity(steering, dt);
        pair[1].position += pair[1].velocity * dt;
        pair[1].intent = steering.intent;
        CHECK(glm::distance(pair[0].position, pair[1].position) > pair[0].radius);
    }
    CHECK(walk.inner().arrived(pair[0]) && other.inner().arrived(pair[1]));
    const Walk& done = walk;
    CHECK(!done.needs_route() && !done.behavior.needs_route() && !done.behavior.blocked());
    CHECK(!done.waiting() && done.held_up() >= 0);

    // Each layer, alone or with the other, says when a route is shut.
    level.add(veer::Box{V(0, 0), V(1, 200)});
    const auto asks_for_route = [&](auto behavior) {
        std::array lone{veer::Vehicle<V>{.position = V(-6, 0)}};
        for (int step = 0; step < 32 * 30 && !behavior.needs_route(); ++step) {
            neighbors.rebuild(lone);
            lone[0].apply(behavior(lone[0], dt), dt);
        }
        return behavior.needs_route();
    };
    CHECK(asks_for_route(Walk{neighbors, level, Follow{east}}));
    CHECK(asks_for_route(Context{level, Follow{east}}));
    CHECK(asks_for_route(veer::AvoidAgents{neighbors, Follow{east}, level}));
}

template <class V>
void group_roles() {
    using Formation = veer::Formation<V>;
    using Roles = std::vector<std::uint32_t>;
    CHECK_FIELDS(typename Formation::Member, (std::size_t, id, 1), (std::size_t, slot, 2),
                 (std::uint32_t, role, 3));

    // What is inside `trail` and `vacancies` is Veer's own. A game copies them whole.
    const Formation from;
    static_assert(std::is_trivially_copyable_v<decltype(from.trail)>);
    const std::vector<V> offsets{V(0), xy<V>(-3, 0)};
    const Formation placed{offsets, {}, {}, true, {}, from.trail, {0, 7}, from.vacancies};
    const Formation named{
        .offsets = offsets, .trail = from.trail, .roles = {0, 7}, .vacancies = from.vacancies};
    for (Formation squad : {placed, named}) {
        CHECK(is<Roles>(squad.roles));
        squad.join(0, 7);
        squad.join(1);
        CHECK(squad.slot_of(0) == 1U && squad.slot_of(1) == 0U);
        CHECK(squad.members[0].role == 7 && squad.members[1].role == 0);
    }

    // The members of a formation may be formations.
    const std::vector<Formation> squads{{.anchor = {xy<V>(-3, 1)}}, {.anchor = {xy<V>(0, 1)}}};
    Formation company{.offsets = offsets};
    company.join(0);
    company.join(1);
    company.assign(squads);
    company.advance(veer::steer_to_velocity(company.anchor, xy<V>(1, 0)), squads, dt);
    CHECK(company.slot_of(0) == 1U && company.anchor.position.x > 0);
}

void group_queue() {
    using V = glm::vec2;
    const veer::Queue<V> till{.line = {V(0), V(0, 9)}, .members = {7, 8}};
    const veer::WaitInLine wait{till, 8};
    const veer::WaitInLine<V> placed{till, 8, wait.last_place};
    const veer::WaitInLine<V> named{.queue = till, .id = 8, .last_place = wait.last_place};
    CHECK(heads(placed, veer::Vehicle<V>{}, V(0, 1)) && heads(named, veer::Vehicle<V>{}, V(0, 1)));
}

} // namespace

void group() {
    group_navigate();
    group_roles<glm::vec2>();
    group_roles<glm::dvec3>();
    group_queue();
}

} // namespace released
