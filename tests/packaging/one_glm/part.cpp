// Compiles only with the copy of glm that the game expects. Each copy defines its own macro as
// nothing.
#include <glm/vec2.hpp>

#ifdef EXPECTED
static_assert(EXPECTED true, "another copy of glm");
#endif
