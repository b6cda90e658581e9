#include "flock_baseline.hpp"
#include "measure.hpp"

#include <veer/veer.hpp>

#include <atomic>
#include <thread>

namespace bench {
namespace {

using V = glm::vec3;
using Boids = std::vector<veer::Vehicle<V>>;

constexpr int steps = 30;
constexpr float dt = 1.0F / 60;

Boids scatter(std::size_t count, const V& corner = V(0)) {
    const float side = std::cbrt(static_cast<float>(count) / 0.00655F);
    veer::Random random{1};
    Boids boids(count, {.max_speed = 9, .max_force = 27});
    for (auto& boid : boids) {
        boid.position = corner + random.between(V(0), V(side));
        boid.forward = random.direction<V>();
        boid.up = veer::perpendicular(boid.forward);
        boid.velocity = boid.forward * 2.7F;
    }
    return boids;
}

struct World {
    Boids boids;
    veer::Neighbors<V> neighbors{9};
    veer::Flock<V> flock{neighbors,
                         {1, 5.0F, veer::FieldOfView::from_cos(-0.707F)},
                         {1, 7.5F, veer::FieldOfView::from_cos(0.7F)},
                         {1, 9.0F, veer::FieldOfView::from_cos(-0.15F)}};

    void steer(const veer::UpdateOrder& order) {
        for (const auto i : order) {
            boids[i].apply(flock(boids[i], dt), dt);
        }
    }

    double time(std::invocable auto steer_all) {
        neighbors.rebuild(boids); // allocates
        const double each = time_per(static_cast<double>(boids.size() * steps), [&] {
            for (int step = 0; step < steps; ++step) {
                neighbors.rebuild(boids);
                steer_all();
            }
        });
        keep(boids[0].position.x);
        return each;
    }
};

double time_veer(const Boids& start) {
    World world{start};
    return world.time([&] { world.steer(world.neighbors.order()); });
}

/// The second thread spins between steps, as a job system's workers do.
double time_two_threads(const Boids& start) {
    World world{start};
    std::atomic<int> begun = 0;
    std::atomic<int> finished = 0;
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        constexpr std::size_t job = 2048;
        for (std::size_t first = next.fetch_add(job); first < start.size();
             first = next.fetch_add(job)) {
            world.steer(world.neighbors.order().subspan(first, job));
        }
    };
    std::thread helper([&] {
        for (int step = 1; step <= steps; ++step) {
            while (begun < step) {
            }
            work();
            finished = step;
        }
    });
    const double each = world.time([&] {
        next = 0;
        ++begun;
        work();
        while (finished < begun) {
        }
    });
    helper.join();
    return each;
}

double time_baseline(const Boids& start) {
    BaselineFlock flock;
    for (const auto& boid : start) {
        flock.boids.push_back({boid.position, boid.velocity});
    }
    const double each = time_per(static_cast<double>(start.size() * steps), [&] {
        for (int step = 0; step < steps; ++step) {
            flock.step(dt);
        }
    });
    keep(flock.boids[0].position.x);
    return each;
}

Boids two_flocks(float apart) {
    Boids boids = scatter(5000);
    const Boids second = scatter(5000, V(apart, 0, 0));
    boids.insert(boids.end(), second.begin(), second.end());
    return boids;
}

} // namespace

void flocks() {
    std::printf("Flock, per boid and step\n");
    const Boids small = scatter(10'000);
    auto times =
        medians(7, {[&] { return time_baseline(small); }, [&] { return time_veer(small); }});
    row("baseline, 10,000", times[0], "ns");
    row("Veer, 10,000", times[1], times[0] / times[1], "as fast as the baseline");

    const Boids medium = scatter(100'000);
    times = medians(5, {[&] { return time_veer(small); }, [&] { return time_veer(medium); },
                        [&] { return time_two_threads(medium); }});
    row("Veer, 100,000", times[1], times[1] / times[0], "the cost at 10,000");
    row("Veer, 100,000, two threads", times[2], times[1] / times[2], "as fast as one");

    const Boids large = scatter(1'000'000);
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
