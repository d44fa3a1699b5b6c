#pragma once

// How a harvester's cutting is paced by its tank, in each unloading mode.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Unloads if the tank is full, the plan says so, or the field is done.
bool unload_if_due(Run& run, Rig& rig);

/// Cuts on, but not beyond `limit`, and calls a transporter in good time.
bool harvest(Run& run, Rig& rig, double limit);

}  // namespace furrow::fleet
