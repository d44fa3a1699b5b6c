#pragma once

// How a step ends: its effects are applied in proportion to the time spent, and booked in the ledger.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Applies and books what the rig's step has done up to now, and ends it. For a joint step, pass the giver.
void settle(Run& run, Rig& rig);

}  // namespace furrow::fleet
