// Prints the hashes of long scenes. Builds that promise the same bits must print the same lines.
#include "support/sample_world.hpp"

#include <cstdio>
#include <cstdlib>

namespace {

template <veer::Vector W>
void print_hashes(const char* type, int steps) {
    constexpr auto dt = veer::Scalar<W>(1) / 30;
    SampleRun<W> run;
    run.advance(steps, dt);
    const std::uint64_t every_behavior = run.hash();

    SampleRun<W> wrapped{true};
    wrapped.advance(steps / 5, dt);

    // A crush: several batches of neighbours, which each SIMD width cuts up differently.
    veer::Random random{2};
    run.vehicles.assign(400, {});
    run.behaviors.clear();
    for (auto& vehicle : run.vehicles) {
        vehicle.position = random.between(W(-4), W(4));
        run.behaviors.emplace_back(
            veer::AvoidAgents{run.world.neighbors, veer::Blend{veer::Flock{run.world.neighbors},
                                                               veer::Arrive{-vehicle.position}}});
    }
    run.advance(steps / 30, dt);
    const std::uint64_t crush = run.hash();

    // A race between bodies that brake very differently: each has several hard limits at once.
    run.vehicles.assign(100, {.max_speed = 4});
    run.behaviors.clear();
    for (std::size_t i = 0; i < run.vehicles.size(); ++i) {
        auto& vehicle = run.vehicles[i];
        const std::size_t row = i / 10;
        vehicle.position.x = static_cast<veer::Scalar<W>>(i % 10) * 2 - 9;
        vehicle.position.y = static_cast<veer::Scalar<W>>(row) * 2 - 9;
        vehicle.max_force = i % 3 == 0 ? veer::Scalar<W>(50) : veer::Scalar<W>(6);
        run.behaviors.emplace_back(
            veer::AvoidAgents{run.world.neighbors, veer::Arrive{-vehicle.position}});
    }
    run.advance(steps / 8, dt);

    std::printf("%s", type);
    for (const std::uint64_t hash : {every_behavior, wrapped.hash(), crush, run.hash()}) {
        std::printf(" %016llx", static_cast<unsigned long long>(hash));
    }
    std::puts("");
}

} // namespace

int main(int argc, char** argv) {
    const int steps = argc > 1 ? static_cast<int>(std::strtol(argv[1], nullptr, 10)) : 1000;
    print_hashes<glm::vec2>("vec2", steps);
    print_hashes<glm::vec3>("vec3", steps);
    print_hashes<glm::dvec2>("dvec2", steps);
    print_hashes<glm::dvec3>("dvec3", steps);
}
