#include "body_image.hpp"

#include "demo/palette.hpp"

#include <algorithm>
#include <cstdlib>

namespace playground {
namespace {

using scenes::V;

/// From "#rrggbb".
glm::vec3 channels_of(const char* hex) {
    const unsigned long bits = std::strtoul(hex + 1, nullptr, 16);
    return {bits >> 16U, (bits >> 8U) & 0xFFU, bits & 0xFFU};
}

std::uint32_t packed(const glm::vec3& channels) {
    const glm::ivec3 bytes(channels);
    return static_cast<std::uint32_t>(bytes.x + bytes.y * 0x100 + bytes.z * 0x10000);
}

/// How far inside the dart a point is. `ahead`, `aside` and the result are in radii.
float depth_in_dart(float ahead, float aside) {
    return std::min(0.259F - 0.324F * ahead - 0.946F * aside,
                    0.233F + 0.832F * ahead + 0.555F * aside);
}

/// The share of a pixel that is covered, if its centre is `depth` pixels inside a shape.
float coverage(float depth) {
    return std::clamp(depth + 0.5F, 0.0F, 1.0F);
}

} // namespace

void paint_body_image(const scenes::Scene& scene, const ImageFrame& frame,
                      std::vector<std::uint32_t>& pixels) {
    // Pixels: a smaller body would fade from sight, and a smaller dart would only blur it.
    constexpr float least_radius = 1.1F;
    constexpr float least_radius_for_dart = 4;

    const auto width = static_cast<std::size_t>(frame.size.x);
    pixels.assign(width * static_cast<std::size_t>(frame.size.y), 0);
    const glm::vec3 ground = channels_of(demo::ground_color);
    std::array<glm::vec3, demo::team_colors> colors{};
    for (std::size_t team = 0; team < colors.size(); ++team) {
        colors[team] = channels_of(demo::trail_color(team).hex);
    }

    for (std::size_t index = 0; index < scene.vehicles.size(); ++index) {
        const scenes::Vehicle& body = scene.vehicles[index];
        const glm::vec3& color = colors[demo::color_index(scene.notes.team_of(index))];
        const std::uint32_t plain = packed(color);
        const V center = frame.origin + body.position * V(frame.scale, -frame.scale);
        const float radius = std::max(least_radius, body.radius * frame.scale);
        const V ahead = body.forward * V(1, -1) / radius;
        const glm::ivec2 low(glm::clamp(center - radius, V(0), V(frame.size)));
        const glm::ivec2 high(glm::clamp(center + radius + 1.0F, V(0), V(frame.size)));
        for (int y = low.y; y < high.y; ++y) {
            for (int x = low.x; x < high.x; ++x) {
                const V offset = V(x, y) + 0.5F - center;
                const auto alpha =
                    static_cast<std::uint32_t>(255 * coverage(radius - glm::length(offset)));
                std::uint32_t& pixel =
                    pixels[static_cast<std::size_t>(y) * width + static_cast<std::size_t>(x)];
                if (alpha <= pixel >> 24U) {
                    continue;
                }
                const float dart =
                    radius < least_radius_for_dart
                        ? 0
                        : coverage(radius *
                                   depth_in_dart(
                                       glm::dot(offset, ahead),
                                       std::abs(glm::dot(offset, veer::perpendicular(ahead)))));
                pixel = alpha << 24U | (dart > 0 ? packed(glm::mix(color, ground, dart)) : plain);
            }
        }
    }
}

} // namespace playground
