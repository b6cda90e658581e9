#pragma once

#include "options.hpp"

namespace demo {

/// Plays scenes in the terminal until told to stop. Returns the exit code.
[[nodiscard]] int animate(const Options& options);

} // namespace demo
