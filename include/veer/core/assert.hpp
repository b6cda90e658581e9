#pragma once

/// Checks for a programmer's mistake. `message` is a literal that names the field and its range.
/// To replace it, define VEER_ASSERT before any Veer header, the same way in every source file.
#ifndef VEER_ASSERT
#include <cassert>
#define VEER_ASSERT(condition, message) assert((condition) && (message))
#endif
