#pragma once

#include "run.hpp"

// What the page paints, as flat lists of numbers that it reads in place. Each appends to `out`.
namespace playground {

/// A line's style is its Ink, or this plus a team's colour for a trail.
inline constexpr std::size_t ink_count = static_cast<std::size_t>(veer::Ink::guide) + 1;

/// For each: the radius that it is grown by, the number of points, and each point's x and y.
void list_walls(const Run& run, std::vector<float>& out);

/// For each: x and y, forward's x and y, the radius and the colour.
void list_bodies(const Run& run, std::vector<float>& out);

/// For each: x and y of both ends, and the style.
void list_lines(const Run& run, std::vector<float>& out);

} // namespace playground
