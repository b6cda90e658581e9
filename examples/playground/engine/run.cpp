#include "run.hpp"

#include "wall_layer.hpp"

namespace playground {

Run::Run(const scenes::Entry& entry, const scenes::Setup& setup)
    : playback_(entry, setup, std::min(entry.trail_seconds / 3, 4.0F)), sliders_(scene()) {
    scene().measures_overlap = false;
    scene().level.for_each([&](veer::ObstacleId, const veer::Obstacle<V>& obstacle) {
        walls_move_ = walls_move_ || obstacle.velocity != V(0);
    });
}

void Run::step() {
    // A crowd that has got home sets off again, so that the page does not go still.
    if (scene().autopilot && scene().finished()) {
        scene().fire();
    }
    if (crowded()) {
        scene().step();
    } else {
        playback_.step();
    }
    walls_changed_ = walls_changed_ || walls_move_;
}

void Run::move_target(const V& point) {
    scene().autopilot = false;
    scene().target = within_view(point);
}

void Run::stroke_wall(const V& from, const V& to, bool erases) {
    walls_changed_ = true;
    if (erases) {
        scene().erase_wall(within_view(from), within_view(to));
        return;
    }
    scene().draw_wall(within_view(from), within_view(to));
    if (!scene().heeds_walls && !scene().outer_layer) {
        scene().outer_layer = WallLayer(scene());
    }
}

std::optional<std::size_t> Run::vehicle_at(const V& point, float reach) const {
    std::optional<std::size_t> nearest;
    for (std::size_t index = 0; index < scene().vehicles.size(); ++index) {
        const scenes::Vehicle& vehicle = scene().vehicles[index];
        if (const float gap = glm::distance(vehicle.position, point) - vehicle.radius;
            gap < reach) {
            reach = gap;
            nearest = index;
        }
    }
    return nearest;
}

bool Run::take_wall_change() {
    return std::exchange(walls_changed_, false);
}

V Run::within_view(const V& point) const {
    return glm::clamp(point, -scene().half_view, scene().half_view);
}

} // namespace playground
