// For ThreadSanitizer: threads share one Flock, and every behaviour reads the one world.
#include "support/sample_world.hpp"

#include <cstdio>
#include <thread>

namespace {

/// Rebuilds a crowd that is large enough to be shared out, with a thread for each job.
bool rebuilds_on_threads() {
    veer::Random random{1};
    std::vector<veer::Vehicle<glm::vec2>> crowd(10'000);
    for (auto& each : crowd) {
        each.position = random.between(glm::vec2(0), glm::vec2(300));
        each.radius = random.between(0.3F, 0.6F);
        each.goal_distance = 1;
    }
    veer::Neighbors<glm::vec2> shared{5};
    veer::Neighbors<glm::vec2> serial{5};
    serial.rebuild(crowd);
    shared.rebuild(crowd, [](std::size_t count, const auto& job) {
        std::vector<std::jthread> workers;
        workers.reserve(count);
        for (std::size_t index = 0; index < count; ++index) {
            workers.emplace_back(job, index);
        }
    });
    return std::equal(shared.order().begin(), shared.order().end(), serial.order().begin());
}

} // namespace

int main() {
    if (!rebuilds_on_threads()) {
        return 1;
    }
    constexpr float dt = 1.0F / 60;
    constexpr std::size_t share = 24;
    SampleRun<glm::vec3> run;
    const veer::Flock flock{run.world.neighbors};
    for (int step = 0; step < 100; ++step) {
        run.begin_step(dt);
        std::vector<std::thread> workers;
        for (std::size_t first = 0; first < run.vehicles.size(); first += share) {
            workers.emplace_back([&, first] {
                for (const auto i : run.world.neighbors.order().subspan(first, share)) {
                    run.vehicles[i].apply(flock(run.vehicles[i], dt), dt);
                    run.steer(i, dt);
                }
            });
        }
        for (std::thread& worker : workers) {
            worker.join();
        }
    }
    std::printf("threads finished with hash %016llx\n",
                static_cast<unsigned long long>(run.hash()));
}
