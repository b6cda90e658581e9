#include "drawing.hpp"

#include "demo/palette.hpp"
#include "scenes/outline.hpp"

namespace playground {
namespace {

void add_line(std::vector<float>& out, const V& from, const V& to, std::size_t style) {
    out.insert(out.end(), {from.x, from.y, to.x, to.y, static_cast<float>(style)});
}

void list_trails_and_goals(const Run& run, std::vector<float>& out) {
    const scenes::Scene& scene = run.scene();
    for (std::size_t index = 0; index < scene.vehicles.size(); ++index) {
        const std::size_t style = ink_count + demo::color_index(scene.notes.team_of(index));
        const std::deque<V>& trail = run.playback().trails()[index];
        for (std::size_t point = 1; point < trail.size(); ++point) {
            if (run.playback().travelled(trail[point - 1], trail[point])) {
                add_line(out, trail[point - 1], trail[point], style);
            }
        }
        if (index < scene.notes.goals.size()) {
            const float size = scene.vehicles[index].radius * 0.7F;
            for (const V& arm : {V(size, 0), V(0, size)}) {
                add_line(out, scene.notes.goals[index] - arm, scene.notes.goals[index] + arm,
                         style);
            }
        }
    }
}

} // namespace

void list_walls(const Run& run, std::vector<float>& out) {
    const auto add = [&](const veer::Shape<V>& shape) {
        const scenes::Outline outline = scenes::outline_of(shape);
        out.insert(out.end(), {outline.radius, static_cast<float>(outline.points.size())});
        for (const V& point : outline.points) {
            out.insert(out.end(), {point.x, point.y});
        }
    };
    const scenes::Scene& scene = run.scene();
    scene.level.for_each([&](veer::ObstacleId, const veer::Obstacle<V>& each) { add(each.shape); });
    std::for_each(scene.notes.scenery.begin(), scene.notes.scenery.end(), add);
}

void list_bodies(const Run& run, std::vector<float>& out) {
    const scenes::Scene& scene = run.scene();
    for (std::size_t index = 0; index < scene.vehicles.size(); ++index) {
        const scenes::Vehicle& body = scene.vehicles[index];
        const auto color = static_cast<float>(demo::color_index(scene.notes.team_of(index)));
        out.insert(out.end(), {body.position.x, body.position.y, body.forward.x, body.forward.y,
                               body.radius, color});
    }
}

void list_lines(const Run& run, std::vector<float>& out) {
    const scenes::Scene& scene = run.scene();
    if (!run.crowded()) {
        list_trails_and_goals(run, out);
    }
    // While one vehicle is inspected, the arrows and rays of others would be taken for its own.
    scenes::Pen pen{[&](V from, V to, veer::Ink ink) {
        if (!scene.inspected || ink == veer::Ink::path || demo::meaning_of(ink) == nullptr) {
            add_line(out, from, to, static_cast<std::size_t>(ink));
        }
    }};
    // Behaviours get their targets in the first step.
    if (scene.time > 0) {
        scene.render_workings(pen);
    }
    for (const scenes::Inspection::Stroke& stroke : scene.inspection.strokes) {
        add_line(out, stroke.from, stroke.to, static_cast<std::size_t>(stroke.ink));
    }
}

} // namespace playground
