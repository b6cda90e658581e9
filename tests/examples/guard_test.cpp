#include "scenes/guard.hpp"

#include "support/check.hpp"

namespace {

using State = scenes::Guard::State;

struct Watch {
    veer::Obstacles<V> level;
    scenes::Guard guard{.level = &level, .posts = {V(0), V(3, 0)}, .random = {1}};
    Vehicle body;

    State run(const V& intruder, double seconds) {
        for (int step = steps_in(seconds); step > 0; --step) {
            guard.update(body, intruder, tick);
        }
        return guard.state;
    }
};

const V far_away(0, 99);

} // namespace

TEST_CASE("The guard patrols, and pauses on about one leg in five") {
    Watch watch;
    int pauses = 0;
    for (int legs = 0; legs < 300;) {
        const std::size_t post = watch.guard.post;
        const State state = watch.run(far_away, tick);
        legs += watch.guard.post != post ? 1 : 0;
        pauses += watch.guard.post != post && state == State::pause ? 1 : 0;
    }
    CHECK(pauses == Approx(60).margin(20));
}

TEST_CASE("The guard engages, chases, flees and calms down") {
    Watch watch;
    CHECK(watch.run(V(-4, 0), tick) == State::patrol);
    CHECK(watch.run(V(4, 0), 0.1) == State::engage);
    CHECK(watch.run(V(9, 0), 0.1) == State::chase);
    CHECK(watch.run(V(9, 0), 3) == State::engage);
    watch.guard.shot_at(V(9, 0), 0.7F);
    CHECK(watch.run(V(9, 0), 1) == State::flee);
    CHECK(watch.body.velocity.x < 0);
    CHECK(watch.run(far_away, 2.1) == State::patrol);
}

TEST_CASE("The guard cannot see through a wall, but answers a shot") {
    Watch watch;
    watch.level.add(veer::Segment{V(2, -1), V(2, 1)});
    CHECK(watch.run(V(4, 0), tick) == State::patrol);
    watch.guard.shot_at(V(4, 0), 0.1F);
    CHECK(watch.run(V(4, 0), tick) == State::engage);
}
