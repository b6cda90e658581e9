// Prints the nanoseconds that a boid and a walker take. compare_builds runs several builds of it.
#include "workloads.hpp"

int main() {
    bench::FlockWorld flock{bench::scatter_boids(10'000)};
    bench::Walkers walkers(scenes::shuffle(50, 1));
    // A browser's engine compiles code again once it is hot.
    bench::time_steps(flock, 10);
    const double boid = bench::time_steps(flock, 20);
    bench::time_steps(walkers, 30);
    std::printf("%.0f %.0f\n", boid, bench::time_steps(walkers, 60));
}
