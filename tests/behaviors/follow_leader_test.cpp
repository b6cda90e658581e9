#include "support/check.hpp"

TEST_CASE("FollowLeader gets out of the leader's way, and falls in behind") {
    Vehicle leader{.velocity = V(GENERATE(0.0F, 1.5F), 0)};
    Vehicle follower{.position = GENERATE(V(3, 0), V(9, 0.2), V(2, -6), V(-9, 0)), .max_speed = 3};
    double gap = 1;
    for (int step = 0; step < steps_in(15); ++step) {
        follower.apply(veer::FollowLeader{leader}(follower, tick), tick);
        leader.apply({}, tick);
        gap = std::min(gap, least_gap(std::vector{leader, follower}));
    }
    CHECK(gap > 0);
    CHECK(follower.position == Near(leader.position - V(2, 0), 0.05));
}
