// Crowds on open ground, beside DetourCrowd.
#include "outcome.hpp"
#include "workloads.hpp"

#ifdef VEER_HAS_DETOUR
#include "detour_crowd.hpp"
#endif

namespace bench {
namespace {

std::vector<std::pair<std::string, scenes::Layout>> open_scenes() {
    std::vector<std::pair<std::string, scenes::Layout>> all;
    for (const int count : {2, 4, 8, 32, 100, 250}) {
        all.emplace_back("circle " + std::to_string(count), scenes::circle(count));
    }
    all.emplace_back("two blocks", scenes::two_blocks(10));
    all.emplace_back("shuffle 400", scenes::shuffle(20, 1));
    return all;
}

/// For each scene, the time until all are within 0.5 of their goals, and the worst overlap.
void print_outcomes(std::invocable<scenes::Layout> auto make_crowd) {
    for (const auto& [name, layout] : open_scenes()) {
        auto crowd = make_crowd(layout);
        std::vector<glm::vec2> goals;
        for (const scenes::Trip& trip : layout) {
            goals.push_back(trip.goal);
        }
        Outcome outcome(goals);
        while (!outcome.all_home() && outcome.time() < 300) {
            crowd.step();
            outcome.watch(crowd.vehicles, Walkers::dt);
        }
        std::printf(" %c%5.1f %3.0f%%", outcome.all_home() ? ' ' : '>', outcome.time(),
                    outcome.overlap());
    }
    std::printf("\n");
    std::fflush(stdout);
}

} // namespace

void crowds() {
    std::printf("Crowd, per agent and step\n");
    const auto time_small = [] { return time_shuffle(100); };
    const auto times = medians(3, {time_small, [] { return time_shuffle(317); }});
    row("Veer, 10,000", times[0], "ns");
    row("Veer, 100,000", times[1], times[1] / times[0], "the cost at 10,000");

    std::printf("Crowd: cost over Veer's, then seconds to finish and worst overlap\n%41s", "");
    for (const auto& scene : open_scenes()) {
        std::printf("%12s", scene.first.c_str());
    }
    std::printf("\n  %-39s", "Veer");
    print_outcomes([](const scenes::Layout& layout) { return Walkers(layout); });
#ifdef VEER_HAS_DETOUR
    for (const DetourSettings& settings : detour_settings) {
        const auto time_detour = [&] {
            DetourWalkers walkers(scenes::shuffle(100, 1), settings);
            return time_steps(walkers, 120);
        };
        const auto against = medians(3, {time_detour, time_small});
        std::printf("  %-33s %5.1f", settings.name().c_str(), against[0] / against[1]);
        print_outcomes(
            [&](const scenes::Layout& layout) { return DetourWalkers(layout, settings); });
    }
#endif
}

} // namespace bench
