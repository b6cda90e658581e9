// Runs, checks and draws steps 4 to 6 of the tutorial.
#pragma once

#include "../guard/game.hpp"
#include "lone_guard.hpp"

namespace checks {

/// A run of the game. Its bodies are the guards, the sentry first, and then the player.
struct Story {
    Recording run;
    /// Frames. They stay 0 if it never happens.
    std::size_t seen = 0;
    std::size_t called = 0;
};

/// The player waits behind the wall, creeps into the yard, and runs back once he is seen.
inline Story play(Game& game) {
    const veer::Path<V> way_in{game.player.position, V(1.5F, 0), V(-2, 0)};
    const veer::Path<V> way_out{V(-2, 0), V(1.5F, 0), V(6, 2)};
    veer::FollowPath<V> keyboard{way_in};

    Story story;
    while (story.run.shorter_than(45)) {
        const std::size_t frame = story.run.frames.size();
        if (!story.run.shorter_than(10)) {
            keyboard.path = story.seen == 0 ? way_in : way_out;
            game.player.apply(keyboard(game.player, dt), dt);
        }
        std::vector<Vehicle>& bodies = story.run.frames.emplace_back();
        for (const Guard& guard : game.guards) {
            bodies.push_back(guard.body);
        }
        bodies.push_back(game.player);

        game.update(dt);
        call_squad_if_caught(game);
        if (story.seen == 0 && game.guards.front().chase().quarry != nullptr) {
            story.seen = frame;
        }
        if (story.called == 0 && game.guards.back().chase().quarry != nullptr) {
            story.called = frame;
        }
    }
    return story;
}

inline bool passes_door(const Recording& run, std::size_t body) {
    return run.frames.front()[body].position.x < door.x && run.closest_to(door, body) < 0.5F &&
           run.frames.back()[body].position.x > door.x;
}

/// Whether every guard stands on the ring, and the player is too wide for every gap in it.
inline bool is_surrounded(const Game& game) {
    for (const Guard& guard : game.guards) {
        const V spoke = guard.body.position - game.player.position;
        float gap_to_left = veer::unlimited;
        for (const Guard& other : game.guards) {
            const V apart = other.body.position - guard.body.position;
            if (glm::dot(apart, veer::perpendicular(spoke)) > 0) {
                gap_to_left = std::min(gap_to_left, glm::length(apart) - 2 * guard.body.radius);
            }
        }
        if (std::abs(glm::length(spoke) - spear_reach) > 0.15F ||
            gap_to_left > 2 * game.player.radius) {
            return false;
        }
    }
    return true;
}

/// The castle at one frame, with the trails since an earlier one.
inline Picture castle(const char* title, const Game& game, const Recording& run, std::size_t first,
                      std::size_t last) {
    Picture picture(title, V(-16, 5.6F), V(10, -5.2F));
    picture.walls(game.walls);
    const std::size_t player = game.guards.size();
    for (std::size_t body = 0; body <= player; ++body) {
        const char* shade = body == player ? color::orange : body == 0 ? color::blue : color::green;
        picture.trail(run, body, first, last, shade, 10);
        picture.moved(run.frames[first][body], run.frames[last][body], shade);
    }
    picture.label(V(-2, -4.5F), "yard");
    picture.label(V(2, -4.5F), "hall");
    return picture;
}

inline void draw_sight(Picture& picture, const Vehicle& guard, const veer::Obstacles<V>& walls) {
    constexpr int rays_a_side = 30;
    std::vector<V> outline{guard.position};
    for (int ray = -rays_a_side; ray <= rays_a_side; ++ray) {
        const float angle = std::acos(sight_cosine) * static_cast<float>(ray) / rays_a_side;
        const V direction = veer::rotate(guard.forward, angle);
        const auto hit = walls.cast({guard.position, direction, sight_range});
        outline.push_back(guard.position + direction * (hit ? hit->distance : sight_range));
    }
    picture.area(outline, color::yellow, 0.18F);
}

inline void whole_game(Report& report) {
    Game game;
    game.add_guard(V(-4, 4), wary_patrol(0.3F));
    add_squad(game);
    const auto [run, seen, called] = play(game);
    if (!report.expect(seen > 0 && called > seen, "the guard sees the player, and later calls")) {
        return;
    }
    const Vehicle& sentry = run.frames[seen].front();
    const V player = run.frames[seen].back().position;
    report.expect(player.x < door.x + 1, "he sees the player only once the player is in the open");
    const Recording before{
        {run.frames.begin(), run.frames.begin() + static_cast<std::ptrdiff_t>(seen)}};
    report.expect(laps_walked(before, 1) > 0.5, "until then he walks his beat");
    const Vehicle facing_wall{.position = V(-1, 4)};
    report.expect(!can_see(facing_wall, V(3, 4), game.walls) && can_see(facing_wall, V(3, 4), {}),
                  "a wall hides the player");
    report.expect(sentry.position.x < door.x && run.frames[called].front().position.x > door.x,
                  "he is through the door before he calls");
    bool all_pass = true;
    for (std::size_t body = 0; body < game.guards.size(); ++body) {
        all_pass = all_pass && passes_door(run, body);
    }
    report.expect(all_pass, "every guard passes the door");
    report.expect(is_surrounded(game), "the squad surrounds the player");
    report.expect(run.bodies_stay_apart() && run.bodies_stay_off(game.walls),
                  "no guard overlaps a body or a wall");

    Picture sight = castle("The guard sees the player", game, run, 0, seen);
    draw_sight(sight, sentry, game.walls);
    report.save("sight", sight);
    report.save("chase", castle("The guard gives chase through the door", game, run, seen, called));
    report.save("squad",
                castle("The squad surrounds the player", game, run, called, run.last_frame()));
}

} // namespace checks
