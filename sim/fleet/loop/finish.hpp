#pragma once

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Closes the books of a run that has stopped. If `outcome` names no failure and a rig is still out, it says why.
void finish(Run& run, Outcome& outcome);

}  // namespace furrow::fleet
