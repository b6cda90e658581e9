#include "svg_frame.hpp"

#include "svg_sheet.hpp"

namespace demo {
namespace {

/// Paints a still picture, layer by layer, and notes in its key each kind of mark that it uses.
class FramePainter {
public:
    explicit FramePainter(const Playback& playback)
        : playback_(playback), scene_(playback.scene()), crowded_(playback.trails().size() > 20),
          sheet_(scene_, page_width * (crowded_ ? 2.0F : 4.0F)), key_(key_of_teams(scene_.notes)) {}

    [[nodiscard]] std::string paint(const std::string& title) {
        sheet_.paint_walls();
        paint_trails();
        paint_starts();
        sheet_.paint_goals();
        paint_past_poses();
        paint_workings();
        paint_bodies();
        if (!scene_.notes.goals.empty()) {
            key_.push_back({KeyEntry::cross, label_color, "goal"});
        } else if (scene_.notes.target != scenes::TargetRole::unused) {
            paint_target();
        }
        for (const scenes::Label& label : scene_.notes.labels) {
            sheet_.text(label.position, label.text, label_color);
        }
        return SvgPage{title, playback_.caption(), key_}.around(sheet_.elements, sheet_.size());
    }

private:
    using PathsByColor = std::map<std::size_t, SvgPath>;

    [[nodiscard]] std::size_t color_for(std::size_t vehicle) const {
        return color_index(scene_.notes.team_of(vehicle));
    }

    /// Adds a trail, broken wherever two points are `gap` or more apart.
    void add_trail(SvgPath& path, const std::deque<V>& trail, float gap) const {
        std::vector<V> stretch;
        for (std::size_t index = 0; index < trail.size(); ++index) {
            stretch.push_back(sheet_.place(trail[index]));
            if (index + 1 == trail.size() || glm::distance(trail[index], trail[index + 1]) >= gap) {
                path.polyline(stretch);
                stretch.clear();
            }
        }
    }

    void add_dart(SvgPath& path, const Pose& pose) const {
        const V ahead = pose.forward * pose.radius;
        const V left = veer::perpendicular(ahead);
        path.move_to(sheet_.place(pose.position + ahead));
        for (const V& corner :
             {left * 0.6F - ahead * 0.75F, ahead * -0.35F, left * -0.6F - ahead * 0.75F}) {
            path.line_to(sheet_.place(pose.position + corner));
        }
    }

    void paint_trails() {
        PathsByColor paths;
        for (std::size_t vehicle = 0; vehicle < playback_.trails().size(); ++vehicle) {
            add_trail(paths[color_for(vehicle)], playback_.trails()[vehicle], scene_.half_view.y);
        }
        for (const auto& [color, path] : paths) {
            sheet_.stroke(path, trail_color(color).hex, crowded_ ? 1 : 2,
                          crowded_ ? " opacity='.4'" : " opacity='.75'");
        }
    }

    void paint_starts() {
        const float half_side = sheet_.size().x / page_width * (crowded_ ? 2.0F : 5.0F);
        PathsByColor paths;
        for (std::size_t vehicle = 0; vehicle < playback_.starts().size(); ++vehicle) {
            const V center = sheet_.place(playback_.starts()[vehicle]);
            SvgPath& path = paths[color_for(vehicle)];
            path.move_to(center - half_side);
            for (const V& corner : {V(1, -1), V(1, 1), V(-1, 1), V(-1, -1)}) {
                path.line_to(center + corner * half_side);
            }
        }
        for (const auto& [color, path] : paths) {
            sheet_.stroke(path, trail_color(color).hex, crowded_ ? 1 : 1.6F,
                          crowded_ ? " opacity='.45'" : "");
        }
        key_.push_back({KeyEntry::square, label_color, "start"});
    }

    /// Where it is, the way that it came, and the places that it hopped from, numbered.
    void paint_target() {
        const bool threat = scene_.notes.target == scenes::TargetRole::threat;
        const char* color = color_of(threat ? veer::Ink::threat : veer::Ink::target).hex;
        const float hop = scene_.half_view.x / 10;
        const std::deque<V>& trail = playback_.target_trail();
        SvgPath way;
        add_trail(way, trail, hop);
        sheet_.stroke(way, color, 1.4F, " opacity='.6' stroke-dasharray='4 20'");

        std::vector<V> stops;
        for (std::size_t index = 1; index < trail.size(); ++index) {
            if (glm::distance(trail[index - 1], trail[index]) >= hop) {
                stops.push_back(trail[index - 1]);
            }
        }
        stops.push_back(scene_.target);
        SvgPath crosses;
        for (std::size_t index = 0; index < stops.size(); ++index) {
            sheet_.add_cross(crosses, stops[index], 7);
            if (stops.size() > 1) {
                sheet_.text(stops[index], std::to_string(index + 1), color, V(19, -15));
            }
        }
        sheet_.stroke(crosses, color, 2);
        key_.push_back({KeyEntry::cross, color,
                        threat             ? "threat"
                        : stops.size() > 1 ? "targets, in order"
                                           : "target"});
    }

    void paint_past_poses() {
        if (playback_.past_poses().empty() || scene_.vehicles.size() > 6) {
            return;
        }
        PathsByColor paths;
        for (const std::vector<Pose>& poses : playback_.past_poses()) {
            for (std::size_t vehicle = 0; vehicle < poses.size(); ++vehicle) {
                add_dart(paths[color_for(vehicle)], poses[vehicle]);
            }
        }
        for (const auto& [color, path] : paths) {
            sheet_.fill(path, trail_color(color).hex, " opacity='.5'");
        }
        key_.push_back({KeyEntry::dart, color_of(veer::Ink::guide).hex, "each second"});
    }

    void paint_workings() {
        std::map<std::pair<int, veer::Ink>, SvgPath> layers;
        scenes::Pen pen{[&](V from, V to, veer::Ink ink) {
            // An arrow of a vehicle at rest is too short to see, and needs no key.
            if (glm::distance(sheet_.place(from), sheet_.place(to)) >= 2) {
                layers[{color_of(ink).depth, ink}].line(sheet_.place(from), sheet_.place(to));
            }
        }};
        scene_.render_workings(pen);
        for (const auto& [layer, path] : layers) {
            sheet_.stroke(path, color_of(layer.second).hex, 1.5F);
            if (const char* meaning = meaning_of(layer.second)) {
                key_.push_back({KeyEntry::dash, color_of(layer.second).hex, meaning});
            }
        }
    }

    void paint_bodies() {
        std::map<std::size_t, std::map<float, SvgPath>> discs;
        PathsByColor darts;
        for (std::size_t index = 0; index < scene_.vehicles.size(); ++index) {
            const scenes::Vehicle& vehicle = scene_.vehicles[index];
            const V center = sheet_.place(vehicle.position);
            discs[color_for(index)][vehicle.radius].line(center, center);
            add_dart(darts[color_for(index)],
                     {vehicle.position, vehicle.forward, vehicle.radius * 0.8F});
        }
        for (const auto& [color, paths] : discs) {
            sheet_.grow(paths, trail_color(color).hex);
            sheet_.fill(darts[color], ground_color);
        }
    }

    const Playback& playback_;
    const scenes::Scene& scene_;
    bool crowded_;
    SvgSheet sheet_;
    std::vector<KeyEntry> key_;
};

} // namespace

std::string svg_frame(const Playback& playback, const std::string& title) {
    return FramePainter(playback).paint(title);
}

} // namespace demo
