#pragma once

// What stops a machine whatever it was doing: breakdowns and the end of its shift.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

[[gnu::cold]] bool get_repaired(Run& run, Rig& rig);
[[gnu::cold]] bool rest_if_off_duty(Run& run, Rig& rig);

/// Stops the rig if it is broken down or off duty.
inline bool halt(Run& run, Rig& rig) {
    if (rig.wear.until_failure.us <= 0) return get_repaired(run, rig);
    return (run.now >= rig.duty.check_clock_at || rig.duty.off_duty) && rest_if_off_duty(run, rig);
}

}  // namespace furrow::fleet
