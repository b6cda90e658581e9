#pragma once

#include "palette.hpp"
#include "scenes/outline.hpp"
#include "scenes/scene.hpp"
#include "svg_page.hpp"
#include "svg_path.hpp"

#include <map>

namespace demo {

using scenes::V;

/// The SVG elements that show a scene's view. Still pictures and animations share it.
class SvgSheet {
public:
    /// Coordinates are whole numbers up to `units_wide`: raise it for finer lines and more bytes.
    SvgSheet(const scenes::Scene& scene, float units_wide)
        : scene_(&scene), scale_(units_wide / (2 * scene.half_view.x)),
          pixel_(units_wide / page_width) {}

    std::string elements;

    /// Units of the sheet to one of the scene.
    [[nodiscard]] float scale() const { return scale_; }
    [[nodiscard]] V size() const { return scene_->half_view * (2 * scale_); }

    [[nodiscard]] V place(const V& point) const {
        const V half_view = scene_->half_view;
        return (half_view + glm::clamp(point, half_view * -100.0F, half_view * 100.0F) * V(1, -1)) *
               scale_;
    }

    /// `pixels` is the width of the line. `more` is further attributes, each after a space.
    void stroke(const SvgPath& path, const char* color, float pixels,
                const std::string& more = {}) {
        add_path(path, "stroke='" + std::string(color) + "' stroke-width='" +
                           svg_number(pixels * pixel_) + "'" + more);
    }

    void fill(const SvgPath& path, const char* color, const std::string& more = {}) {
        add_path(path, "fill='" + std::string(color) + "'" + more);
    }

    /// Paths by the radius, in the scene's units, that they are grown by.
    void grow(const std::map<float, SvgPath>& paths, const char* color,
              const std::string& more = {}) {
        for (const auto& [radius, path] : paths) {
            stroke(path, color, std::max(3.0F, 2 * radius * scale_ / pixel_), more);
        }
    }

    void add_cross(SvgPath& path, const V& point, float pixels) const {
        for (const V& arm : {V(pixels * pixel_, 0), V(0, pixels * pixel_)}) {
            path.line(place(point) - arm, place(point) + arm);
        }
    }

    void ring(const V& center, float pixels, const char* color) {
        elements += "<circle cx='" + svg_number(place(center).x) + "' cy='" +
                    svg_number(place(center).y) + "' r='" + svg_number(pixels * pixel_) +
                    "' stroke='" + color + "' stroke-width='" + svg_number(2 * pixel_) + "'/>\n";
    }

    /// Centred on `point`, and then shifted by `pixels`.
    void text(const V& point, const std::string& words, const char* color, const V& pixels = V(0)) {
        const V at = place(point) + (pixels + V(0, 6)) * pixel_;
        elements += "<text x='" + svg_number(at.x) + "' y='" + svg_number(at.y) + "' fill='" +
                    color + "' font-size='" + svg_number(17 * pixel_) + "' text-anchor='middle'>" +
                    xml_text(words) + "</text>\n";
    }

    void paint_walls() {
        SvgPath polygons;
        std::map<float, SvgPath> rounded;
        const auto add = [&](const veer::Shape<V>& shape) {
            const scenes::Outline outline = scenes::outline_of(shape);
            if (outline.points.size() > 2) {
                polygons.move_to(place(outline.points.front()));
                for (const V& corner : std::span(outline.points).subspan(1)) {
                    polygons.line_to(place(corner));
                }
            } else if (!outline.points.empty()) {
                rounded[outline.radius].line(place(outline.points.front()),
                                             place(outline.points.back()));
            }
        };
        scene_->level.for_each(
            [&](veer::ObstacleId, const veer::Obstacle<V>& each) { add(each.shape); });
        std::for_each(scene_->notes.scenery.begin(), scene_->notes.scenery.end(), add);
        fill(polygons, wall_color);
        grow(rounded, wall_color);
    }

    /// Each vehicle's own goal, in its colour.
    void paint_goals() {
        const scenes::Notes& notes = scene_->notes;
        std::map<std::size_t, SvgPath> crosses;
        for (std::size_t vehicle = 0; vehicle < notes.goals.size(); ++vehicle) {
            add_cross(crosses[color_index(notes.team_of(vehicle))], notes.goals[vehicle],
                      notes.goals.size() > 20 ? 3 : 7);
        }
        for (const auto& [color, path] : crosses) {
            stroke(path, trail_color(color).hex, 1.6F, " opacity='.7'");
        }
    }

private:
    void add_path(const SvgPath& path, const std::string& attributes) {
        if (!path.empty()) {
            elements += "<path " + attributes + " d='" + path.data() + "'/>\n";
        }
    }

    const scenes::Scene* scene_;
    float scale_;
    float pixel_;
};

} // namespace demo
