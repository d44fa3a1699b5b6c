#pragma once

// The two ways to be rid of a load: at a depot, or into a transporter.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Goes on until the rig is empty, at more than one depot if the first fills up.
bool deliver(Run& run, Rig& rig);

/// Standing at `meeting`: waits for a transporter and unloads into it, as much as fits.
bool hand_over(Run& run, Rig& giver, const Spot& meeting);

}  // namespace furrow::fleet
