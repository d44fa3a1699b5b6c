#pragma once

#include "sim/model/coverage_slot.hpp"

namespace furrow::coverage {

/// Sets the `detour` of each leg in the gate's part of the field from the shortest way to the leg's middle.
void measure_detours(const Field& field, Point gate, Coverage& paths);

}  // namespace furrow::coverage
