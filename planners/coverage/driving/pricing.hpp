#pragma once

#include <vector>

#include "sim/model/coverage_slot.hpp"

namespace furrow {

/// Completes the legs of one path: a missing `length` or `time` from the points, and every `traction`.
/// Where the line doubles back outside work, the machine changes gear.
void price_legs(const Site& site, const MachineType& type, std::vector<Leg>& legs);

/// The seconds that each leg takes, judged from its points alone.
std::vector<Seconds> times_from_points(const MachineType& type, const std::vector<Leg>& legs);

/// Makes the shares of all paths in a field add up to 1. If no leg has one, they follow working length and yield map.
void share_crop(const Field& field, Coverage& paths);

/// The mean of the field's yield map along a line; 1 where there is none.
double relative_yield(const Field& field, const Polyline& line);

}  // namespace furrow
