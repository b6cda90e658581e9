#include "flock_baseline.hpp"
#include "two_threads.hpp"
#include "workloads.hpp"

namespace bench {
namespace {

using V = glm::vec3;

constexpr int steps = 30;

double time_veer(const Boids& start) {
    FlockWorld world{start};
    return time_steps(world, steps);
}

double time_two_threads(const Boids& start) {
    FlockWorld world{start};
    world.step(); // allocates
    TwoThreads threads;
    const auto run_jobs = [&](std::size_t count, const auto& job) { threads.run(count, job); };
    const double each = time_per(static_cast<double>(start.size() * steps), [&] {
        for (int step = 0; step < steps; ++step) {
            constexpr std::size_t share = 512;
            world.neighbors.rebuild(world.vehicles, run_jobs);
            threads.run(start.size() / share + 1, [&](std::size_t job) {
                world.steer(world.neighbors.order().subspan(job * share, share));
            });
        }
    });
    keep(world.vehicles[0].position.x);
    return each;
}

/// What the machine allows: two flocks that share nothing, one on each thread.
double time_two_apart(const Boids& start) {
    std::array<FlockWorld, 2> worlds{FlockWorld{start}, FlockWorld{start}};
    TwoThreads threads;
    const auto run = [&](int count) {
        threads.run(worlds.size(), [&](std::size_t index) {
            for (int step = 0; step < count; ++step) {
                worlds[index].step();
            }
        });
    };
    run(1); // allocates
    return time_per(static_cast<double>(2 * start.size() * steps), [&] { run(steps); });
}

double time_baseline(const Boids& start) {
    BaselineFlock flock;
    for (const auto& boid : start) {
        flock.boids.push_back({boid.position, boid.velocity});
    }
    const double each = time_per(static_cast<double>(start.size() * steps), [&] {
        for (int step = 0; step < steps; ++step) {
            flock.step(FlockWorld::dt);
        }
    });
    keep(flock.boids[0].position.x);
    return each;
}

Boids two_flocks(float apart) {
    Boids boids = scatter_boids(5000);
    const Boids second = scatter_boids(5000, V(apart, 0, 0));
    boids.insert(boids.end(), second.begin(), second.end());
    return boids;
}

} // namespace

void flocks() {
    std::printf("Flock, per boid and step\n");
    const Boids small = scatter_boids(10'000);
    auto times =
        medians(7, {[&] { return time_baseline(small); }, [&] { return time_veer(small); }});
    row("baseline, 10,000", times[0], "ns");
    row("Veer, 10,000", times[1], times[0] / times[1], "as fast as the baseline");

    const Boids medium = scatter_boids(100'000);
    times = medians(5, {[&] { return time_veer(small); }, [&] { return time_veer(medium); },
                        [&] { return time_two_threads(medium); },
                        [&] { return time_two_apart(medium); }});
    row("Veer, 100,000", times[1], times[1] / times[0], "the cost at 10,000");
    row("Veer, 100,000, two threads", times[2], times[1] / times[2], "as fast as one");
    row("two such flocks, a thread each", times[3], times[1] / times[3], "as fast as one");

    const Boids large = scatter_boids(1'000'000);
    times = medians(3, {[&] { return time_veer(small); }, [&] { return time_veer(large); }});
    row("Veer, 1,000,000", times[1], times[1] / times[0], "the cost at 10,000");

    times = medians(
        7, {[] { return time_veer(two_flocks(110)); }, [] { return time_veer(two_flocks(1e6F)); }});
    row("Veer, two flocks a million apart", times[1], times[1] / times[0], "the cost side by side");

    veer::Neighbors<V> neighbors{9};
    neighbors.rebuild(large);
    row("snapshot, 1,000,000", static_cast<double>(neighbors.bytes()) / 1e6, "bytes a boid");
}

} // namespace bench
