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
    std::printf("%s %016llx %016llx %016llx\n", type,
                static_cast<unsigned long long>(every_behavior),
                static_cast<unsigned long long>(wrapped.hash()),
                static_cast<unsigned long long>(run.hash()));
}

} // namespace

int main(int argc, char** argv) {
    const int steps = argc > 1 ? static_cast<int>(std::strtol(argv[1], nullptr, 10)) : 1000;
    print_hashes<glm::vec2>("vec2", steps);
    print_hashes<glm::vec3>("vec3", steps);
    print_hashes<glm::dvec2>("dvec2", steps);
    print_hashes<glm::dvec3>("dvec3", steps);
}
