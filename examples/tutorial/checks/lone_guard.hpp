// Runs, checks and draws steps 1 to 3 of the tutorial.
#pragma once

#include "../guard/first_walk.hpp"
#include "../guard/patrol.hpp"
#include "report.hpp"

namespace checks {

inline void first_walk(Report& report) {
    FirstWalk walk;
    walk.guard.velocity = V(0, 3);
    walk.guard.forward = V(0, 1);
    Recording run;
    while (run.shorter_than(5)) {
        run.frames.push_back({walk.guard});
        walk.update(dt);
    }
    report.expect(walk.go_to_post.arrived(walk.guard), "the guard stops at his post");

    Picture picture("A guard turns toward his post and stops on it", V(-2, 1.8F), V(9, -1.1F));
    picture.trail(run, 0, 0, run.last_frame(), color::guide, 4);
    for (const std::size_t frame : {0U, 30U, 80U, 135U}) {
        constexpr float seconds_drawn = 0.4F;
        const Vehicle& guard = run.frames[frame][0];
        const V desired = guard.desired_velocity(walk.go_to_post(guard, dt));
        picture.body(guard, color::wall);
        picture.arrow(guard.position, guard.velocity * seconds_drawn, color::blue);
        picture.arrow(guard.position, desired * seconds_drawn, color::yellow);
    }
    picture.body(walk.guard, color::guide);
    picture.label(V(0, -0.7F), "start");
    picture.label(walk.go_to_post.target - V(0, 0.7F), "post");
    picture.label(V(-0.65F, 1.1F), "velocity", color::blue);
    picture.label(V(1.7F, -0.3F), "desired velocity", color::yellow);
    report.save("walk", picture);
}

inline Recording walk_beat(veer::AnyBehavior<V> duty, float seconds) {
    Vehicle guard = guard_at(beat.at(0).position);
    Recording run;
    while (run.shorter_than(seconds)) {
        run.frames.push_back({guard});
        guard.apply(duty(guard, dt), dt);
    }
    return run;
}

/// How far round the beat the first body got, counting only places that it passed in order.
inline double laps_walked(const Recording& run, float tolerance) {
    double distance = 0;
    for (const std::vector<Vehicle>& frame : run.frames) {
        if (glm::distance(frame[0].position, beat.at(distance).position) < tolerance) {
            distance += 0.25;
        }
    }
    return distance / beat.length();
}

inline void plain_patrol(Report& report) {
    const Recording run = walk_beat(patrol(), 45);
    report.expect(laps_walked(run, 0.4F) > 2, "the guard walks his whole beat, twice");

    Picture picture("A guard walks round a loop", V(-19, 5.2F), V(3, -4.2F));
    picture.path(beat);
    constexpr std::size_t shown = std::size_t{18} * frames_a_second;
    picture.trail(run, 0, 0, shown, color::blue);
    for (std::size_t frame = 0; frame <= shown; frame += frames_a_second) {
        picture.body(run.frames[frame][0], frame == shown ? color::blue : color::wall);
    }
    picture.label(beat.at(0).position + V(1.2F, 0), "start");
    report.save("patrol", picture);
}

inline void weighted_patrol(Report& report) {
    const Recording fearless = walk_beat(wary_patrol(0), 26);
    const Recording wary = walk_beat(wary_patrol(0.3F), 26);
    const Recording timid = walk_beat(wary_patrol(1), 26);
    report.expect(wary.closest_to(brazier, 0) > fearless.closest_to(brazier, 0) + 0.2F &&
                      laps_walked(wary, 1) > 1,
                  "with some fear he passes further from the brazier, and still goes round");
    report.expect(laps_walked(timid, 1) < 0.7, "with too much he stalls before it");

    Picture picture("Three weights for the fear of a brazier", V(-13, -1.2F), V(-3, -4.4F));
    picture.ring(brazier, 2, color::orange);
    picture.disc(brazier, 0.3F, color::orange);
    picture.label(brazier + V(0.8F, -0.2F), "brazier", color::orange);
    const auto draw = [&](const Recording& run, std::size_t second, const char* shade) {
        const std::size_t shown = second * frames_a_second;
        picture.trail(run, 0, 0, shown, shade, 5);
        picture.body(run.frames[shown][0], shade);
    };
    draw(fearless, 14, color::guide);
    draw(wary, 14, color::green);
    draw(timid, 14, color::blue);
    picture.label(V(-5, -3.75F), "fear 0", color::guide);
    picture.label(V(-7.6F, -2.1F), "fear 0.3", color::green);
    picture.label(V(-10.4F, -2.1F), "fear 1", color::blue);
    report.save("weights", picture);
}

} // namespace checks
