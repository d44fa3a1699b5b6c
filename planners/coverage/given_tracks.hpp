#pragma once

#include "planners/coverage/field_paths.hpp"

namespace furrow::coverage {

/// The paths through a field of `tracks` or `rows`. No boundary limits the turns.
Coverage cover_given_tracks(const FieldTask& task, PlanningContext& context);

}  // namespace furrow::coverage
