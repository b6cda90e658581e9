#include "svg_frame.hpp"

#include "palette.hpp"

#include <cmath>
#include <map>
#include <sstream>

namespace demo {
namespace {

// Coordinates are whole quarter-pixels, which keeps the files small.
constexpr int pixels_wide = 800;
constexpr int units_a_pixel = 4;

/// The lines of one colour, as path data.
class Strokes {
public:
    void add(glm::ivec2 from, glm::ivec2 to) {
        if (from == to) {
            return;
        }
        if (data_.empty() || from != end_) {
            data_ += 'M' + std::to_string(from.x) + ' ' + std::to_string(from.y) + 'l';
        } else {
            data_ += ' ';
        }
        data_ += std::to_string(to.x - from.x) + ' ' + std::to_string(to.y - from.y);
        end_ = to;
    }

    void write(std::ostream& out, Color color, int width, float opacity) const {
        if (!data_.empty()) {
            out << "<path stroke='" << color.hex << "' stroke-width='" << width << "' opacity='"
                << opacity << "' d='" << data_ << "'/>\n";
        }
    }

private:
    std::string data_;
    glm::ivec2 end_ = glm::ivec2(0);
};

} // namespace

std::string svg_frame(const Playback& playback, const std::string& title) {
    const V half_view = playback.scene().half_view;
    const float scale = pixels_wide * units_a_pixel / (2 * half_view.x);
    const auto place = [&](const V& point) {
        const V within = glm::clamp(point, half_view * -100.0F, half_view * 100.0F);
        return glm::ivec2(glm::round((half_view + within * V(1, -1)) * scale));
    };
    const glm::ivec2 size = place(half_view * V(1, -1));

    std::ostringstream out;
    out << "<svg xmlns='http://www.w3.org/2000/svg' width='" << pixels_wide << "' height='"
        << size.y / units_a_pixel << "' viewBox='0 0 " << size.x << ' ' << size.y
        << "' fill='none' stroke-linecap='round' stroke-linejoin='round'>\n<title>" << title
        << "</title>\n<rect width='100%' height='100%' fill='#12161d'/>\n";

    const bool crowded = playback.trails().size() > 20;
    for (std::size_t vehicle = 0; vehicle < playback.trails().size(); ++vehicle) {
        const auto& trail = playback.trails()[vehicle];
        const std::size_t stride = crowded ? 4 : 1;
        Strokes strokes;
        for (std::size_t index = trail.size() - 1; index >= stride; index -= stride) {
            if (playback.travelled(trail[index], trail[index - stride])) {
                strokes.add(place(trail[index]), place(trail[index - stride]));
            }
        }
        strokes.write(out, trail_color(vehicle), crowded ? 4 : 8, crowded ? 0.5F : 0.85F);
    }

    std::map<std::pair<int, veer::Ink>, Strokes> layers;
    scenes::Pen pen{[&](V from, V to, veer::Ink ink) {
        layers[{color_of(ink).depth, ink}].add(place(from), place(to));
    }};
    playback.scene().render(pen);
    for (const auto& [key, strokes] : layers) {
        strokes.write(out, color_of(key.second), crowded ? 4 : 6, 1);
    }
    out << "</svg>\n";
    return out.str();
}

} // namespace demo
