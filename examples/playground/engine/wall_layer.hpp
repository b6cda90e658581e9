#pragma once

#include "scenes/inspector.hpp"
#include "scenes/scene.hpp"

namespace playground {

/// Context steering round whatever a scene's behaviours ask for, so that a scene that was written
/// with no walls in mind still avoids those that a user draws.
class WallLayer {
public:
    /// The scene must outlive it.
    explicit WallLayer(scenes::Scene& scene)
        : scene_(&scene), layers_(scene.vehicles.size(), {scene.level, {}}) {}

    veer::Steering<scenes::V> operator()(std::size_t index, const veer::Steering<scenes::V>& wish) {
        layers_[index].behavior.steering = wish;
        if (scene_->inspected == index) {
            explain(index);
        }
        const scenes::Vehicle& vehicle = scene_->vehicles[index];
        // Most of a large flock is far from any wall, and need not pay for a context map.
        const float seconds =
            2 * layers_[index].look_ahead + vehicle.max_speed / vehicle.max_acceleration();
        const bool by_a_wall =
            scene_->level.nearest(vehicle.position, vehicle.radius + vehicle.max_speed * seconds)
                .has_value();
        return by_a_wall ? layers_[index](vehicle, scenes::dt) : wish;
    }

private:
    struct Answer {
        veer::Steering<scenes::V> steering;

        veer::Steering<scenes::V> operator()(const scenes::Vehicle& /*vehicle*/,
                                             float /*dt*/) const {
            return steering;
        }
    };

    /// Puts this layer at the root of the inspection that the scene has just made.
    void explain(std::size_t index) const {
        scenes::Inspection own;
        scenes::Inspector<scenes::V>{scene_->vehicles[index], std::identity{}, own}.inspect(
            layers_[index]);
        scenes::Inspection& all = scene_->inspection;
        for (scenes::Inspection::Part& part : all.parts) {
            ++part.depth;
        }
        for (scenes::Inspection::Stroke& stroke : all.strokes) {
            stroke.ink = stroke.ink == veer::Ink::desired ? veer::Ink::member : stroke.ink;
        }
        all.parts.insert(all.parts.begin(), own.parts.front());
        all.facts.insert(all.facts.begin(), own.facts.begin(), own.facts.end());
        all.strokes.insert(all.strokes.end(), own.strokes.begin(), own.strokes.end());
    }

    scenes::Scene* scene_;
    std::vector<veer::ContextSteering<veer::Obstacles<scenes::V>, Answer>> layers_;
};

} // namespace playground
