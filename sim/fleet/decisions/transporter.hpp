#pragma once

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

void decide_as_transporter(Run& run, Rig& rig);

/// An order has reached a transporter, which takes it up if it still can. Returns whether it must decide afresh.
bool obey(Run& run, Rig& taker, const SentOrder& order);

/// The harvester has moved on to another field, or to none: those that wait at its gate move too.
void alert_followers(Run& run, const Rig& harvester);

}  // namespace furrow::fleet
