#pragma once

// The steps that a coupled transporter takes part in. Settling the giver settles both.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Works up to a mark, with the transporter alongside if there is one. `flow` goes from the tank into that.
bool follow_path(Run& run, Rig& rig, double to_mark, Mass flow = {});

/// Standing still, unloads as much as fits into the transporter alongside.
bool give(Run& run, Rig& giver);

}  // namespace furrow::fleet
