#include "scene.hpp"

#include <algorithm>
#include <numbers>

namespace scenes {

void Scene::step() {
    update();
    level.advance(dt);
    time += dt;
    for (const Vehicle& vehicle : vehicles) {
        if (const auto hit = level.nearest(vehicle.position, vehicle.radius)) {
            worst_overlap_ = std::max(worst_overlap_, 1 - hit->distance / vehicle.radius);
        }
    }
}

void Scene::render(Pen& pen) const {
    veer::draw(pen, level);
    for (const Vehicle& vehicle : vehicles) {
        veer::draw(pen, vehicle);
    }
    draw(pen);
}

std::vector<V> Scene::positions() const {
    std::vector<V> all;
    all.reserve(vehicles.size());
    for (const Vehicle& vehicle : vehicles) {
        all.push_back(vehicle.position);
    }
    return all;
}

void Scene::hop_target(const std::vector<V>& stops, float seconds) {
    if (autopilot) {
        target = stops[static_cast<std::size_t>(time / seconds) % stops.size()];
    }
}

void Scene::circle_target(const V& half_size, float seconds) {
    if (autopilot) {
        target = veer::rotate(V(1, 0), 2 * std::numbers::pi_v<float> * time / seconds) * half_size;
    }
}

void Scene::add_walls() {
    V corner = half_view - V(0.25F);
    for (const V& mirror : {V(-1, 1), V(1, -1), V(-1, 1), V(1, -1)}) {
        level.add(veer::Segment{corner, corner * mirror});
        corner *= mirror;
    }
}

void Scene::watch_overlap(const veer::Neighbors<V>& neighbors) {
    for (const Vehicle& vehicle : vehicles) {
        neighbors.for_each_near(vehicle, [&](const veer::Neighbor<V>& other) {
            const float depth = vehicle.radius + other.radius - other.distance;
            worst_body_overlap_ = std::max(worst_body_overlap_, depth / vehicle.radius);
        });
    }
}

const std::vector<Entry>& catalog() {
    static const std::vector<Entry> all = [] {
        std::vector<Entry> joined;
        for (const auto& list : {context_scenes(), basic_scenes(), vehicle_scenes(), car_scenes(),
                                 body_scenes(), guard_scenes(), flock_scenes(), crowd_scenes(),
                                 level_scenes(), route_scenes(), tactic_scenes(), squad_scenes()}) {
            joined.insert(joined.end(), list.begin(), list.end());
        }
        return joined;
    }();
    return all;
}

} // namespace scenes
