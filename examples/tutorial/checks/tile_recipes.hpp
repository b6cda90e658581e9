// Runs, checks and draws the recipes that use a tile map.
#pragma once

#include "../recipes/dungeon.hpp"
#include "../recipes/horde.hpp"
#include "../recipes/move_order.hpp"
#include "report.hpp"

namespace checks {

inline Picture dungeon_picture(const char* title, const veer::Obstacles<V>& walls) {
    Picture picture(title, V(0, 0), V(24, 10));
    picture.walls(walls);
    return picture;
}

inline void horde(Report& report) {
    Horde horde{dungeon};
    horde.player.position = V(9.5F, 7.5F);
    for (int index = 0; index < 30; ++index) {
        horde.spawn(V(Tile(index % 5, index / 5)) + 1.5F);
    }

    const veer::Path<V> escape = RoutesTo(horde.map, V(18.5F, 7.5F)).from(horde.player.position);
    veer::FollowPath<V> keyboard{.path = escape, .pace = 0.6F};
    Recording run;
    while (run.shorter_than(45)) {
        run.frames.push_back(horde.monsters);
        run.frames.back().push_back(horde.player);
        horde.player.apply(keyboard(horde.player, dt), dt);
        horde.update(dt);
    }
    int in_reach = 0;
    double longest_way = 0;
    for (const Vehicle& monster : horde.monsters) {
        const float distance = glm::distance(monster.position, horde.player.position);
        in_reach += distance < 1 ? 1 : 0;
        longest_way = std::max(longest_way, horde.routes.from(monster.position).length());
    }
    report.expect(keyboard.arrived(horde.player) && longest_way < 12,
                  "the whole horde follows the player through three doors");
    report.expect(in_reach >= 4, "the nearest monsters close in on the player");
    report.expect(run.bodies_stay_apart() && run.bodies_stay_off(horde.walls),
                  "no monster overlaps a body or a wall");

    Picture picture = dungeon_picture("A horde follows the player", horde.walls);
    constexpr std::size_t shown = std::size_t{12} * frames_a_second;
    const std::size_t player = horde.monsters.size();
    picture.trail(run, player, 0, shown, color::orange);
    for (std::size_t body = 0; body <= player; ++body) {
        const char* shade = body == player ? color::orange : color::green;
        picture.moved(run.frames[0][body], run.frames[shown][body], shade);
    }
    report.save("horde", picture);
}

/// The player stands still throughout, so only the door can bring a new search about.
inline void horde_at_door(Report& report) {
    Horde horde{dungeon};
    horde.player.position = V(9.5F, 2.5F);
    const Tile doorway(7, 5);
    const veer::ObstacleId door = horde.shut_door(doorway);
    for (int index = 0; index < 8; ++index) {
        horde.spawn(V(3.5F, 3.5F));
    }
    const auto through_after = [&](int seconds) {
        for (int frame = 0; frame < seconds * frames_a_second; ++frame) {
            horde.update(dt);
        }
        return std::count_if(horde.monsters.begin(), horde.monsters.end(),
                             [](const Vehicle& monster) { return monster.position.x > 8; });
    };
    report.expect(through_after(3) == 0, "a shut door holds the horde");
    horde.open_door(doorway, door);
    through_after(1);
    horde.kill(2);
    report.expect(through_after(12) == 7, "those who are left come through once it opens");
}

/// Runs until every unit is done, or time is up.
inline Recording carry_out(Army& army) {
    Recording run;
    for (bool done = false; !done && run.shorter_than(60);) {
        std::vector<Vehicle>& bodies = run.frames.emplace_back();
        army.update(dt);
        done = true;
        for (const Unit& unit : army.units) {
            bodies.push_back(unit.body);
            done = done && unit.done();
        }
    }
    return run;
}

inline void move_order(Report& report) {
    Army army{dungeon};
    std::vector<Unit*> selected;
    for (int index = 0; index < 12; ++index) {
        army.recruit(V(Tile(index % 5, index / 5)) + 1.5F);
        selected.push_back(&army.units.back());
    }
    const auto all_done_within = [&](float distance) {
        return std::all_of(selected.begin(), selected.end(), [&](const Unit* unit) {
            return unit->done() && glm::distance(unit->body.position, unit->goal) < distance;
        });
    };

    const V click(21.5F, 3);
    army.order(selected, click, V(1, 0));
    const Recording run = carry_out(army);
    report.expect(all_done_within(0.1F), "each unit takes a place of its own at the click");
    report.expect(run.bodies_stay_apart() && run.bodies_stay_off(army.walls),
                  "no unit overlaps a body or a wall");

    Picture picture = dungeon_picture("Twelve units carry out a move order", army.walls);
    for (std::size_t body = 0; body < selected.size(); ++body) {
        picture.trail(run, body, 0, run.last_frame(), color::blue, 20);
        picture.moved(run.frames[0][body], selected[body]->body, color::blue);
    }
    picture.disc(click, 0.12F, color::yellow);
    picture.label(click + V(0.8F, 0), "click", color::yellow);
    report.save("move-order", picture);

    army.order(selected, V(13.5F, 6.5F), V(1, 0));
    carry_out(army);
    report.expect(all_done_within(3), "units gather at a click where the block does not fit");
}

} // namespace checks
