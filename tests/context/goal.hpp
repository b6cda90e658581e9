#pragma once

#include "support/check.hpp"

namespace context_tests {

/// Where the walkers of these tests are bound, from the origin.
inline const V east_goal(10, 0);

} // namespace context_tests

using context_tests::east_goal;
