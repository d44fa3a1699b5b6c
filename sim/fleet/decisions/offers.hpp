#pragma once

// The dispatcher offers open calls to the rule, oldest first. It reads only its board, and acts only by orders.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Lines up every unanswered call but that of `held`.
void begin_round(Run& run, MachineIndex held = none);

/// Deals with the next call of the round. If the rule has a choice to make, that call is then `on_offer`.
void offer_next_call(Run& run);

/// Fills in `Run::shortlisted` for this machine's call. Returns whether any of them is free.
bool list_candidates(Run& run, MachineIndex caller);

/// The call that is on offer.
UnloadCall call_on_offer(const Run& run);

/// Acts on the rule's choice among `Run::shortlisted`, which may be `none`.
void act_on_choice(Run& run, int choice);

/// Sends a free transporter, or promises a busy one.
void assign(Run& run, const Candidate& chosen, MachineIndex caller);

}  // namespace furrow::fleet
