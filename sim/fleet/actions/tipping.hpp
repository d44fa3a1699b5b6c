#pragma once

// At a depot: booking room, queueing for a bay, tipping.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Where the rig would take a load from this place, or `none` if no depot that takes the crop has room.
DepotIndex best_depot(const Run& run, const Rig& rig, PlaceIndex from, CropIndex crop);

/// Books room for as much of its load as fits. Throws `Stuck` if there is none anywhere.
void book_depot(Run& run, Rig& rig);

/// At the depot that it has booked: waits for a bay and for opening hours, and tips.
bool tip(Run& run, Rig& rig);

/// Gives up its booking and its place in the queue.
void leave_depot(Run& run, Rig& rig);

void settle_tipping(Run& run, Rig& rig, double fraction);

}  // namespace furrow::fleet
