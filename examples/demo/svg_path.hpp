#pragma once

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>

namespace demo {

/// The data of an SVG path, in whole units and relative moves, which keeps a file small.
class SvgPath {
public:
    void move_to(glm::vec2 point) { add('m', point); }
    void line_to(glm::vec2 point) { add('l', point); }

    void line(glm::vec2 from, glm::vec2 to) {
        if (data_.empty() || whole(from) != end_) {
            move_to(from);
        }
        line_to(to);
    }

    /// Leaves out the points that lie within a unit of the line through the rest.
    void polyline(std::span<const glm::vec2> points) {
        const auto has_moved = [&](glm::vec2 point) { return point != points.front(); };
        if (std::any_of(points.begin(), points.end(), has_moved)) {
            move_to(points.front());
            add_simplified(points);
        }
    }

    [[nodiscard]] bool empty() const { return data_.empty(); }
    [[nodiscard]] const std::string& data() const { return data_; }

private:
    [[nodiscard]] static glm::ivec2 whole(glm::vec2 point) {
        return {std::lround(point.x), std::lround(point.y)};
    }

    /// Douglas and Peucker's method.
    void add_simplified(std::span<const glm::vec2> points) {
        const glm::vec2 chord = points.back() - points.front();
        std::size_t furthest = 0;
        float most = 1;
        for (std::size_t index = 1; index + 1 < points.size(); ++index) {
            const glm::vec2 offset = points[index] - points.front();
            const float share = glm::dot(offset, chord) / std::max(glm::dot(chord, chord), 1.0F);
            const float distance = glm::distance(offset, chord * std::clamp(share, 0.0F, 1.0F));
            if (distance > most) {
                most = distance;
                furthest = index;
            }
        }
        if (furthest == 0) {
            line_to(points.back());
        } else {
            add_simplified(points.first(furthest + 1));
            add_simplified(points.subspan(furthest));
        }
    }

    void add(char command, glm::vec2 point) {
        const glm::ivec2 step = whole(point) - end_;
        // Pairs that follow any command are lines, and a minus sign parts two numbers.
        if (command == 'm') {
            data_ += command;
        } else if (step.x >= 0) {
            data_ += ' ';
        }
        data_ += std::to_string(step.x) + (step.y < 0 ? "" : " ") + std::to_string(step.y);
        end_ += step;
    }

    std::string data_;
    glm::ivec2 end_ = glm::ivec2(0);
};

} // namespace demo
