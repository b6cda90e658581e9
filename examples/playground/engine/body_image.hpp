#pragma once

#include "scenes/scene.hpp"

namespace playground {

/// Where a scene lies on an image, whose y is down. All are in pixels.
struct ImageFrame {
    glm::ivec2 size;
    scenes::V origin;
    /// To a metre.
    float scale;
};

/// Paints every body on a clear image of RGBA pixels, with red in the low byte. For thousands of
/// bodies it is much quicker than a call to a browser's canvas for each.
void paint_body_image(const scenes::Scene& scene, const ImageFrame& frame,
                      std::vector<std::uint32_t>& pixels);

} // namespace playground
