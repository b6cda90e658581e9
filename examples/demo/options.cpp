#include "options.hpp"

#include "levels/map_file.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>

namespace demo {
namespace {

constexpr float longest_run = 3600;

/// Each of these returns what is wrong, or nothing.
std::string set_value(Options& options, const std::string& flag, const std::string& value) {
    const char* const end = value.c_str() + value.size();
    if (flag == "--seed") {
        const auto [stop, error] = std::from_chars(value.c_str(), end, options.setup.seed);
        const bool valid = error == std::errc{} && stop == end;
        return valid ? "" : "--seed needs a whole number of 0 or more, not '" + value + "'";
    }
    if (flag == "--seconds") {
        char* stop = nullptr;
        const float seconds = std::strtof(value.c_str(), &stop);
        options.seconds = seconds;
        const bool valid = !value.empty() && stop == end && seconds >= 0 && seconds <= longest_run;
        return valid ? "" : "--seconds needs a number from 0 to 3600, not '" + value + "'";
    }
    if (flag == "--agents") {
        const auto [stop, error] = std::from_chars(value.c_str(), end, options.setup.agents);
        const bool valid = error == std::errc{} && stop == end && options.setup.agents > 0;
        return valid ? "" : "--agents needs a whole number of 1 or more, not '" + value + "'";
    }
    (flag == "--map" ? options.map_file : options.svg_file) = value;
    return value.empty() ? flag + " needs a file name" : "";
}

std::string set_scene(Options& options, const std::string& name) {
    const auto& all = scenes::catalog();
    const auto found = std::find_if(all.begin(), all.end(),
                                    [&](const scenes::Entry& entry) { return entry.name == name; });
    options.scene = static_cast<std::size_t>(found - all.begin());
    return found != all.end() ? "" : "there is no scene '" + name + "'; --list shows them";
}

/// Reads the map, and sees that the agents fit on it.
std::string set_level(Options& options, bool scene_named) {
    if (scene_named && scenes::catalog()[options.scene].name != "level") {
        return "--map and --agents are for the scene 'level'";
    }
    if (!options.map_file.empty()) {
        levels::MapReading reading = levels::read_map_file(options.map_file);
        if (!reading.error.empty()) {
            return "the map " + reading.error;
        }
        options.setup.map = std::make_shared<const levels::TileMap>(std::move(reading.map));
    }
    const std::size_t tiles = scenes::level_map(options.setup).largest_region().size();
    const std::string name =
        options.map_file.empty() ? "the map" : "the map '" + options.map_file + "'";
    if (tiles == 0) {
        return name + " has no open tile";
    }
    if (options.setup.agents > tiles) {
        return name + " has " + std::to_string(tiles) + " open tiles that connect, too few for " +
               std::to_string(options.setup.agents) + " agents";
    }
    return set_scene(options, "level");
}

} // namespace

Options parse_options(std::span<char* const> arguments) {
    Options options;
    bool scene_named = false;
    for (std::size_t index = 0; index < arguments.size() && options.error.empty(); ++index) {
        const std::string argument = arguments[index];
        const std::size_t equals = argument.find('=');
        const std::string flag = argument.substr(0, equals);
        if (argument == "--help" || argument == "-h") {
            options.help = true;
        } else if (argument == "--list") {
            options.list = true;
        } else if (argument == "--animated") {
            options.animated = true;
        } else if (flag == "--seed" || flag == "--seconds" || flag == "--svg" || flag == "--map" ||
                   flag == "--agents") {
            if (equals != std::string::npos) {
                options.error = set_value(options, flag, argument.substr(equals + 1));
            } else if (++index < arguments.size()) {
                options.error = set_value(options, flag, arguments[index]);
            } else {
                options.error = flag + " needs a value";
            }
        } else if (argument.starts_with('-')) {
            options.error = "unknown option '" + argument + "'; --help shows them";
        } else if (std::exchange(scene_named, true)) {
            options.error = "one scene at a time: '" + argument + "' is a second";
        } else {
            options.error = set_scene(options, argument);
        }
    }
    if (options.error.empty() && !options.help &&
        (!options.map_file.empty() || options.setup.agents > 0)) {
        options.error = set_level(options, scene_named);
    }
    if (options.error.empty() && !options.help && options.animated && options.svg_file.empty()) {
        options.error = "--animated needs --svg FILE";
    }
    return options;
}

std::string usage() {
    return R"(Usage: veer_demo [SCENE] [options]

Animates a scene in the terminal. When piped, it prints the last frame and a few figures.

  --list         list the scenes
  --seed N       seed what is random (default 1)
  --seconds S    stop after S seconds of scene time (default: never, or when piped, the scene's own)
  --svg FILE     write the last frame, with trails, to a picture instead
  --animated     with --svg: write a picture that plays the motion in a loop
  --map FILE     for the scene 'level': a map in the Moving AI format (default: rooms for an odd
                 seed, a maze for an even one)
  --agents N     for the scene 'level': how many walk (default: up to 60)
  --help         show this

Keys: arrows move the target, Space pauses, N and P change scene, R restarts, F fires, Q quits.
)";
}

} // namespace demo
