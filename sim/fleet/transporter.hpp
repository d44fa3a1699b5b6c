#pragma once

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

void decide_as_transporter(Run& run, Rig& rig);

/// Tells the dispatcher when, where and with what load the transporter expects to be free.
void report_prospects(Run& run, Rig& rig);

/// Tells the dispatcher not to count on it.
void report_away(Run& run, Rig& rig);

/// The harvester has moved on to another field, or to none: those that wait at its gate move too.
void alert_followers(Run& run, const Rig& harvester);

}  // namespace furrow::fleet
