#include "svg_animation.hpp"

#include "svg_sheet.hpp"

#include <numbers>

namespace demo {
namespace {

/// Between these a body moves straight, which at a force of 8 is at most 0.07 off its true line.
constexpr float seconds_a_key_frame = 0.25F;
constexpr std::size_t key_frames_a_heading = 2;
/// So that a coordinate takes three digits.
constexpr float animation_units_wide = 999;

/// One body's key frames.
struct Track {
    std::vector<V> places;
    /// Clockwise, and not wrapped, so that it turns the short way between two.
    std::vector<float> degrees;

    void add(const V& place, const V& forward) {
        const float heading = std::atan2(-forward.y, forward.x) * 180 / std::numbers::pi_v<float>;
        const float last = degrees.empty() ? heading : degrees.back();
        places.push_back(place);
        degrees.push_back(last + std::remainder(heading - last, 360.0F));
    }

    [[nodiscard]] std::string place_at(std::size_t frame) const {
        return std::to_string(std::lround(places[frame].x)) + ' ' +
               std::to_string(std::lround(places[frame].y));
    }

    [[nodiscard]] std::string degrees_at(std::size_t frame) const {
        return std::to_string(std::lround(degrees[frame]));
    }

    /// `shape` is the id of what moves.
    [[nodiscard]] std::string element(const std::string& shape) const {
        std::string moves = place_at(0);
        std::string turns = degrees_at(0);
        for (std::size_t frame = 1; frame < places.size(); ++frame) {
            moves += ';' + place_at(frame);
            turns += frame % key_frames_a_heading == 0 ? ';' + degrees_at(frame) : "";
        }
        const std::string loop =
            "<animateTransform attributeName='transform' repeatCount='indefinite' dur='" +
            svg_number(static_cast<float>(places.size() - 1) * seconds_a_key_frame) + "s' type='";
        // A viewer that does not animate shows this frame.
        const std::size_t still = places.size() / 3;
        return "<g transform='translate(" + place_at(still) + ")'>" + loop + "translate' values='" +
               moves + "'/><use href='#" + shape + "' transform='rotate(" + degrees_at(still) +
               ")'>" + loop + "rotate' values='" + turns + "'/></use></g>\n";
    }
};

[[nodiscard]] std::string body_shape(const std::string& id, float radius, const char* color) {
    return "<defs><g id='" + id + "' transform='scale(" + svg_number(radius) +
           ")'><circle r='1' fill='" + color + "'/><path fill='" + ground_color +
           "' d='M.8 0-.6.48-.28 0-.6-.48z'/></g></defs>\n";
}

} // namespace

std::string svg_animation(Playback& playback, float most_seconds, const std::string& title) {
    const scenes::Scene& scene = playback.scene();
    SvgSheet sheet(scene, animation_units_wide);
    sheet.paint_walls();
    sheet.paint_goals();

    std::vector<Track> tracks(scene.vehicles.size());
    for (std::size_t frame = 0;; ++frame) {
        for (std::size_t index = 0; index < tracks.size(); ++index) {
            tracks[index].add(sheet.place(scene.vehicles[index].position),
                              scene.vehicles[index].forward);
        }
        const bool over =
            scene.finished() || static_cast<float>(frame) * seconds_a_key_frame >= most_seconds;
        if (over && frame > 0 && frame % key_frames_a_heading == 0) {
            break;
        }
        playback.run_for(seconds_a_key_frame);
    }

    std::map<std::pair<std::size_t, float>, std::string> shapes;
    for (std::size_t index = 0; index < tracks.size(); ++index) {
        const std::size_t color = color_index(scene.notes.team_of(index));
        const float radius = scene.vehicles[index].radius;
        const auto [shape, is_new] =
            shapes.try_emplace({color, radius}, 'b' + std::to_string(shapes.size()));
        if (is_new) {
            sheet.elements +=
                body_shape(shape->second, radius * sheet.scale(), trail_color(color).hex);
        }
        sheet.elements += tracks[index].element(shape->second);
    }

    SvgPage page{title, playback.caption(), key_of_teams(scene.notes)};
    if (!scene.notes.goals.empty()) {
        page.key.push_back({KeyEntry::cross, label_color, "goal"});
    }
    return page.around(sheet.elements, sheet.size());
}

} // namespace demo
