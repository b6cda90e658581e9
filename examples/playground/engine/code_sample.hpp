#pragma once

#include "run.hpp"

namespace playground {

/// C++ statements that set up the scene's subject and its behaviour with the present values.
[[nodiscard]] std::string code_sample(const Run& run);

} // namespace playground
