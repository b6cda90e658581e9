#include "animation.hpp"
#include "svg_animation.hpp"
#include "svg_frame.hpp"
#include "terminal.hpp"

#include <fstream>
#include <iomanip>
#include <iostream>

namespace {

constexpr int bad_argument = 2;

void list_scenes() {
    for (const scenes::Entry& entry : scenes::catalog()) {
        std::cout << std::left << std::setw(17) << entry.name << entry.summary << '\n';
    }
}

int print_last_frame(const demo::Options& options) {
    const scenes::Entry& entry = scenes::catalog()[options.scene];
    const float seconds = options.seconds.value_or(entry.seconds);
    demo::Playback playback(entry, options.setup, std::min(seconds, entry.trail_seconds));
    std::string picture;
    if (options.animated) {
        picture = demo::svg_animation(playback, seconds, entry.summary);
    } else if (options.seconds) {
        playback.run_for(seconds);
    } else {
        playback.run_to_end(seconds);
    }

    std::cout << entry.name << ": " << entry.summary << '\n';
    if (options.svg_file.empty()) {
        for (const std::string& row : demo::text_frame(playback, {100, 28}, false)) {
            std::cout << row << '\n';
        }
    } else {
        std::ofstream file(options.svg_file);
        if (!(file << (options.animated ? picture : demo::svg_frame(playback, entry.summary))
                   << std::flush)) {
            std::cerr << "veer_demo: --svg cannot write '" << options.svg_file << "'\n";
            return 1;
        }
    }
    std::cout << playback.report() << '\n';
    return 0;
}

} // namespace

int main(int argc, char** argv) {
    const demo::Options options = demo::parse_options({argv + 1, argv + argc});
    if (!options.error.empty()) {
        std::cerr << "veer_demo: " << options.error << '\n';
        return bad_argument;
    }
    if (options.help) {
        std::cout << demo::usage();
        return 0;
    }
    if (options.list) {
        list_scenes();
        return 0;
    }
    const bool live = options.svg_file.empty() && demo::output_is_terminal();
    return live ? demo::animate(options) : print_last_frame(options);
}
