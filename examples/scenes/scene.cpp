#include "scene.hpp"

#include <algorithm>
#include <numbers>

namespace scenes {

void Scene::step() {
    if (inspected) {
        inspection = {};
    }
    update();
    level.advance(dt);
    time += dt;
    if (!measures_overlap) {
        return;
    }
    for (const Vehicle& vehicle : vehicles) {
        if (const auto hit = level.nearest(vehicle.position, vehicle.radius)) {
            worst_overlap_ = std::max(worst_overlap_, 1 - hit->distance / vehicle.radius);
        }
    }
}

void Scene::render(Pen& pen) const {
    veer::draw(pen, level);
    for (const veer::Shape<V>& shape : notes.scenery) {
        veer::draw(pen, shape);
    }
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

void Scene::draw_wall(const V& from, const V& to) {
    level.add(veer::Capsule{from, to, brush_radius()});
}

void Scene::erase_wall(const V& from, const V& to) {
    const int dabs = 1 + static_cast<int>(glm::distance(from, to) / brush_radius());
    for (int dab = 0; dab <= dabs; ++dab) {
        const V at = glm::mix(from, to, static_cast<float>(dab) / static_cast<float>(dabs));
        while (const auto hit = level.nearest(at, brush_radius())) {
            level.remove(hit->id);
        }
    }
}

void Scene::apply_steering(std::size_t index, const veer::Steering<V>& steering) {
    vehicles[index].apply(steering, dt);
}

std::size_t Scene::size_crowd(const Setup& setup, std::size_t usual, std::size_t most) {
    tuning.most_agents = most;
    return tuning.agents = std::min(setup.agents > 0 ? setup.agents : usual, most);
}

float Scene::widen_view(std::size_t fitting) {
    const float factor = growth(tuning.agents, fitting);
    half_view *= factor;
    return factor;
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
    if (!measures_overlap) {
        return;
    }
    for (const Vehicle& vehicle : vehicles) {
        neighbors.for_each_near(vehicle, [&](const veer::Neighbor<V>& other) {
            const float depth = vehicle.radius + other.radius - other.distance;
            worst_body_overlap_ = std::max(worst_body_overlap_, depth / vehicle.radius);
        });
    }
}

float growth(std::size_t count, std::size_t fitting) {
    return std::sqrt(std::max(1.0F, static_cast<float>(count) / static_cast<float>(fitting)));
}

const std::vector<Entry>& catalog() {
    static const std::vector<Entry> all = [] {
        std::vector<Entry> joined;
        const auto add = [&](const char* group, std::vector<Entry> list) {
            for (Entry& each : list) {
                each.group = group;
                joined.push_back(std::move(each));
            }
        };
        add("Context steering", context_scenes());
        add("One vehicle", basic_scenes());
        add("Bodies", vehicle_scenes());
        add("Bodies", car_scenes());
        add("Bodies", body_scenes());
        add("State machine", guard_scenes());
        add("Flocks", flock_scenes());
        add("Crowds", crowd_scenes());
        add("Levels", level_scenes());
        add("Routes", route_scenes());
        add("Tactics", tactic_scenes());
        add("Formations", squad_scenes());
        return joined;
    }();
    return all;
}

} // namespace scenes
