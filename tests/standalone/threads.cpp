// For ThreadSanitizer: threads share one Flock, and every behaviour reads the one world.
#include "support/stage.hpp"

#include <cstdio>
#include <thread>

int main() {
    constexpr float dt = 1.0F / 60;
    constexpr std::size_t share = 24;
    Play<glm::vec3> play;
    const veer::Flock flock{play.stage.neighbors};
    for (int step = 0; step < 100; ++step) {
        play.begin_step(dt);
        std::vector<std::thread> workers;
        for (std::size_t first = 0; first < play.vehicles.size(); first += share) {
            workers.emplace_back([&, first] {
                for (const auto i : play.stage.neighbors.order().subspan(first, share)) {
                    play.vehicles[i].apply(flock(play.vehicles[i], dt), dt);
                    play.steer(i, dt);
                }
            });
        }
        for (std::thread& worker : workers) {
            worker.join();
        }
    }
    std::printf("threads finished with hash %016llx\n",
                static_cast<unsigned long long>(play.hash()));
}
