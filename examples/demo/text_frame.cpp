#include "text_frame.hpp"

#include "palette.hpp"

#include <algorithm>

namespace demo {
namespace {

class Canvas {
public:
    Canvas(Size size, const V& half_view)
        : size_(size), dots_(size.columns * 2, size.rows * 4),
          scale_(std::min((dots_.x - 1) / half_view.x, (dots_.y - 1) / half_view.y) / 2),
          cells_(index_of(0, size.rows)) {}

    void line(const V& from, const V& to, Color color) {
        constexpr float most_dots = 4096;
        const V start = to_dots(from);
        const V span = to_dots(to) - start;
        const int count = 1 + static_cast<int>(std::min(most_dots, glm::length(span) * 1.5F));
        for (int index = 0; index <= count; ++index) {
            plot(start + span * (static_cast<float>(index) / static_cast<float>(count)), color);
        }
    }

    [[nodiscard]] std::string row(int y, bool colored) const {
        std::string text;
        int color = -1;
        for (int x = 0; x < size_.columns; ++x) {
            const Cell& cell = cells_[index_of(x, y)];
            if (cell.dots == 0) {
                text += ' ';
                continue;
            }
            if (colored && cell.color != color) {
                color = cell.color;
                text += "\x1b[38;5;" + std::to_string(color) + 'm';
            }
            // U+2800 plus the dots, in UTF-8.
            text += {'\xE2', static_cast<char>(0xA0U | (cell.dots >> 6U)),
                     static_cast<char>(0x80U | (cell.dots & 0x3FU))};
        }
        text.erase(text.find_last_not_of(' ') + 1);
        return colored ? text + "\x1b[0m" : text;
    }

private:
    struct Cell {
        unsigned dots = 0;
        int color = 0;
        int depth = -1;
    };

    [[nodiscard]] std::size_t index_of(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(size_.columns) +
               static_cast<std::size_t>(x);
    }

    [[nodiscard]] V to_dots(const V& point) const {
        return dots_ / 2.0F + point * V(scale_, -scale_);
    }

    void plot(const V& dot, Color color) {
        if (!(dot.x >= 0 && dot.y >= 0 && dot.x < dots_.x && dot.y < dots_.y)) {
            return;
        }
        constexpr std::array<unsigned, 8> bits{0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
        const int x = static_cast<int>(dot.x);
        const int y = static_cast<int>(dot.y);
        Cell& cell = cells_[index_of(x / 2, y / 4)];
        const int bit = y % 4 * 2 + x % 2;
        cell.dots |= bits[static_cast<std::size_t>(bit)];
        if (color.depth >= cell.depth) {
            cell.color = color.terminal;
            cell.depth = color.depth;
        }
    }

    Size size_;
    V dots_;
    float scale_;
    std::vector<Cell> cells_;
};

} // namespace

std::vector<std::string> text_frame(const Playback& playback, Size size, bool colored) {
    size = {std::max(1, size.columns), std::max(1, size.rows)};
    Canvas canvas(size, playback.scene().half_view);
    for (std::size_t vehicle = 0; vehicle < playback.trails().size(); ++vehicle) {
        const auto& trail = playback.trails()[vehicle];
        for (std::size_t index = 1; index < trail.size(); ++index) {
            if (playback.travelled(trail[index - 1], trail[index])) {
                canvas.line(trail[index - 1], trail[index],
                            trail_color(playback.scene().notes.team_of(vehicle)));
            }
        }
    }
    scenes::Pen pen{[&](V from, V to, veer::Ink ink) { canvas.line(from, to, color_of(ink)); }};
    playback.scene().render(pen);

    std::vector<std::string> rows;
    rows.reserve(static_cast<std::size_t>(size.rows));
    for (int y = 0; y < size.rows; ++y) {
        rows.push_back(canvas.row(y, colored));
    }
    return rows;
}

} // namespace demo
