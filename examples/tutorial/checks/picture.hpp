#pragma once

#include "recording.hpp"

#include <cstdio>

namespace checks {

namespace color {
inline constexpr const char* wall = "#7c8696";
inline constexpr const char* guide = "#a8b2c0";
inline constexpr const char* blue = "#58c4ff";
inline constexpr const char* green = "#5fd787";
inline constexpr const char* orange = "#ff875f";
inline constexpr const char* yellow = "#ffd75f";
} // namespace color

/// An SVG drawing of part of the world, in which bodies have their true size.
class Picture {
public:
    /// The corners are in the world, so they also say whether y points up or down.
    Picture(const char* title, V top_left, V bottom_right)
        : origin_(top_left), scale_(glm::sign(bottom_right - top_left) *
                                    (units_wide / std::abs(bottom_right.x - top_left.x))) {
        const glm::ivec2 size = place(bottom_right);
        write("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
              "fill='none' stroke-width='3' stroke-linejoin='round' font-family='sans-serif' "
              "font-size='28' text-anchor='middle'>\n<title>%s</title>\n"
              "<rect width='100%%' height='100%%' fill='#12161d'/>\n",
              size.x / units_a_pixel, size.y / units_a_pixel, size.x, size.y, title);
    }

    [[nodiscard]] std::string svg() const { return text_ + "</svg>\n"; }

    void line(const std::vector<V>& points, const char* color, const char* style = "") {
        write("<path stroke='%s'%s d='", color, style);
        trace(points);
    }

    void dashes(const std::vector<V>& points, const char* color) {
        line(points, color, " stroke-dasharray='10'");
    }

    void area(const std::vector<V>& points, const char* color, float opacity) {
        write("<path fill='%s' opacity='%.2g' d='", color, static_cast<double>(opacity));
        trace(points);
    }

    void ring(V center, float radius, const char* color) {
        circle(center, radius);
        write(" stroke='%s' stroke-dasharray='6'/>\n", color);
    }

    void disc(V center, float radius, const char* color) {
        circle(center, radius);
        write(" fill='%s'/>\n", color);
    }

    void arrow(V from, V offset, const char* color) {
        const V back = veer::normalize_or(offset) * (-16 / std::abs(scale_.x));
        const V side = veer::perpendicular(back) / 2.0F;
        const V tip = from + offset;
        line({from, tip, tip + back + side, tip, tip + back - side}, color, " stroke-width='5'");
    }

    void label(V center, const char* words, const char* color = color::guide) {
        const glm::ivec2 at = place(center);
        write("<text x='%d' y='%d' fill='%s'>%s</text>\n", at.x, at.y + 9, color, words);
    }

    /// A disc with a notch toward its front.
    void body(const Vehicle& vehicle, const char* color) {
        disc(vehicle.position, vehicle.radius, color);
        line({vehicle.position, vehicle.position + vehicle.forward * vehicle.radius}, "#12161d");
    }

    /// A body, and a dashed ring where it was before.
    void moved(const Vehicle& before, const Vehicle& after, const char* color) {
        if (glm::distance(before.position, after.position) > before.radius) {
            ring(before.position, before.radius, color);
        }
        body(after, color);
    }

    /// Where one body went between two frames.
    void trail(const Recording& run, std::size_t body, std::size_t first, std::size_t last,
               const char* color, std::size_t stride = 8) {
        std::vector<V> points;
        for (std::size_t frame = first; frame < last; frame += stride) {
            points.push_back(run.frames[frame][body].position);
        }
        points.push_back(run.frames[last][body].position);
        line(points, color, " opacity='.55'");
    }

    void path(const veer::Path<V>& route) {
        constexpr int pieces = 120;
        std::vector<V> points;
        for (int piece = 0; piece <= pieces; ++piece) {
            points.push_back(route.at(route.length() * piece / pieces).position);
        }
        dashes(points, color::wall);
    }

    /// Draws Spheres, Segments, and Boxes that are not rotated.
    void walls(const veer::Obstacles<V>& level) {
        level.for_each([&](veer::ObstacleId /*id*/, const veer::Obstacle<V>& obstacle) {
            if (const auto* box = std::get_if<veer::Box<V>>(&obstacle.shape)) {
                const V across = box->half_size * V(1, -1);
                write("<path fill='%s' shape-rendering='crispEdges' d='", color::wall);
                trace({box->center - box->half_size, box->center + across,
                       box->center + box->half_size, box->center - across});
            } else if (const auto* sphere = std::get_if<veer::Sphere<V>>(&obstacle.shape)) {
                disc(sphere->center, sphere->radius, color::wall);
            } else if (const auto* segment = std::get_if<veer::Segment<V>>(&obstacle.shape)) {
                line({segment->a, segment->b}, color::wall);
            }
        });
    }

private:
    // Coordinates are whole half-pixels, which keeps the files small.
    static constexpr int units_a_pixel = 2;
    static constexpr float units_wide = 800 * units_a_pixel;

    [[nodiscard]] glm::ivec2 place(V point) const {
        return {glm::round((point - origin_) * scale_)};
    }

    void write(const char* format, std::regular auto... values) {
        std::array<char, 512> buffer{};
        std::snprintf(buffer.data(), buffer.size(), format, values...);
        text_ += buffer.data();
    }

    /// Leaves the element open for its colour.
    void circle(V center, float radius) {
        const glm::ivec2 at = place(center);
        write("<circle cx='%d' cy='%d' r='%ld'", at.x, at.y,
              std::lround(radius * std::abs(scale_.x)));
    }

    /// Ends a path element with its points.
    void trace(const std::vector<V>& points) {
        glm::ivec2 pen = place(points.front());
        write("m%d %d", pen.x, pen.y);
        for (const V& point : points) {
            const glm::ivec2 step = place(point) - pen;
            if (step != glm::ivec2(0)) {
                write(" %d %d", step.x, step.y);
            }
            pen += step;
        }
        text_ += "'/>\n";
    }

    V origin_;
    V scale_;
    std::string text_;
};

} // namespace checks
