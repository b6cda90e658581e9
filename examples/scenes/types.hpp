#pragma once

#include <veer/debug/draw.hpp>

#include <functional>

namespace scenes {

using V = glm::vec2;
using Vehicle = veer::Vehicle<V>;
using Pen = veer::Pen<V, std::function<void(V, V, veer::Ink)>>;

/// Seconds a step.
inline constexpr float dt = 1.0F / 60;

} // namespace scenes
