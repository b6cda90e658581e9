// The demo and the playground still accept the words that each release did. The lists are frozen;
// this file may follow changes in the examples' code.

#include "990bd28/tools.hpp"
#include "support/check.hpp"

// These are part of programs, and of no library that a test could link.
#include "demo/options.cpp"              // NOLINT(bugprone-suspicious-include)
#include "playground/engine/sliders.cpp" // NOLINT(bugprone-suspicious-include)

#include <cstdio>
#include <fstream>
#include <iterator>
#include <sstream>

namespace {

std::vector<std::string> words_of(const char* line) {
    std::istringstream text(line);
    return {std::istream_iterator<std::string>(text), std::istream_iterator<std::string>()};
}

} // namespace

TEST_CASE("The demo accepts each released flag") {
    const std::string map = "released_tools_test.map";
    std::ofstream(map) << "type octile\nheight 2\nwidth 3\nmap\n...\n...\n";
    for (const char* command : released_990bd28::demo_commands) {
        CAPTURE(command);
        std::vector<std::string> words = words_of(command);
        std::vector<char*> arguments;
        for (std::string& word : words) {
            if (word.ends_with("MAP")) {
                word.replace(word.find("MAP"), std::string::npos, map);
            }
            arguments.push_back(word.data());
        }
        CHECK(demo::parse_options(arguments).error.empty());
    }
    std::remove(map.c_str());
}

TEST_CASE("Each released scene still has its name and its sliders") {
    const auto& catalog = scenes::catalog();
    for (const char* line : released_990bd28::scene_keys) {
        const std::vector<std::string> words = words_of(line);
        CAPTURE(words[0]);
        const auto entry = std::find_if(catalog.begin(), catalog.end(),
                                        [&](const auto& each) { return each.name == words[0]; });
        REQUIRE(entry != catalog.end());
        const auto scene = entry->make({});
        const playground::Sliders sliders(*scene);
        for (std::size_t key = 1; key < words.size(); ++key) {
            CAPTURE(words[key]);
            CHECK(std::any_of(sliders.all().begin(), sliders.all().end(),
                              [&](const auto& each) { return each.setting.key == words[key]; }));
        }
    }
}
