#pragma once

#include "palette.hpp"
#include "scenes/notes.hpp"

#include <cmath>
#include <sstream>
#include <string>
#include <vector>

// The page round a picture: its title, its caption and its key.
namespace demo {

/// Pixels.
inline constexpr float page_width = 800;

/// To a tenth.
[[nodiscard]] inline std::string svg_number(float number) {
    std::ostringstream text;
    text << std::round(number * 10) / 10;
    return text.str();
}

[[nodiscard]] inline std::string xml_text(const std::string& text) {
    std::string escaped;
    for (const char each : text) {
        escaped += each == '<' ? "&lt;" : each == '&' ? "&amp;" : std::string(1, each);
    }
    return escaped;
}

/// What one mark in the picture stands for.
struct KeyEntry {
    /// The data of paths about the origin, in pixels.
    static constexpr const char* dart = "M7 0-5 5-2 0-5-5z";
    static constexpr const char* square = "M-4-4h8v8h-8z";
    static constexpr const char* cross = "M-6 0h12M0-6v12";
    static constexpr const char* dash = "M-7 0h14";

    const char* mark;
    const char* color;
    std::string name;
};

[[nodiscard]] inline std::vector<KeyEntry> key_of_teams(const scenes::Notes& notes) {
    std::vector<KeyEntry> key;
    key.reserve(notes.names.size());
    for (const char* name : notes.names) {
        key.push_back({KeyEntry::dart, trail_color(key.size()).hex, name});
    }
    return key;
}

struct SvgPage {
    std::string title;
    std::string caption;
    std::vector<KeyEntry> key;

    /// The whole document. `size` is that of the picture, in the units of its `elements`.
    [[nodiscard]] std::string around(const std::string& elements, const scenes::V& size) const {
        const float height = std::round(page_width * size.y / size.x);
        float bottom = height + 4;
        std::string footer = caption_lines(bottom);
        footer += key_lines(bottom);
        bottom += 14;

        std::ostringstream out;
        out << "<svg xmlns='http://www.w3.org/2000/svg' width='" << page_width << "' height='"
            << bottom << "' viewBox='0 0 " << page_width << ' ' << bottom
            << "' fill='none' stroke-linecap='round' stroke-linejoin='round' "
               "font-family='Helvetica,Arial,sans-serif'>\n<title>"
            << xml_text(title) << "</title>\n<rect width='100%' height='100%' fill='"
            << footer_color << "'/>\n<svg width='" << page_width << "' height='" << height
            << "' viewBox='0 0 " << svg_number(size.x) << ' ' << svg_number(size.y)
            << "' preserveAspectRatio='none'>\n<rect width='100%' height='100%' fill='"
            << ground_color << "'/>\n"
            << elements << "</svg>\n"
            << footer << "</svg>\n";
        return out.str();
    }

private:
    static constexpr float margin = 16;

    static constexpr float caption_size = 19;
    static constexpr float key_size = 16;

    /// Roughly, in Helvetica.
    [[nodiscard]] static float width_of(const std::string& words, float size) {
        float ems = 0;
        for (const char letter : words) {
            const bool narrow =
                std::string_view("fijlrtI ,.:;'-").find(letter) != std::string_view::npos;
            const bool wide = letter == 'm' || letter == 'w' || (letter >= 'A' && letter <= 'Z');
            ems += narrow ? 0.27F : wide ? 0.74F : 0.545F;
        }
        return std::round(ems * size);
    }

    /// Its length is given, so that it still fits where the viewer has only a wider font.
    [[nodiscard]] static std::string text_at(float x, float y, float size, const char* color,
                                             const std::string& words) {
        return "<text x='" + svg_number(x) + "' y='" + svg_number(y) + "' font-size='" +
               svg_number(size) + "' textLength='" + svg_number(width_of(words, size)) +
               "' lengthAdjust='spacingAndGlyphs' fill='" + color + "'>" + xml_text(words) +
               "</text>\n";
    }

    /// Each of these moves `baseline` down to its last line. SVG does not wrap text.
    [[nodiscard]] std::string caption_lines(float& baseline) const {
        constexpr std::size_t most_letters = 82;
        std::string lines;
        for (std::size_t start = 0; start < caption.size();) {
            const std::size_t space = caption.rfind(' ', start + most_letters);
            const bool breaks = caption.size() - start > most_letters &&
                                space != std::string::npos && space > start;
            const std::size_t end = breaks ? space : caption.size();
            baseline += 25;
            lines += text_at(margin, baseline, caption_size, text_color,
                             caption.substr(start, end - start));
            start = end + 1;
        }
        return lines;
    }

    [[nodiscard]] std::string key_lines(float& baseline) const {

        std::string lines;
        float x = page_width;
        for (const KeyEntry& entry : key) {
            const float width = 40 + width_of(entry.name, key_size);
            if (x + width > page_width) {
                x = margin;
                baseline += 25;
            }
            lines += "<path transform='translate(" + svg_number(x + 7) + ' ' +
                     svg_number(baseline - 5) + ")' stroke='" + entry.color +
                     "' stroke-width='2' d='" + entry.mark + "'/>" +
                     text_at(x + 20, baseline, key_size, label_color, entry.name);
            x += width;
        }
        return lines;
    }
};

} // namespace demo
