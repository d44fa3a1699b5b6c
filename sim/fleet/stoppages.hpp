#pragma once

// What stops a machine whatever it was doing: breakdowns and the end of its shift.

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

[[gnu::cold]] bool get_repaired(Run& run, Rig& rig);
[[gnu::cold]] bool rest_if_off_duty(Run& run, Rig& rig);

/// Stops the rig if it is broken down or off duty.
inline bool halt(Run& run, Rig& rig) {
    if (rig.until_failure.us <= 0) return get_repaired(run, rig);
    return (run.now >= rig.check_clock_at || rig.off_duty) && rest_if_off_duty(run, rig);
}

void draw_next_failure(Run& run, Rig& rig);
Seconds draw_repair_time(const Run& run, const Rig& rig);
[[gnu::cold]] void finish_repair(Run& run, Rig& rig);

}  // namespace furrow::fleet
