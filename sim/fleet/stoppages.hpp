#pragma once

// What stops a machine whatever it was doing: breakdowns and the end of its shift.

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

/// Stops the rig if it is broken down or off duty.
bool halt(Run& run, Rig& rig);

void draw_next_failure(Run& run, Rig& rig);
Seconds draw_repair_time(const Run& run, const Rig& rig);
void finish_repair(Run& run, Rig& rig);

}  // namespace furrow::fleet
