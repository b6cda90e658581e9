#include "support/crowd.hpp"

TEST_CASE("A queue serves in order of arrival, from a line") {
    using Errand = veer::Priority<veer::WaitInLine<V>, veer::Arrive<V>>;
    veer::Queue<V> till{.line = veer::Path<V>{V(0), V(-1, 0)}};
    Crowd<Errand> crowd;
    veer::Random random{GENERATE(1U, 2U, 3U)};
    for (std::size_t id = 0; id < 10; ++id) {
        const V home(2.0F * static_cast<float>(id) - 20, random.between(5.0F, 12.0F));
        crowd.add(scenes::walker({home, V(0)}),
                  Errand{veer::WaitInLine{till, id}, veer::Arrive{V(home.x + 30, -9)}});
    }
    std::vector<std::size_t> joined;
    std::vector<std::size_t> served;
    const auto run_until = [&](float end, bool open) {
        while (crowd.time < end) {
            for (std::size_t id = 0; id < 10; ++id) {
                auto& wait = crowd.agents[id].behavior.get<0>();
                if (wait.queue && !till.place_of(id) &&
                    till.join_if_near(id, crowd.vehicles[id].position)) {
                    joined.push_back(id);
                }
                if (open && wait.ready(crowd.vehicles[id])) {
                    served.push_back(id);
                    till.leave(id);
                    wait.queue = {};
                }
            }
            crowd.step();
        }
    };
    run_until(35, false);
    REQUIRE(joined.size() == 10);
    for (std::size_t place = 0; place < 10; ++place) {
        CHECK(crowd.vehicles[joined[place]].position ==
              Near(V(-1.4F * static_cast<float>(place), 0), 0.05));
    }
    run_until(60, true);
    CHECK(served == joined);
    CHECK(crowd.overlap <= 0.05);
}

TEST_CASE("WaitInLine finds its place however the line has changed") {
    veer::Queue<V> till{.line = veer::Path<V>{V(0), V(1, 0)}, .spacing = 1};
    const veer::WaitInLine wait{till, 99};
    veer::Random random{1};
    for (int round = 0; round < 200; ++round) {
        till.members.assign(random.next() % 30, 0);
        const std::size_t place = random.next() % 30;
        if (place < till.members.size()) {
            till.members[place] = 99;
        }
        REQUIRE(wait(Vehicle{}, tick).goal.offset.x ==
                static_cast<float>(std::min(place, till.members.size())));
    }
}
