// Prints the hashes of long scenes. Builds that promise the same bits must print the same lines.
#include "support/stage.hpp"

#include <cstdio>
#include <cstdlib>

namespace {

template <veer::Vector W>
void print_hashes(const char* type, int steps) {
    constexpr auto dt = veer::Scalar<W>(1) / 30;
    Play<W> play;
    play.run(steps, dt);
    const std::uint64_t every_behavior = play.hash();

    Play<W> wrapped{true};
    wrapped.run(steps / 5, dt);

    // A crush: several batches of neighbours, which each SIMD width cuts up differently.
    veer::Random random{2};
    play.vehicles.assign(400, {});
    play.behaviors.clear();
    for (auto& vehicle : play.vehicles) {
        vehicle.position = random.between(W(-4), W(4));
        play.behaviors.emplace_back(
            veer::AvoidAgents{play.stage.neighbors, veer::Blend{veer::Flock{play.stage.neighbors},
                                                                veer::Arrive{-vehicle.position}}});
    }
    play.run(steps / 30, dt);
    std::printf("%s %016llx %016llx %016llx\n", type,
                static_cast<unsigned long long>(every_behavior),
                static_cast<unsigned long long>(wrapped.hash()),
                static_cast<unsigned long long>(play.hash()));
}

} // namespace

int main(int argc, char** argv) {
    const int steps = argc > 1 ? static_cast<int>(std::strtol(argv[1], nullptr, 10)) : 1000;
    print_hashes<glm::vec2>("vec2", steps);
    print_hashes<glm::vec3>("vec3", steps);
    print_hashes<glm::dvec2>("dvec2", steps);
    print_hashes<glm::dvec3>("dvec3", steps);
}
