// Plays random games, and checks Veer's promises in each.
//
//     veer_simulation COUNT [FIRST_SEED]
//
// One new overlap or inexact rollback fails the run. Bodies that are slow to part, or that do not
// come to rest, fail it if that happens in more than one game in 300, as docs/guarantees.md says.

#include "promises.hpp"

#include <cstdio>
#include <cstdlib>

int main(int count, char** arguments) {
    const std::uint64_t games = count > 1 ? std::strtoull(arguments[1], nullptr, 10) : 0;
    const std::uint64_t first = count > 2 ? std::strtoull(arguments[2], nullptr, 10) : 1;
    if (games == 0 || count > 3) {
        std::fputs("usage: veer_simulation COUNT [FIRST_SEED]\n", stderr);
        return 2;
    }
    constexpr std::uint64_t games_per_lapse = 300;
    std::uint64_t lapses = 0;
    int passed = 0;
    int failed = 0;
    for (std::uint64_t seed = first; seed - first < games; ++seed) {
        const simulation::Scenario scenario = simulation::random_scenario(seed);
        const std::optional<simulation::Failure> failure = simulation::check(scenario);
        if (!failure) {
            ++passed;
            continue;
        }
        std::printf("seed %s: %s\n", std::to_string(seed).c_str(), failure->what.c_str());
        const bool is_lapse = failure->promise == simulation::Promise::parts_soon ||
                              failure->promise == simulation::Promise::arrives_or_says_why;
        if (is_lapse && lapses < games / games_per_lapse) {
            ++lapses;
        } else if (++failed == 1) {
            // Shrinking plays the game hundreds of times, so only the first failure gets it.
            const simulation::Scenario least = simulation::shrink(scenario, failure->promise);
            std::printf("In this smaller case, %s:\n%s\n\n",
                        simulation::check(least).value_or(*failure).what.c_str(),
                        simulation::describe(least).c_str());
        }
    }
    std::printf("%d passed, %d failed, %s within the allowed rate\n", passed, failed,
                std::to_string(lapses).c_str());
    return failed == 0 ? 0 : 1;
}
