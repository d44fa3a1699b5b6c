#pragma once

#include "planners/coverage/field_paths.hpp"

namespace furrow::coverage {

/// The paths through a field of `tracks` or `rows`. No boundary limits the turns.
Coverage cover_given_tracks(const PathRequest& task, PlanningContext& context);

}  // namespace furrow::coverage
