// Runs, checks and draws the recipes that need no pathfinder.
#pragma once

#include "../recipes/docking.hpp"
#include "../recipes/race.hpp"
#include "../recipes/school.hpp"
#include "../recipes/shop.hpp"
#include "report.hpp"

namespace checks {

inline void race(Report& report) {
    Race race;
    race.build_barriers();
    race.enter(16, 8);
    race.enter(10, 11);
    race.enter(4, 14);
    Recording run;
    while (run.shorter_than(35)) {
        run.frames.push_back(race.cars);
        race.update(dt);
    }
    const auto laps = [&](std::size_t car) { return race.drivers[car].behavior.progress(); };
    float slowest = veer::unlimited;
    float fastest = 0;
    for (std::size_t frame = run.frames.size() / 2; frame < run.frames.size(); ++frame) {
        slowest = std::min(slowest, run.frames[frame][2].speed());
        fastest = std::max(fastest, run.frames[frame][2].speed());
    }
    report.expect(laps(0) > 1 && laps(1) > laps(0) && laps(2) > laps(0),
                  "every car laps, and the faster two overtake the slowest");
    report.expect(fastest > 13.5F && slowest < 12, "the fastest car brakes for the bends");
    report.expect(run.bodies_stay_apart() && run.bodies_stay_off(race.barriers),
                  "no car touches another or a barrier");

    Picture picture("Three cars race", V(-42, 20), V(40, -21));
    picture.walls(race.barriers);
    constexpr std::size_t shown = std::size_t{14} * frames_a_second;
    const std::array shades{color::green, color::yellow, color::blue};
    for (std::size_t car = 0; car < shades.size(); ++car) {
        picture.trail(run, car, 0, shown, shades[car]);
        picture.moved(run.frames[0][car], run.frames[shown][car], shades[car]);
    }
    report.save("race", picture);
}

inline void docking(Report& report) {
    Docking docking;
    Picture picture("A ship flips, brakes and docks", V(-50, 13), V(46, -14));
    Recording run;
    bool burns_to_brake = false;
    while (!docking.dock.arrived(docking.ship) && run.shorter_than(60)) {
        const Vehicle ship = docking.ship;
        docking.update(dt);
        const bool backward = glm::dot(ship.forward, ship.course()) < -0.9F;
        burns_to_brake = burns_to_brake || (backward && docking.flame > 0.25F && ship.speed() > 5);
        if (run.frames.size() % frames_a_second == 0) {
            const V tail = ship.position - ship.forward * ship.radius;
            const V side = ship.left() * (ship.radius / 3);
            picture.area({tail + side, tail - side, tail - ship.forward * (5 * docking.flame)},
                         color::orange, 1);
            picture.body(ship, color::wall);
        }
        run.frames.push_back({ship});
    }
    report.expect(burns_to_brake, "the ship flips round and burns to brake");
    report.expect(docking.dock.arrived(docking.ship), "the ship docks, facing the right way");

    picture.trail(run, 0, 0, run.last_frame(), color::blue);
    picture.body(docking.ship, color::blue);
    picture.label(run.frames[0][0].position + V(5, 0), "start");
    picture.label(docking.dock.position + V(0, 4), "berth");
    report.save("docking", picture);
}

/// 1 if all head the same way, and near 0 if they head every way.
inline float alignment_of(const std::vector<Vehicle>& group) {
    V sum(0);
    for (const Vehicle& member : group) {
        sum += member.course();
    }
    return glm::length(sum) / static_cast<float>(group.size());
}

inline void school(Report& report) {
    School school;
    veer::Random random{1};
    for (int index = 0; index < 50; ++index) {
        school.hatch(random.between(V(-14, -3), V(-7, 3)));
        school.fish.back().forward = veer::normalize_or(random.direction<V>() + V(0.6F, 0));
    }
    Vehicle shark{.position = V(14, 0), .max_speed = 2, .radius = 0.7F};
    Recording run;
    float best_alignment = 0;
    float nearest_shark = veer::unlimited;
    bool in_tank = true;
    constexpr std::size_t shown = 13 * frames_a_second / 2;
    int most_fleeing = 0;
    while (run.shorter_than(20)) {
        shark.apply(veer::Arrive{V(-10, 0)}(shark, dt), dt);
        school.update(shark, dt);
        best_alignment = std::max(best_alignment, alignment_of(school.fish));
        int fleeing = 0;
        for (const Vehicle& fish : school.fish) {
            const float distance = glm::distance(fish.position, shark.position);
            nearest_shark = std::min(nearest_shark, distance - fish.radius - shark.radius);
            fleeing += distance < 4.2F ? 1 : 0;
            in_tank = in_tank && veer::nearest_surface(school.tank, fish.position).distance < 0;
        }
        most_fleeing = std::max(most_fleeing, fleeing);
        run.frames.push_back(school.fish);
        run.frames.back().push_back(shark);
    }
    report.expect(alignment_of(run.frames[0]) < 0.5F && best_alignment > 0.9F,
                  "fish that start every way come to swim one way");
    report.expect(most_fleeing > 0 && nearest_shark > 0, "the shark comes near, and touches none");
    report.expect(in_tank, "the fish stay in the tank");

    Picture picture("A school of fish and a shark", V(-16, 8), V(16, -8));
    for (std::size_t body = 0; body <= school.fish.size(); ++body) {
        const char* shade = body == school.fish.size() ? color::orange : color::blue;
        picture.trail(run, body, shown - frames_a_second, shown, shade);
        picture.body(run.frames[shown][body], shade);
    }
    picture.ring(run.frames[shown].back().position, 4, color::orange);
    report.save("school", picture);
}

inline void shop(Report& report) {
    Shop shop;
    shop.furniture.add(veer::Box{V(5, 2), V(0.4F, 1.2F)});
    for (int index = 0; index < 8; ++index) {
        shop.admit(V(-7, -2) + V(glm::ivec2(index % 2, index / 2)) * V(-1.5F, 1.5F));
    }
    const V way_out(6, -2);
    Recording run;
    std::vector<std::size_t> joined;
    std::vector<std::size_t> served;
    bool served_at_counter = true;
    while (run.shorter_than(50)) {
        run.frames.push_back(shop.shoppers);
        const std::optional<std::size_t> front = shop.till.front();
        shop.update(way_out, dt);
        for (const std::size_t id : shop.till.members) {
            if (std::find(joined.begin(), joined.end(), id) == joined.end()) {
                joined.push_back(id);
            }
        }
        if (front && front != shop.till.front()) {
            served.push_back(*front);
            const float distance = glm::distance(shop.shoppers[*front].position, shop.till.spot(0));
            served_at_counter = served_at_counter && distance < 0.3F;
        }
    }
    report.expect(served.size() == shop.shoppers.size() && served == joined && served_at_counter,
                  "every shopper is served at the counter, in the order of joining");
    report.expect(run.closest_to(way_out, served.empty() ? 0 : served.back()) < 2,
                  "the last one served walks to the way out");
    report.expect(run.bodies_stay_apart() && run.bodies_stay_off(shop.furniture),
                  "no shopper overlaps a body or the counter");

    Picture picture("Shoppers queue at a counter", V(-9.5F, 3.7F), V(7.5F, -3));
    picture.walls(shop.furniture);
    picture.path(shop.till.line);
    constexpr std::size_t shown = std::size_t{15} * frames_a_second;
    for (std::size_t body = 0; body < shop.shoppers.size(); ++body) {
        picture.trail(run, body, 0, shown, color::blue, 15);
        picture.moved(run.frames[0][body], run.frames[shown][body], color::blue);
    }
    picture.label(V(6.2F, 2), "counter");
    picture.label(way_out - V(0, 0.6F), "way out");
    report.save("shop", picture);
}

} // namespace checks
