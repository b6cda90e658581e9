#pragma once

#include "json.hpp"
#include "run.hpp"

// What the page shows in words. site/types.d.ts gives the form of each.
namespace playground {

/// The scenes, and the colours that they are drawn in.
[[nodiscard]] Json report_catalog();
/// What stays the same throughout a run.
[[nodiscard]] Json report_scene(const Run& run);
/// Where the target and the inspected vehicle are.
[[nodiscard]] Json report_markers(const Run& run);
/// The time, the scene's figures and the inspection.
[[nodiscard]] Json report_progress(const Run& run);

} // namespace playground
