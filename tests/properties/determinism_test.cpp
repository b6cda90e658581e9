#include "support/check.hpp"
#include "support/sample_world.hpp"

#include <thread>

TEMPLATE_TEST_CASE("Any update order, on any number of threads, gives the same bits", "", V, V3) {
    const bool wraps = GENERATE(false, true);
    SampleRun<TestType> ordered{wraps};
    SampleRun<TestType> backward{wraps};
    SampleRun<TestType> threaded{wraps};
    ordered.advance(150, tick);
    for (int step = 0; step < 150; ++step) {
        backward.begin_step(tick);
        for (std::size_t index = backward.vehicles.size(); index > 0; --index) {
            backward.steer(index - 1, tick);
        }
        threaded.begin_step(tick);
        std::vector<std::thread> workers;
        for (std::size_t first = 0; first < threaded.vehicles.size(); first += 30) {
            workers.emplace_back([&threaded, first] {
                for (const auto index : threaded.world.neighbors.order().subspan(first, 30)) {
                    threaded.steer(index, tick);
                }
            });
        }
        for (std::thread& worker : workers) {
            worker.join();
        }
    }
    CHECK(backward.hash() == ordered.hash());
    CHECK(threaded.hash() == ordered.hash());
}

TEMPLATE_TEST_CASE("Rolling back and running again gives the same bits", "", V, V3) {
    SampleRun<TestType> run;
    run.advance(100, tick);
    const std::uint64_t at_save = run.hash();
    const auto saved =
        std::tuple(run.vehicles, run.behaviors, run.world.level, run.world.formation);
    run.advance(300, tick);
    const std::uint64_t first = run.hash();

    std::tie(run.vehicles, run.behaviors, run.world.level, run.world.formation) = saved;
    run.advance(300, tick);
    CHECK(first != at_save);
    CHECK(run.hash() == first);
}

TEST_CASE("The public state alone is enough to carry on from") {
    const auto level = walls({V(3, 3), V(7, 3), V(7, -3), V(3, -3)});
    veer::Neighbors<V> neighbors{5};
    const veer::Path<V> path{V(0), V(12, 0)};
    const veer::AvoidAgents fresh{neighbors, veer::ContextSteering{level, veer::FollowPath{path}},
                                  level};
    auto original = fresh;
    const Vehicle midway = simulate(Vehicle{}, original, 3.5).back();
    REQUIRE(original.behavior.map.heading.x < 0.7F); // It is following the wall.

    auto restored = fresh;
    restored.state = original.state;
    restored.behavior.state = original.behavior.state;
    restored.behavior.behavior.state = original.behavior.behavior.state;
    static_assert(std::is_trivially_copyable_v<decltype(restored.state)>);
    static_assert(std::is_trivially_copyable_v<decltype(restored.behavior.state)>);
    CHECK(simulate(midway, restored, 5).back().position ==
          simulate(midway, original, 5).back().position);
}
