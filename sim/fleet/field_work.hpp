#pragma once

// Following a path, and the crop that comes off it.

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

/// Draws the field's yield and the rig's speed in it.
void begin_job(Run& run, Rig& rig);

/// Takes the rest of the job to yield the field's average.
void forget_coming_patches(Rig& rig);

/// Works up to a mark, with the transporter alongside if there is one. `flow` goes from the tank into that.
bool follow_path(Run& run, Rig& rig, double to_mark, Mass flow = {});

void settle_field_work(Run& run, Rig& rig, double fraction);

/// The crop between where the rig is and a mark, if all of it is like the present patch.
Mass crop_up_to(const Rig& rig, double mark);

/// The mark at which the rig will have cut this much more; the end if the rest of the path holds no more than that.
double mark_after_cutting(const Rig& rig, Mass crop);

double mark_after(const Rig& rig, Seconds span);
Seconds time_up_to(const Rig& rig, double mark);

/// Where a harvester that works on will be a while from now. It gets no further than a full tank.
Spot spot_ahead(const Run& run, const Rig& rig, Seconds span);

}  // namespace furrow::fleet
