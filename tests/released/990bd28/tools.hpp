#pragma once

// What a script or a link may name at release 990bd28. Add to it, but never remove a word.

#include <array>

namespace released_990bd28 {

/// Command lines that the demo accepts. MAP stands for a map file.
inline constexpr std::array demo_commands{"--help",
                                          "-h",
                                          "--list",
                                          "seek",
                                          "seek --seed 3 --seconds 1.5",
                                          "--seed=3 --seconds=1.5 seek",
                                          "seek --svg picture.svg",
                                          "seek --animated --svg=picture.svg",
                                          "level --map MAP --agents 2",
                                          "--map=MAP --agents=2"};

/// Each scene, then the keys of its sliders in a playground link.
inline constexpr std::array scene_keys{
    "context-seek look_ahead gap slot_count mass max_speed max_force radius response_time "
    "max_turn_rate",
    "context-arrive look_ahead gap slot_count mass max_speed max_force radius response_time "
    "max_turn_rate",
    "context-flee look_ahead gap slot_count panic_radius mass max_speed max_force radius "
    "response_time max_turn_rate",
    "context-wander look_ahead gap slot_count jitter mass max_speed max_force radius response_time "
    "max_turn_rate",
    "context-methods danger_gain danger_spread counter_steer mass max_speed max_force radius "
    "response_time max_turn_rate",
    "seek panic_radius mass max_speed max_force radius response_time max_turn_rate",
    "arrive stop_radius slowing_radius mass max_speed max_force radius response_time max_turn_rate",
    "pursue max_prediction panic_radius evade_weight mass max_speed max_force radius response_time "
    "max_turn_rate",
    "wander strength jitter smoothing mass max_speed max_force radius response_time max_turn_rate",
    "face stop_radius mass max_speed max_force radius response_time max_turn_rate",
    "combine panic_radius flee_weight cross_weight mass max_speed max_force radius response_time "
    "max_turn_rate",
    "drive gust mass max_speed max_force radius response_time max_turn_rate",
    "flight look_ahead gap mass max_speed max_force radius response_time max_turn_rate",
    "park mass max_speed max_force radius response_time max_turn_rate min_turn_radius "
    "max_reverse_speed",
    "traffic look_ahead mass max_speed max_force radius response_time max_turn_rate "
    "min_turn_radius max_reverse_speed",
    "tank stop_radius mass max_speed max_force radius response_time max_turn_rate min_turn_radius "
    "max_reverse_speed",
    "dock stop_radius mass max_speed max_force radius response_time max_turn_rate",
    "plane look_ahead mass max_speed max_force radius response_time max_turn_rate min_speed",
    "compensate gravity drag mass max_speed max_force radius response_time max_turn_rate",
    "track stop_radius shot_speed mass max_speed max_force radius response_time max_turn_rate",
    "jump launch_speed gravity mass max_speed max_force radius response_time max_turn_rate",
    "stroll panic_radius stroll_speed mass max_speed max_force radius response_time max_turn_rate",
    "guard max_speed mass max_force radius response_time max_turn_rate",
    "flock separation alignment cohesion panic_radius mass max_speed max_force radius "
    "response_time max_turn_rate",
    "group spacing alignment cohesion mass max_speed max_force radius response_time max_turn_rate",
    "wrap separation alignment cohesion mass max_speed max_force radius response_time "
    "max_turn_rate",
    "circle look_ahead mass max_speed max_force radius response_time max_turn_rate",
    "crossing look_ahead mass max_speed max_force radius response_time max_turn_rate",
    "door look_ahead mass max_speed max_force radius response_time max_turn_rate",
    "passage look_ahead mass max_speed max_force radius response_time max_turn_rate",
    "horde look_ahead mass max_speed max_force radius response_time max_turn_rate",
    "siege look_ahead stop_radius mass max_speed max_force radius response_time max_turn_rate",
    "queue look_ahead spacing mass max_speed max_force radius response_time max_turn_rate",
    "level look_ahead route_look_ahead mass max_speed max_force radius response_time max_turn_rate",
    "crowd-in-level look_ahead route_look_ahead mass max_speed max_force radius response_time "
    "max_turn_rate",
    "path look_ahead pace mass max_speed max_force radius response_time max_turn_rate",
    "race look_ahead gap mass max_speed max_force radius response_time max_turn_rate",
    "flow look_ahead drag mass max_speed max_force radius response_time max_turn_rate",
    "walls gap look_ahead mass max_speed max_force radius response_time max_turn_rate",
    "escort ahead left mass max_speed max_force radius response_time max_turn_rate",
    "tactics range orbit_radius mass max_speed max_force radius response_time max_turn_rate",
    "formation march_speed mass max_speed max_force radius response_time max_turn_rate",
    "gate march_speed mass max_speed max_force radius response_time max_turn_rate",
    "company march_speed mass max_speed max_force radius response_time max_turn_rate",
};

} // namespace released_990bd28
