// Veer starts no threads. Here oneTBB shares out a flock's update.
#include <veer/veer.hpp>

#include <oneapi/tbb/parallel_for.h>

#include <cstdio>

int main() {
    using V = glm::vec3;
    const float dt = 1.0F / 60;

    veer::Random random{1};
    std::vector<veer::Vehicle<V>> boids(20'000);
    for (auto& boid : boids) {
        boid.position = random.between(V(0), V(80));
    }
    auto on_one_thread = boids;
    veer::Neighbors<V> neighbors{5};
    const veer::Flock flock{neighbors};

    for (int frame = 0; frame < 10; ++frame) {
        neighbors.rebuild(boids, [](std::size_t count, const auto& job) {
            tbb::parallel_for(std::size_t{0}, count, job);
        });
        const veer::UpdateOrder order = neighbors.order();
        tbb::parallel_for(tbb::blocked_range<std::size_t>(0, order.size(), 1024), [&](auto job) {
            for (const auto i : order.subspan(job.begin(), job.size())) {
                boids[i].apply(flock(boids[i], dt), dt);
            }
        });

        neighbors.rebuild(on_one_thread);
        for (auto& boid : on_one_thread) {
            boid.apply(flock(boid, dt), dt);
        }
    }

    std::size_t differing = 0;
    for (std::size_t i = 0; i < boids.size(); ++i) {
        differing += glm::distance(boids[i].position, on_one_thread[i].position) > 1e-4F ? 1U : 0U;
    }
    std::printf("%zu of %zu boids differ from a run on one thread\n", differing, boids.size());
    return differing == 0 ? 0 : 1;
}
