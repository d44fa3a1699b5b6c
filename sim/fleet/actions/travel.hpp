#pragma once

// Getting from one spot to another: out of a field, along the road, into a field.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Begins the next stretch of the way, however much fuel is left.
bool head_for(Run& run, Rig& rig, const Spot& target);

/// Goes on with a road journey that was interrupted.
bool drive_on(Run& run, Rig& rig);

/// Drives home and parks for good.
[[gnu::cold]] void retire(Run& run, Rig& rig);

void draw_road_luck(Run& run, Rig& rig);
void settle_drive(Run& run, Rig& rig, double fraction);
void settle_crossing(Run& run, Rig& rig, double fraction);

}  // namespace furrow::fleet
