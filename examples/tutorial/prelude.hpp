// What all the code of the tutorial and the recipes starts with.
#pragma once

#include <veer/veer.hpp>

#include <deque>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

using V = glm::vec2;
using Vehicle = veer::Vehicle<V>;
using Steering = veer::Steering<V>;
