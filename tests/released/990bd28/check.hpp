#pragma once

// Comes before any Veer header, because it replaces VEER_ASSERT.
#include "../f89040e/check.hpp"

namespace released {

void defaults();

} // namespace released
