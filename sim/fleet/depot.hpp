#pragma once

// Taking a load to a depot: choosing one, queueing for a bay, tipping.

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

/// The nearest depot that takes the crop and has room, or `none`.
DepotIndex best_depot(const Run& run, const Rig& rig, PlaceIndex from, CropIndex crop);

/// Goes on until the rig is empty, at more than one depot if the first fills up.
bool deliver(Run& run, Rig& rig);

/// Gives up its booking and its place in the queue.
void leave_depot(Run& run, Rig& rig);

void settle_tipping(Run& run, Rig& rig, double fraction);

}  // namespace furrow::fleet
