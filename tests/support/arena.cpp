#include "arena.hpp"

#include <cstdlib>

std::vector<Variant> variants(float dt) {
    std::vector<Variant> all{{dt, 0, 1, 1}};
    const char* sweep = std::getenv("VEER_SWEEP");
    const auto more = static_cast<unsigned>(sweep != nullptr ? std::atoi(sweep) : 0);
    for (unsigned seed = 2; seed < 5 + more; ++seed) {
        all.push_back({1.0F / static_cast<float>(15U << (seed % 3)),
                       0.9F * static_cast<float>(seed), seed % 2 == 0 ? 1.0F : 32.0F, seed});
    }
    return all;
}

Variant any_variant(float dt) {
    return GENERATE_COPY(from_range(variants(dt)));
}

Arena::Arena(const Variant& where, float range) : variant(where) {
    neighbors = veer::Neighbors<V>{range * where.scale};
    dt = where.dt;
}

V Arena::place(V point) const {
    return veer::rotate(point, variant.turn) * variant.scale;
}

V Arena::position(std::size_t i) const {
    return veer::rotate(vehicles[i].position, -variant.turn) / variant.scale;
}

Vehicle Arena::body(Vehicle vehicle) const {
    vehicle.position = place(vehicle.position);
    vehicle.velocity = place(vehicle.velocity);
    vehicle.forward = veer::rotate(vehicle.forward, variant.turn);
    vehicle.max_speed *= variant.scale;
    vehicle.max_force *= variant.scale;
    vehicle.radius *= variant.scale;
    return vehicle;
}

veer::Path<V> Arena::path(std::vector<V> points, float width) const {
    for (V& point : points) {
        point = place(point);
    }
    return veer::Path<V>{points, {.width = width * variant.scale}};
}

veer::AnyBehavior<V> Arena::context(const veer::AnyBehavior<V>& inner) const {
    return veer::ContextSteering{level, inner};
}

veer::ObstacleId Arena::add_box(V corner, V opposite) {
    return level.add(veer::Box{place((corner + opposite) / 2.0F),
                               glm::abs(opposite - corner) * (variant.scale / 2), place(V(1, 0))});
}

void Arena::add_door(float width, float depth) {
    add_box(V(-depth, width) / 2.0F, V(depth / 2, 60));
    add_box(V(-depth, -width) / 2.0F, V(depth / 2, -60));
}

void Arena::add_walker(const Vehicle& vehicle, const veer::AnyBehavior<V>& behavior, V goal) {
    add(body(vehicle), behavior);
    goals.push_back(goal);
    arrivals.push_back(-1);
}

void Arena::add_follower(Vehicle vehicle, const std::vector<V>& route, bool with_context,
                         float width) {
    const veer::FollowPath follow{paths.emplace_back(path(route, width))};
    vehicle.position = route.front();
    add_walker(vehicle, with_context ? context(follow) : follow, route.back());
}

void Arena::add_passive(const Vehicle& vehicle) {
    vehicles.push_back(body(vehicle));
}

bool Arena::all_home() const {
    for (std::size_t i = 0; i < goals.size(); ++i) {
        if (!(glm::distance(position(i), goals[i]) <= 0.5F)) {
            return false;
        }
    }
    return true;
}

void Arena::run_until_home(float seconds, bool leave) {
    for (bool done = false; !done && time < seconds;) {
        step();
        done = true;
        for (std::size_t i = 0; i < goals.size(); ++i) {
            const float reach = 0.5F + (leave ? vehicles[i].radius / variant.scale : 0);
            const bool there = glm::distance(position(i), goals[i]) <= reach;
            if (there && arrivals[i] < 0) {
                arrivals[i] = time;
                if (leave) {
                    vehicles[i].position = place(V(500, 10 * static_cast<float>(i)));
                    agents[i].behavior = {};
                }
            }
            done = done && (leave ? arrivals[i] >= 0 : there);
        }
    }
    CHECK(time < seconds);
    CHECK(overlap <= 0.05);
    CHECK(acceleration <= 1.001F);
}

float Arena::time_to_rest(float seconds) {
    float moved = time;
    while (time < seconds && time < moved + 5) {
        step();
        moved = fastest() < 0.02F * variant.scale ? moved : time;
    }
    CHECK(overlap <= 0.05);
    return moved;
}

float Arena::time_ratio(std::size_t i) const {
    const float taken = arrivals[i] < 0 ? time : arrivals[i];
    return taken * vehicles[i].max_speed / static_cast<float>(paths[i].length());
}
